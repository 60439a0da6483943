#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "workloads/legend.hpp"

namespace pagelab {

/// Follows which processes exist and which one runs, so that an impossible event is an error at
/// the line that asks for it. The first process runs first.
class Roster {
 public:
  /// Declares `processes` in `legend`.
  Roster(Legend& legend, const std::vector<ProcessSpec>& processes);

  /// For a trace's pid field. If no process was declared, any name is welcome.
  Pid admit(std::string_view name);

  /// False from the exit of the running process until the next switch.
  bool can_run() const { return alive_[raw(running_)]; }
  Pid running() const;
  Reference switch_to(std::string_view name);
  /// Without a name, the running process.
  Reference suspend(std::string_view name) const;
  Reference fork(std::string_view child);

  /// An empty name means the running process.
  Reference exit(std::string_view name);

 private:
  Pid add(std::string_view name);
  Pid living(std::string_view name) const;

  Legend* legend_;
  std::vector<bool> alive_;
  Pid running_{};
};

}  // namespace pagelab
