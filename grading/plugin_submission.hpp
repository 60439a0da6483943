#pragma once

#include "grading/examiner.hpp"
#include "grading/plugin_rules.hpp"
#include "grading/sanitizer.hpp"

namespace pagelab {

/// What holds for every plug-in of a class.
struct PluginTerms {
  PluginRules rules;
  Limits limits;
  /// Whether a plug-in's process may be sent references before their turn, which is much quicker.
  bool may_run_ahead = false;
  Words secrets = {};
  Confinement confinement = {};
};

/// A student's policy. Each attempt has a confined process of its own, which is sent the calls and
/// answers with victims. The simulation and the right answers stay in this process.
class PluginSubmission final : public Submission {
 public:
  /// It is an error if the file does not compile. `terms` and `budget` must outlive it.
  PluginSubmission(const std::string& file, const PluginTerms& terms, const Budget& budget,
                   Host& host);

  Attempt attempt(const Task& task) override;
  /// Also makes the same calls under AddressSanitizer.
  Attempt careful_attempt(const Task& task) override;
  std::optional<ShortInput> as_short_input(const Task& task) const override;

 private:
  enum class Pace : std::uint8_t { fastest, call_by_call };
  /// Its actions, or why there are none.
  using Played = std::variant<std::vector<Action>, Finding>;

  Job host_for(const RunSpec& run) const;
  Played play(RunSpec run, Pace pace, CallLog* log) const;
  Attempt attempt_of(Played played) const;

  std::string file_;
  const PluginTerms& terms_;
  Workspace workspace_;
  Words host_command_;
  std::optional<Sanitizer> sanitizer_;
};

}  // namespace pagelab
