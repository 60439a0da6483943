#include "grading/program/program.hpp"

#include "grading/program/values.hpp"
#include "workloads/traces/formats.hpp"

namespace pagelab {
namespace {

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Template template_of(ScriptLine line, const Words& known) {
  replace_all(line.text, "{op}", "{op:R/W}");
  return at(line.place, [&] { return Template(line.text, known); });
}

Lines lines_in(Occasion occasion, const std::vector<ScriptLine>& lines, const Words& known) {
  Lines all{occasion, {}};
  for (const ScriptLine& line : lines) all.templates.push_back(template_of(line, known));
  return all;
}

/// ${HOME} is the shell's.
ScriptLine with_variables_escaped(ScriptLine command) {
  std::string& text = command.text;
  for (auto start = text.find("${"); start != text.npos; start = text.find("${", start + 2)) {
    const std::size_t end = text.find('}', start);
    if (end != text.npos) text.insert(end, "}").insert(start + 1, "{");
  }
  return command;
}

void require_no_placeholders(const ScriptLine& build, const Words& givens) {
  for (const std::string& name : givens) {
    if (build.text.find("{" + name + "}") != std::string::npos)
      fail_at(build.place, "'build' runs once for all checks, so it cannot have {{{}}}", name);
  }
}

Words step_names(RunSpec run) {
  run.events = std::make_shared<const std::vector<Reference>>(1, run.events->front());
  run.config.counting.warmup = 0;
  return keys_of(Steps(run, true).values(0, [](std::string_view) { return true; })) +
         snapshot_names();
}

}  // namespace

Program::Program(ProgramSettings settings, std::vector<PolicyChoice> policies,
                 const RunSpec& sample)
    : settings_(std::move(settings)), policies_(std::move(policies)) {
  // The program's own names come first, since only they tell two Clocks apart.
  for (std::size_t i = 0; i < policies_.size(); ++i)
    by_prefix_.emplace(lower(name_of(policies_[i])), i);
  for (std::size_t i = 0; i < policies_.size(); ++i)
    by_prefix_.emplace(lower(policies_[i].own_name()), i);
  for (std::size_t i = 0; i < policies_.size(); ++i) {
    const PolicyInfo& info = policies_[i].info();
    for (const std::string& name : Words{info.name} + info.aliases)
      by_prefix_.emplace(lower(name), i);
  }

  const Words told = keys_of(givens(sample));
  require_no_placeholders(settings_.build, told);
  command_ = template_of(with_variables_escaped(settings_.run), told + Words{"refs"});
  if (settings_.input.text.empty()) settings_.input.text = "{refs}";
  input_ = template_of(settings_.input, told + Words{"refs"});
  if (!settings_.reference.text.empty())
    reference_ = template_of(settings_.reference, reference_names() + told);

  const Words results = keys_of(result_values(sample));
  prints_ = lines_in(Occasion::end, settings_.prints, told + with_prefixes(results));
  const Words steps = told + with_prefixes(step_names(sample) + results);
  step_lines_ = {lines_in(Occasion::step, settings_.each_step, steps),
                 lines_in(Occasion::fault, settings_.each_fault, steps),
                 lines_in(Occasion::eviction, settings_.each_eviction, steps)};
  std::erase_if(step_lines_, [](const Lines& lines) { return lines.templates.empty(); });

  for (const PolicyChoice& policy : policies_) require_lines_for(policy);
}

std::string Program::input_file() const {
  return settings_.input_file.empty() ? "input.trace" : settings_.input_file;
}

std::string Program::name_of(const PolicyChoice& policy) const {
  const auto* entry = entry_for(policy, settings_.names);
  const bool is_its_twins =
      entry != nullptr && policy.has_twin && entry->policy.spelling != policy.spelling;
  return entry != nullptr && !is_its_twins ? entry->value : policy.own_name();
}

Json Program::givens(const RunSpec& run) const {
  Json values = given_values(run);
  values["policy"] = name_of(run.policy);
  values["trace"] = input_file();
  return values;
}

PolicyField Program::field_of(const std::string& name) const {
  const std::size_t dot = name.find('.');
  const auto found = dot == name.npos ? by_prefix_.end() : by_prefix_.find(name.substr(0, dot));
  if (found == by_prefix_.end()) return {nullptr, name};
  return {&policies_[found->second], name.substr(dot + 1)};
}

bool Program::steps_show(const Words& fields) const {
  return std::ranges::any_of(step_fields(),
                             [&](const std::string& field) { return contains(fields, field); });
}

bool Program::names_policy(const Words& names) const {
  return std::ranges::any_of(
      names, [&](const std::string& name) { return field_of(name).policy != nullptr; });
}

bool Program::runs_once() const { return names_policy(printed_names()); }

bool Program::has_table_for_each() const {
  const bool is_told_policy = contains(command_->names() + input_->names(), "policy");
  return runs_once() && !is_told_policy && policies_.size() > 1 && !names_policy(step_line_names());
}

bool Program::shows(const Words& fields) const {
  return std::ranges::any_of(printed_names(), [&](const std::string& name) {
    return contains(fields, field_of(name).field);
  });
}

bool Program::is_given_addresses(const Legend& legend) const {
  if (reference_)
    return contains(reference_->names(), "address") || contains(reference_->names(), "offset");

  const auto& [name, place] = settings_.format;
  const TraceFormat& format = *at(place, [&, wanted = name] { return &trace_format(wanted); });
  return !format.written.empty() || (legend.addresses && format.name != "pages");
}

bool Program::is_told_frames() const {
  const Words names = command_->names() + input_->names();
  return contains(names, "frames") || contains(names, "memory");
}

Words Program::with_prefixes(const Words& fields) const {
  Words names = fields;
  for (const auto& entry : by_prefix_) {
    for (const std::string& field : fields) names.push_back(entry.first + "." + field);
  }
  return names;
}

Words Program::step_line_names() const {
  Words names;
  for (const Lines& lines : step_lines_) {
    for (const Template& line : lines.templates) names = names + line.names();
  }
  return names;
}

Words Program::step_fields() const {
  Words fields;
  for (const std::string& name : step_line_names()) fields.push_back(field_of(name).field);
  return fields;
}

Words Program::printed_names() const {
  Words names = step_line_names();
  for (const Template& line : prints_.templates) names = names + line.names();
  return names;
}

/// Without them its checks could not fail.
void Program::require_lines_for(const PolicyChoice& policy) const {
  const auto is_about_it = [&](const std::string& name) {
    return field_of(name).policy == (runs_once() ? &policy : nullptr);
  };
  const bool has_counted_lines =
      !runs_once() && !step_lines_.empty() && step_lines_.back().occasion != Occasion::step;
  if (has_counted_lines || std::ranges::any_of(printed_names(), is_about_it)) return;

  fail_at(settings_.place,
          "no line says what it prints for {}; add one such as prints: \"faults: {{{}faults}}\"",
          policy.label(), runs_once() ? lower(name_of(policy)) + "." : "");
}

}  // namespace pagelab
