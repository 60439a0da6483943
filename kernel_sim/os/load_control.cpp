#include "kernel_sim/os/load_control.hpp"

#include <algorithm>

namespace pagelab {

LoadControl::LoadControl(const LoadControlConfig& config, std::size_t processes,
                         std::uint32_t frames)
    : config_(config), frames_(frames), active_(processes), working_sets_(processes) {
  while (living_.size() < processes) living_.push_back(static_cast<Pid>(living_.size()));
}

void LoadControl::on_accesses(Batch accesses, std::uint64_t faults) {
  references_ += accesses.size();
  faults_ += faults;
  if (config_.kind != LoadControlConfig::Kind::working_set) return;
  for (const Reference& access : accesses) add_to_working_set(access.pid, access.page);
}

void LoadControl::add_to_working_set(Pid pid, Page page) {
  auto& [window, uses] = working_sets_[raw(pid)];
  demand_ -= uses.size();
  window.push_back(page);
  ++uses[page];
  if (window.size() > config_.window) {
    if (--uses[window.front()] == 0) uses.erase(window.front());
    window.pop_front();
  }
  demand_ += uses.size();
}

void LoadControl::on_exit(Pid pid) {
  living_.erase(std::ranges::lower_bound(living_, pid));
  demand_ -= pages_of(pid);
  if (--active_ == 0 && !living_.empty()) resume_one();
}

void LoadControl::decide() {
  if (config_.kind == LoadControlConfig::Kind::working_set) {
    while (active_ > 1 && demand_ > frames_) suspend_one();
    while (active_ < living_.size() && demand_ + pages_of(living_[active_]) <= frames_)
      resume_one();
  } else if (config_.kind == LoadControlConfig::Kind::pff && references_ >= config_.window) {
    const double rate = static_cast<double>(faults_) / static_cast<double>(references_);
    if (rate > config_.high && active_ > 1) suspend_one();
    if (rate < config_.low && active_ < living_.size()) resume_one();
    references_ = faults_ = 0;
  }
}

bool LoadControl::is_active(Pid pid) const { return active_ > 0 && pid <= living_[active_ - 1]; }

void LoadControl::resume_one() { demand_ += pages_of(living_[active_++]); }

void LoadControl::suspend_one() {
  demand_ -= pages_of(living_[--active_]);
  ++suspensions_;
}

}  // namespace pagelab
