#pragma once

#include <map>

#include "grading/program/answer_key.hpp"

namespace pagelab {

/// Finds the values of placeholders for one task.
class Scope {
 public:
  Scope(const Task& task, const Program& program, const Figures& own, const IsShown& is_shown)
      : task_(task),
        program_(program),
        own_(own),
        is_shown_(is_shown),
        givens_(program.givens(task.asked())) {}

  /// From now on these `values`, of a step or of an item of a list, come before all others.
  void enter(Json values) { near_ = std::move(values); }

  bool holds(const Expression& condition);
  WantedLine wanted(const LineTemplate& line, std::optional<std::uint64_t> step = {});

 private:
  const Figures& figures(const PolicyChoice* policy);
  bool is_own(const PolicyChoice* policy) const;
  bool is_open(const Placeholder& slot) const;
  bool is_given(const std::string& name) const {
    return givens_.contains(name) && !near_.contains(name);
  }
  Json value_of(const std::string& name);
  Json printed_value(const Placeholder& slot);
  std::optional<Bounds> leeway_of(const std::string& name);
  std::optional<Bounds> leeway_of(const Placeholder& slot);
  Wanted wanted(const Placeholder& slot);

  const Task& task_;
  const Program& program_;
  const Figures& own_;
  const IsShown& is_shown_;
  Json givens_;
  Json near_ = Json::object();
  std::map<const PolicyChoice*, Figures> others_;
};

}  // namespace pagelab
