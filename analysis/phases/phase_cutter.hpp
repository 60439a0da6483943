#pragma once

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <vector>

#include "kernel_sim/config.hpp"

namespace pagelab {

/// Cuts references greedily into longest stretches of at most k distinct pages.
class PhaseCutter {
 public:
  enum class Kind : std::uint8_t { repeat, old_page, new_page };

  PhaseCutter(const std::vector<Page>& preload, std::uint32_t frames)
      : frames_(frames), previous_(preload.begin(), preload.end()) {}

  Kind add(Page page) {
    if (asked(page)) return Kind::repeat;
    if (current_.size() == frames_) {
      previous_.swap(current_);
      current_.clear();
      new_pages_ = 0;
      ++phase_;
    }
    current_.insert(page);
    if (previous_.contains(page)) return Kind::old_page;
    ++new_pages_;
    return Kind::new_page;
  }

  /// All of these are about the current phase, which counts from 0.
  std::size_t phase() const { return phase_; }
  bool asked(Page page) const { return current_.contains(page); }
  std::size_t new_pages() const { return new_pages_; }
  std::size_t old_pages() const { return current_.size() - new_pages_; }
  std::size_t pages_before() const { return previous_.size(); }

 private:
  std::uint32_t frames_;
  boost::unordered_flat_set<Page> previous_;
  boost::unordered_flat_set<Page> current_;
  std::size_t phase_ = 0;
  std::size_t new_pages_ = 0;
};

/// The exact expected faults of random-mark. A new page always faults. An old one faults if it is
/// among those that new pages displaced, which are uniform over the old pages not yet asked for.
class RandomMarkExpectation {
 public:
  RandomMarkExpectation(const KernelConfig& config, std::uint32_t frames)
      : config_(&config), frames_(frames), phases_(config.start.preload, frames) {}

  void add(Batch accesses) {
    for (const Reference& access : accesses) {
      const PhaseCutter::Kind kind = phases_.add(access.page);
      ++seen_;
      if (kind == PhaseCutter::Kind::repeat) continue;
      const std::size_t free = frames_ - phases_.pages_before();
      const std::size_t displaced = phases_.new_pages() - std::min(free, phases_.new_pages());
      const std::size_t unasked = phases_.pages_before() - phases_.old_pages() + 1;
      const bool is_new = kind == PhaseCutter::Kind::new_page;
      const double odds =
          is_new ? 1 : static_cast<double>(displaced) / static_cast<double>(unasked);
      whole_ += odds;
      if (seen_ > config_->counting.warmup && (displaced > 0 || config_->counting.count_fills))
        counted_ += odds;
    }
  }

  double counted_faults() const { return counted_; }
  double whole_faults() const { return whole_; }

 private:
  const KernelConfig* config_;
  std::uint32_t frames_;
  PhaseCutter phases_;
  std::uint64_t seen_ = 0;
  double counted_ = 0;
  double whole_ = 0;
};

}  // namespace pagelab
