#include "kernel_sim/os/load_control.hpp"

#include <algorithm>

namespace pagelab {

LoadControl::LoadControl(const LoadControlConfig& config, std::size_t processes,
                         std::uint32_t frames)
    : config_(config),
      frames_(frames),
      working_sets_(processes),
      demands_(processes),
      active_(processes),
      first_suspended_(processes) {
  for (std::size_t pid = 0; pid < processes; ++pid) demands_.set(pid, {1, 0});
}

void LoadControl::on_accesses(Batch accesses, std::uint64_t faults) {
  references_ += accesses.size();
  faults_ += faults;
  if (config_.kind != LoadControlConfig::Kind::working_set) return;

  const std::size_t pid = raw(accesses.front().pid);
  for (const Reference& access : accesses) add_to_working_set(working_sets_[pid], access.page);
  demands_.set(pid, {1, working_sets_[pid].uses.size()});
}

void LoadControl::add_to_working_set(WorkingSet& set, Page page) const {
  auto& [window, uses] = set;
  window.push_back(page);
  ++uses[page];
  if (window.size() > config_.window) {
    if (--uses[window.front()] == 0) uses.erase(window.front());
    window.pop_front();
  }
}

void LoadControl::on_exit(Pid pid) {
  demands_.set(raw(pid), {});
  admit(--active_);
}

void LoadControl::decide() {
  if (config_.kind == LoadControlConfig::Kind::working_set) {
    const auto fits = [&](Demand demand) { return demand.pages <= frames_; };
    admit(demands_.first(demands_.most_that(fits)).processes);
  } else if (config_.kind == LoadControlConfig::Kind::pff && references_ >= config_.window) {
    const double rate = static_cast<double>(faults_) / static_cast<double>(references_);
    if (rate > config_.high) admit(active_ - 1);
    if (rate < config_.low) admit(active_ + 1);
    references_ = faults_ = 0;
  }
}

void LoadControl::admit(std::size_t processes) {
  processes = std::min(std::max<std::size_t>(processes, 1), demands_.total().processes);
  if (processes < active_) suspensions_ += active_ - processes;
  active_ = processes;
  first_suspended_ = demands_.most_that([&](Demand demand) { return demand.processes <= active_; });
}

}  // namespace pagelab
