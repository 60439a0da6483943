#include <numeric>

#include "lab/scenario/readers.hpp"
#include "workloads/combine.hpp"
#include "workloads/filters.hpp"
#include "workloads/recording.hpp"
#include "workloads/traces/formats.hpp"
#include "workloads/traces/layout.hpp"

namespace pagelab {

namespace {

/// How often a workload will be opened.
struct Reopening {
  Sharing& sharing;
  bool swept = false;          // A trace is then read once, and kept.
  bool measured = false;       // It is read twice, or kept if it is a pipe.
  bool repeats_input = false;  // A generator would make the same references each time.
  std::string processes;       // Their names, which a trace's pids stand for.

  /// The workload that is kept for all who read one with the same `settings`.
  Workload kept(const Workload& open, const std::string& settings,
                std::uint64_t longest = 0) const {
    return sharing.workloads
        .try_emplace(processes + settings, shared(open, sharing.smallest, longest))
        .first->second;
  }
};

NamedWorkload read_workload(const Setting& workload, const Reopening& reopening, Host& host,
                            bool in_mix = false);

std::string source_key(const Setting& workload) {
  Words given;
  for (const std::string& key : source_keys()) {
    if (workload[key].given()) given.push_back(key);
  }
  if (given.empty()) fail_for_want_of_workload(workload.place());
  if (given.size() > 1)
    fail_at(workload[given[1]].place(), "a workload has one source, not both '{}' and '{}'",
            given[0], given[1]);
  return given.front();
}

/// `known`, with the values that stand beside the source.
Options options_in(const Setting& workload, const std::vector<Option>& known) {
  Options options(known);
  for (const Option& option : known) {
    if (const Node* node = workload.node().find(option.name)) options.set(option.name, node->text);
  }
  return options;
}

NamedWorkload read_generator(const Setting& workload, const Generator& generator) {
  const Setting source = workload["generator"];
  Options options = options_in(workload, generator.options);
  at(source.place(), [&] {
    for (const auto& [name, value] : parse_call(source.text()).arguments) {
      if (value.find('=') != value.npos && value.find(',') != value.npos)
        fail("options are joined by colons, as in zipf:pages=100:length=5000");
      // A flag or a sweep wins over the file.
      const Node* beside = workload.node().find(lower(name));
      if (beside == nullptr || (!beside->is_override() && !beside->is_swept))
        options.set(name, value);
    }
  });
  return {generate(generator, options), generator.name + options.suffix(), source.place()};
}

TraceSettings trace_settings_in(const Setting& workload, Host& host) {
  const Setting layout = workload["layout"];
  if (layout.given() && lower(trim(layout.text())) != "chars")
    at(layout.place(), [&] { Layout::parse(layout.text()); });
  workload["format"].idle_unless(!layout.given(), "beside a layout", host);
  return {options_in(workload, trace_options()), workload.dotted()};
}

NamedWorkload read_trace_file(const Setting& workload, const Reopening& reopening, Host& host) {
  const std::string path = workload["trace"].path();
  const Workload open = [path, &host,
                         settings = trace_settings_in(workload, host)](const Context& context) {
    return read_trace(host.open(path), settings, context, host);
  };
  // What a limit takes in may depend on the page size, or on merging. Then a file is read again.
  const std::uint64_t limit = workload["limit"].count();
  const bool can_stop = reopening.sharing.has_one_size && workload["repeats"].text() == "keep";
  const bool keeps = host.has_file(path) ? reopening.swept && (limit == 0 || can_stop)
                                         : reopening.swept || reopening.measured;

  std::string settings = path + trace_settings_in(workload, host).options.suffix();
  const bool stops = limit != 0 && can_stop && host.has_file(path);
  if (stops) settings += fmt::format(" up to {}", limit);
  return {keeps ? reopening.kept(stops ? limited(open, limit) : open, settings) : open,
          workload["trace"].text(),
          {path == "-" ? "standard input" : path}};
}

/// With a layout or the like, a typed string is read as a file would be.
Workload read_as_file(const Setting& workload, const Setting& string, Host& host) {
  std::string text;
  for (const ScriptLine& line : string.lines()) text += line.text + "\n";
  return [text, place = string.place(), &host,
          settings = trace_settings_in(workload, host)](const Context& context) {
    return read_trace(InputFile::written_at(place, text), settings, context, host);
  };
}

Workload read_refs(const Setting& workload, Host& host) {
  const bool as_string = !workload["layout"].given() && !workload["skip"].given() &&
                         contains({"auto", "pages"}, workload["format"].text());
  if (!as_string) return read_as_file(workload, workload["refs"], host);
  return inline_references(workload["refs"].lines(), workload["format"].text() == "pages",
                           workload.dotted(), host);
}

Workload read_addresses(const Setting& workload, Host& host) {
  if (workload["layout"].given()) return read_as_file(workload, workload["addresses"], host);
  return inline_addresses(workload["addresses"].lines(), workload.dotted(), host);
}

Workload filtered(Workload open, const Setting& workload) {
  if (workload["repeats"].text() == "merge") open = merged(open);
  return workload["limit"].count() == 0 ? open : limited(open, workload["limit"].count());
}

bool has_generator(const Setting& workload) {
  return workload["generator"].given() ||
         std::ranges::any_of(workload["mix"].items(), has_generator) ||
         std::ranges::any_of(workload["sequence"].items(), has_generator);
}

NamedWorkload read_combination(const Setting& source, bool is_mix, const Reopening& reopening,
                               Host& host) {
  std::vector<Workload> parts;
  std::vector<double> weights;
  for (const Setting& part : source.items()) {
    parts.push_back(read_workload(part, reopening, host, is_mix).open);
    weights.push_back(part["weight"].real());
  }
  return {is_mix ? mix(parts, weights) : sequence(parts), is_mix ? "mix" : "sequence",
          source.place()};
}

NamedWorkload read_source(const Setting& workload, const std::string& key,
                          const Reopening& reopening, Host& host) {
  if (const Generator* generator = generator_of(workload.node()))
    return read_generator(workload, *generator);
  if (key == "trace") return read_trace_file(workload, reopening, host);
  const Setting source = workload[key];
  if (key == "mix" || key == "sequence")
    return read_combination(source, key == "mix", reopening, host);
  if (key == "refs") return {read_refs(workload, host), key, source.place()};
  return {key == "addresses" ? read_addresses(workload, host) : scripted_events(source.lines()),
          key, source.place()};
}

NamedWorkload read_workload(const Setting& workload, const Reopening& reopening, Host& host,
                            bool in_mix) {
  workload["weight"].idle_unless(in_mix, "outside a mix", host);
  const std::string key = source_key(workload);
  for (const Option& option : trace_options()) {
    const bool applies =
        key == "trace" || key == "refs" || (key == "addresses" && option.name == "layout");
    if (!applies && workload[option.name].given())
      fail_at(workload[option.name].place(), "'{}' is only for a trace file or for refs",
              option.name);
  }
  NamedWorkload result = read_source(workload, key, reopening, host);
  if (key == "generator" && reopening.repeats_input) {
    constexpr std::uint64_t longest_kept = 1 << 26;
    result.open = reopening.kept(result.open, workload.dotted(), longest_kept);
  }
  result.typed = contains({"refs", "addresses", "events"}, key) && !workload["layout"].given() &&
                 !workload["format"].given();
  if (key == "trace" && workload["repeats"].text() == "keep")
    result.file = {workload["trace"].path(), trace_settings_in(workload, host),
                   workload["limit"].count()};
  result.is_generated = has_generator(workload);
  result.mask = workload["mask"].number_if_given();
  if (result.mask) result.unmasked = filtered(result.open, workload);
  result.open = filtered(result.mask ? masked(result.open, *result.mask) : result.open, workload);
  if (workload["name"].given()) result.name = workload["name"].text();
  return result;
}

}  // namespace

void read_workloads(const Setting& root, Experiment& experiment, Sharing& sharing, Host& host) {
  const bool timed = experiment.scheduler.value.timed;
  const std::size_t seeds = experiment.seeds.value.size();
  const Reopening reopening{
      .sharing = sharing,
      .swept = sharing.experiments * seeds > 1 || root["copies"].given() || timed,
      .measured = experiment.frames.has_shares() || experiment.opt_frames.has_shares(),
      .repeats_input = sharing.experiments > 1 && sharing.has_one_input && sharing.has_one_size &&
                       seeds == 1 && !root["copies"].given(),
      .processes = root["workload"].given() || root["workloads"].given()
                       ? join(names_of(experiment.machine.os.processes), " ")
                       : ""};

  const Setting one = root["workload"];
  const Setting several = root["workloads"];
  if (one.given() && several.given())
    fail_at(several.place(), "give 'workload' or 'workloads', not both");
  const Setting listed = one.given() ? one : several;
  const std::vector<Setting> processes = root["processes"].items();
  const bool own = std::ranges::any_of(
      processes, [](const Setting& process) { return process["workload"].given(); });
  root["kernel"]["quantum"].idle_unless(own, "unless processes have workloads of their own", host);

  if (own) {
    if (listed.given())
      fail_at(listed.place(),
              "the processes have workloads of their own, so there can be no other");
    for (const Setting& process : processes)
      experiment.own_workloads.push_back(read_workload(process["workload"], reopening, host));
    experiment.workloads = {{{}, "processes", root["processes"].place()}};
    for (const Setting& process : processes)
      experiment.workloads.front().is_generated |= has_generator(process["workload"]);
    return;
  }
  if (root["copies"].given())
    fail_at(root["copies"].place(), "this needs processes with workloads of their own");
  if (timed)
    fail_at(experiment.scheduler.place,
            "a timed schedule needs processes with workloads of their own");
  for (const Setting& workload : listed.items())
    experiment.workloads.push_back(read_workload(workload, reopening, host));
}

}  // namespace pagelab
