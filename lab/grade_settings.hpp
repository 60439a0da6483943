// What a scenario says under `grade` and `program`.
#pragma once

#include "kernel_sim/catalog.hpp"
#include "workloads/script.hpp"

namespace pagelab {

/// A setting, and whom to blame if it does not fit the others.
template <class T>
struct Placed {
  T value{};
  Place place;
};

/// An entry of a map whose keys are policies.
template <class T>
struct ForPolicy {
  PolicyChoice policy;
  T value;
  Place place;
};

/// The entry with the options of `policy`, or else the one with its bare name. Null if neither.
template <class T>
const ForPolicy<T>* entry_for(const PolicyChoice& policy,
                              const std::vector<ForPolicy<T>>& entries) {
  for (const ForPolicy<T>& entry : entries) {
    const bool is_its_own = entry.policy.spelling == policy.spelling;
    if (policy.has_twin && is_its_own && entry.policy.label() == policy.label()) return &entry;
  }
  for (const std::string& label : {policy.label(), policy.info().name}) {
    for (const ForPolicy<T>& entry : entries) {
      if (entry.policy.label() == label) return &entry;
    }
  }
  return nullptr;
}

/// Picks the checks that have all that it states.
struct CheckFilter {
  std::optional<PolicyChoice> policy = {};
  std::optional<std::string> workload = {};
  std::optional<std::uint64_t> frames = {};
  std::optional<std::uint64_t> seed = {};
  Place place = {};
};

/// What a partly right answer earns.
enum class Credit : std::uint8_t { whole, cells, prefix, lines };

/// When Gradescope shows students the hidden checks.
enum class Reveal : std::uint8_t { never, after_due_date, after_published };

struct GradeSettings {
  Credit credit = Credit::whole;
  double seconds = 0;
  std::uint64_t bytes = 0;
  std::optional<double> total_seconds;
  Reveal show_hidden = Reveal::never;
  std::optional<double> total_points;
  std::vector<ForPolicy<double>> points;
  std::vector<CheckFilter> hidden;
  Placed<std::optional<Sees>> sees;
  Placed<std::optional<PolicyChoice>> beat;
  std::vector<ScriptLine> allow;  // Paths.
  Placed<bool> confine;
  Placed<std::optional<std::string>> user;
};

/// A line that a program must print. What is not given is empty.
struct LineSettings {
  ScriptLine line;
  ScriptLine when;
  std::string list;  // For whose items it is repeated.
};

/// Its templates are still text. One that is not given is empty.
struct ProgramSettings {
  Place place;
  ScriptLine build;
  ScriptLine run;
  std::vector<ForPolicy<Words>> names;
  std::vector<ScriptLine> provide;  // Paths.

  ScriptLine format;
  ScriptLine reference;
  ScriptLine input;
  std::string input_file;
  std::string output_file;

  std::optional<std::string> none;
  std::vector<LineSettings> prints;
  std::vector<LineSettings> each_step;
  std::vector<LineSettings> each_fault;
  std::vector<LineSettings> each_eviction;

  bool has_file_for_each_process() const {
    return input_file.find("{process}") != std::string::npos;
  }
};

}  // namespace pagelab
