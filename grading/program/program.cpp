#include "grading/program/program.hpp"

#include <functional>
#include "grading/program/lists.hpp"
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

LineTemplate line_of(const LineSettings& settings, Words known) {
  if (!settings.list.empty()) known = known + item_names(settings.list);
  LineTemplate line{template_of(settings.line, known), {}, settings.list};
  if (const ScriptLine& when = settings.when; !when.text.empty())
    line.when = at(when.place, [&] { return Expression(when.text, known); });
  return line;
}

Lines lines_in(Occasion occasion, const std::vector<LineSettings>& lines, const Words& known) {
  Lines all{occasion, {}};
  for (const LineSettings& line : lines) {
    if (line.list == "processes" && occasion != Occasion::end)
      fail_at(line.line.place, "the processes' counts are known only at the end, under 'prints'");
    all.templates.push_back(line_of(line, known));
  }
  return all;
}

Json option_value(const Option& option, const Options& options) {
  if (option.kind == Option::Kind::flag) return options.flag(option.name);
  if (option.kind == Option::Kind::real) return number(options.real(option.name));
  return option.kind <= Option::Kind::size ? Json(options.count(option.name))
                                           : Json(options.text(option.name));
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
  run = run.first(first_accesses(*run.events, 1).size());
  run.config.counting.warmup = 0;
  return keys_of(Steps(run, {.snapshots = true}).values(0, [](std::string_view) { return true; })) +
         snapshot_names();
}

}  // namespace

Words LineTemplate::all_names() const { return names() + (when ? when->names() : Words()); }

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
  input_ = template_of(
      settings_.input,
      told + (settings_.has_file_for_each_process() ? Words{"refs", "process"} : Words{"refs"}));
  if (!settings_.reference.text.empty())
    reference_ = template_of(settings_.reference, reference_names() + told);

  read_lines(sample, told);
  for (const PolicyChoice& policy : policies_) require_lines_for(policy);
}

void Program::read_lines(const RunSpec& sample, const Words& told) {
  const Words results = keys_of(result_values(sample)) + Words{"read_faults", "write_faults"};
  prints_ = lines_in(Occasion::end, settings_.prints, told + with_prefixes(results));

  Lines at_end = prints_;
  std::erase_if(at_end.templates, std::mem_fn(&LineTemplate::is_plain));
  std::erase_if(prints_.templates, std::not_fn(&LineTemplate::is_plain));

  const Words steps = step_names(sample) + told + with_prefixes(results + step_names(sample));
  step_lines_ = {lines_in(Occasion::step, settings_.each_step, steps),
                 lines_in(Occasion::fault, settings_.each_fault, steps),
                 lines_in(Occasion::eviction, settings_.each_eviction, steps), at_end};
  std::erase_if(step_lines_, [](const Lines& lines) { return lines.templates.empty(); });
}

Words Program::input_files(const Legend& legend) const {
  if (settings_.input_file.empty()) return {"input.trace"};
  if (!settings_.has_file_for_each_process()) return {settings_.input_file};

  Words files;
  for (const std::string& process : legend.multiprocess ? legend.process_names.all() : Words{"0"}) {
    if (process.find('/') != std::string::npos || made_of(process, "."))
      fail_at(settings_.place, "the process {} cannot give its name to a file", quote(process));
    replace_all(files.emplace_back(settings_.input_file), "{process}", process);
  }
  return files;
}

Words Program::words_for(const PolicyChoice& policy) const {
  const auto* entry = entry_for(policy, settings_.names);
  if (entry == nullptr || (policy.has_twin && entry->policy.spelling != policy.spelling))
    return {policy.own_name()};

  const Json options = option_values(policy);
  Words words;
  for (const std::string& word : entry->value)
    words.push_back(
        template_of({word, entry->place}, keys_of(options)).filled([&](const std::string& name) {
          return options[name];
        }));
  return words;
}

/// An option that only the lab's other policies have is null.
Json Program::option_values(const PolicyChoice& policy) const {
  Json values = Json::object();
  for (const PolicyChoice& each : policies_) {
    for (const Option& option : each.info().options) values["options." + option.name] = nullptr;
  }
  for (const Option& option : policy.info().options)
    values["options." + option.name] = option_value(option, policy.options);
  return values;
}

Json Program::givens(const RunSpec& run) const {
  const auto one_or_many = [](const Words& words) {
    return words.size() == 1 ? Json(words.front()) : Json(words);
  };
  Json values = given_values(run);
  values["policy"] = one_or_many(words_for(run.policy));
  values["trace"] = one_or_many(input_files(*run.legend));

  values.update(option_values(run.policy));
  for (const auto& [prefix, position] : by_prefix_) {
    const PolicyChoice& policy = policies_[position];
    for (const Option& option : policy.info().options)
      values[prefix + ".options." + option.name] = option_value(option, policy.options);
  }
  return values;
}

PolicyField Program::field_of(const std::string& name) const {
  const std::size_t dot = name.find('.');
  const auto found = dot == name.npos ? by_prefix_.end() : by_prefix_.find(name.substr(0, dot));
  if (found == by_prefix_.end()) return {nullptr, name};
  return {&policies_[found->second], name.substr(dot + 1)};
}

bool Program::steps_show(const Words& fields) const {
  for (const Lines& lines : step_lines_) {
    for (const LineTemplate& line : lines.templates) {
      const auto is_one = [&](const std::string& name) {
        return contains(fields, field_of(name).field);
      };
      if (lines.occasion != Occasion::end && line.list.empty() &&
          std::ranges::any_of(line.names(), is_one))
        return true;
    }
  }
  return false;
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
  if (name == "same") return legend.addresses;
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
    for (const LineTemplate& line : lines.templates) names = names + line.all_names();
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
      !runs_once() && std::ranges::any_of(step_lines_, [](const Lines& lines) {
        return lines.occasion != Occasion::step;
      });
  if (has_counted_lines || std::ranges::any_of(printed_names(), is_about_it)) return;

  fail_at(settings_.place,
          "no line says what it prints for {}; add one such as prints: \"faults: {{{}faults}}\"",
          policy.label(), runs_once() ? lower(name_of(policy)) + "." : "");
}

}  // namespace pagelab
