#include "workloads/roster.hpp"

namespace pagelab {

Roster::Roster(Legend& legend, const std::vector<ProcessSpec>& processes) : legend_(&legend) {
  legend.multiprocess = legend.switches = true;
  legend.processes = processes;
  for (const ProcessSpec& process : processes) add(process.name);
}

Pid Roster::admit(std::string_view name) {
  if (name.empty()) fail("the pid is missing");
  const bool is_new = legend_->processes.empty() && !legend_->process_names.find(name);
  return is_new ? add(name) : living(name);
}

Pid Roster::running() const {
  if (!can_run()) fail("the running process has exited; switch to another first");
  return running_;
}

Reference Roster::switch_to(std::string_view name) {
  running_ = living(name);
  return {.pid = running_, .op = Op::context_switch};
}

Reference Roster::fork(std::string_view child) {
  return {.page = Page{raw(add(child))}, .pid = running(), .op = Op::fork};
}

Reference Roster::exit(std::string_view name) {
  const Pid pid = name.empty() ? running() : living(name);
  alive_[raw(pid)] = false;
  return {.pid = pid, .op = Op::exit};
}

Reference Roster::suspend(std::string_view name) const {
  return {.pid = name.empty() ? running() : living(name), .op = Op::suspend};
}

Pid Roster::add(std::string_view name) {
  if (legend_->process_names.find(name)) fail("there is already a process {}", quote(name));
  if (alive_.size() == max_processes) fail("the limit is {} processes", max_processes);
  alive_.push_back(true);
  return static_cast<Pid>(legend_->process_names.add(name));
}

Pid Roster::living(std::string_view name) const {
  const auto number = legend_->process_names.find(name);
  if (!number) fail_unknown("process", name, legend_->process_names.all());
  if (!alive_[*number]) fail("process {} has exited", quote(name));
  return static_cast<Pid>(*number);
}

}  // namespace pagelab
