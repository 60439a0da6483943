#pragma once

#include "grading/task.hpp"
#include "lab/experiment.hpp"
#include "lab/templates/template.hpp"

namespace pagelab {

/// When a line is printed.
enum class Occasion : std::uint8_t { step, fault, eviction, end };

/// The lines of one key, such as `each_fault`.
struct Lines {
  Occasion occasion;
  std::vector<Template> templates;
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
  const Lines& prints() const { return prints_; }
  /// Those of `each_step`, `each_fault` and `each_eviction` that the lab has.
  const std::vector<Lines>& step_lines() const { return step_lines_; }

  std::string input_file() const;
  /// What it calls `policy`.
  std::string name_of(const PolicyChoice& policy) const;
  /// All that it may be told of `run`, but for the references.
  Json givens(const RunSpec& run) const;

  PolicyField field_of(const std::string& name) const;
  /// The fields in its lines for steps.
  Words step_fields() const;
  /// Whether a line for steps has one of these `fields`.
  bool steps_show(const Words& fields) const;
  /// The same for any of its lines.
  bool shows(const Words& fields) const;
  /// Whether its lines name policies, so that one run serves them all.
  bool runs_once() const;
  /// Whether that run prints the lines for steps once for each policy, in the lab's order.
  bool has_table_for_each() const;
  bool is_told_frames() const;
  /// Whether references with this `legend` are written as addresses.
  bool is_given_addresses(const Legend& legend) const;

 private:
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
