#pragma once

#include <algorithm>
#include "grading/task.hpp"
#include "lab/experiment.hpp"
#include "lab/templates/template.hpp"

namespace pagelab {

/// When a line is printed.
enum class Occasion : std::uint8_t { step, fault, eviction, end };

/// A line that the program prints.
struct LineTemplate : Template {
  std::optional<Expression> when = {};
  std::string list = {};  // If it comes once for each item of one.

  /// Whether it comes just once on each occasion.
  bool is_plain() const { return !when && list.empty(); }

  /// Those of its placeholders and of its condition.
  Words all_names() const;
};

/// The lines of one key, such as `each_fault`.
struct Lines {
  Occasion occasion;
  std::vector<LineTemplate> templates;

  bool is_plain() const { return std::ranges::all_of(templates, &LineTemplate::is_plain); }
};

/// A name such as "lru.faults", in its parts.
struct PolicyField {
  const PolicyChoice* policy = nullptr;  // Null for a plain "faults".
  std::string field;
};

/// The program that a lab asks for: the scenario's `program`, with its templates read.
class Program {
 public:
  /// `sample` is one of the lab's runs, and shows which fields they have.
  Program(ProgramSettings settings, std::vector<PolicyChoice> policies, const RunSpec& sample);

  const ProgramSettings& settings() const { return settings_; }
  const std::vector<PolicyChoice>& policies() const { return policies_; }

  const Template& command() const { return *command_; }
  const Template& input() const { return *input_; }
  const std::optional<Template>& reference() const { return reference_; }

  /// The plain lines of `prints`, which may come in any order.
  const Lines& prints() const { return prints_; }
  /// Those of `each_step`, `each_fault` and `each_eviction` that the lab has, and then the other
  /// lines of `prints`. Those of each kind come in order.
  const std::vector<Lines>& step_lines() const { return step_lines_; }

  /// Whether some of those are for steps, and not for the end.
  bool has_steps() const {
    return !step_lines_.empty() && step_lines_.front().occasion != Occasion::end;
  }

  /// One, or one for each process.
  Words input_files(const Legend& legend) const;
  /// What it calls `policy`.
  Words words_for(const PolicyChoice& policy) const;
  std::string name_of(const PolicyChoice& policy) const { return join(words_for(policy), " "); }
  /// All that it may be told of `run`, but for the references.
  Json givens(const RunSpec& run) const;

  PolicyField field_of(const std::string& name) const;
  /// The fields that its lines for steps need.
  Words step_fields() const;

  /// Whether a line for steps prints one of these `fields` of the step.
  bool steps_show(const Words& fields) const;

  /// Whether any of its lines or their conditions has one.
  bool shows(const Words& fields) const;
  /// Whether its lines name policies, so that one run serves them all.
  bool runs_once() const;
  /// Whether that run prints the lines for steps once for each policy, in the lab's order.
  bool has_table_for_each() const;
  bool is_told_frames() const;
  /// Whether references with this `legend` are written as addresses.
  bool is_given_addresses(const Legend& legend) const;

 private:
  Json option_values(const PolicyChoice& policy) const;
  void read_lines(const RunSpec& sample, const Words& told);
  Words with_prefixes(const Words& fields) const;
  void require_lines_for(const PolicyChoice& policy) const;
  Words step_line_names() const;
  Words printed_names() const;
  bool names_policy(const Words& names) const;

  ProgramSettings settings_;
  std::vector<PolicyChoice> policies_;
  std::map<std::string, std::size_t> by_prefix_;  // Positions in policies_.

  std::optional<Template> command_;
  std::optional<Template> input_;
  std::optional<Template> reference_;
  Lines prints_;
  std::vector<Lines> step_lines_;
};

}  // namespace pagelab
