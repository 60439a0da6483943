
#include "lab/scenario/readers.hpp"
#include "workloads/combine.hpp"
#include "workloads/recording.hpp"

namespace pagelab {

namespace {

/// If a workload will be opened more than once, `share_at` is the smallest page size, and each
/// trace in it is then read only once.
NamedWorkload read_workload(const Setting& workload, std::optional<PageSize> share_at, Host& host,
                            bool in_mix = false);

std::string source_key(const Setting& workload) {
  Words given;
  for (const std::string& key : source_keys()) {
    if (workload[key].given()) given.push_back(key);
  }
  if (given.empty()) {
    fail_at(workload.place(),
            "there is no workload; give --refs, --trace or --generate, or one of these under "
            "'workload': {}",
            join(source_keys(), ", "));
  }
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
      // A flag wins over the file.
      const Node* beside = workload.node().find(lower(name));
      if (beside == nullptr || !beside->from_flag()) options.set(name, value);
    }
  });
  return {generate(generator, options), generator.name + options.suffix(), source.place()};
}

NamedWorkload read_trace_file(const Setting& workload, std::optional<PageSize> share_at,
                              Host& host) {
  const std::string path = workload["trace"].path();
  const Workload open = [path, &host,
                         options = options_in(workload, trace_options())](const Context& context) {
    return read_trace(host.open(path), options, context,
                      [&host](const std::string& text) { host.notice(text); });
  };
  return {share_at ? shared(open, *share_at) : open, workload["trace"].text(),
          path == "-" ? "standard input" : path};
}

NamedWorkload read_combination(const Setting& source, bool is_mix, std::optional<PageSize> share_at,
                               Host& host) {
  std::vector<Workload> parts;
  std::vector<double> weights;
  for (const Setting& part : source.items()) {
    parts.push_back(read_workload(part, share_at, host, is_mix).open);
    weights.push_back(part["weight"].real());
  }
  return {is_mix ? mix(parts, weights) : sequence(parts), is_mix ? "mix" : "sequence",
          source.place()};
}

NamedWorkload read_source(const Setting& workload, const std::string& key,
                          std::optional<PageSize> share_at, Host& host) {
  if (const Generator* generator = generator_of(workload.node()))
    return read_generator(workload, *generator);
  if (key == "trace") return read_trace_file(workload, share_at, host);
  const Setting source = workload[key];
  if (key == "mix" || key == "sequence")
    return read_combination(source, key == "mix", share_at, host);
  const auto read = key == "refs"        ? inline_references
                    : key == "addresses" ? inline_addresses
                                         : scripted_events;
  return {read(source.lines()), key, source.place()};
}

NamedWorkload read_workload(const Setting& workload, std::optional<PageSize> share_at, Host& host,
                            bool in_mix) {
  workload["weight"].idle_unless(in_mix, "outside a mix", host);
  const std::string key = source_key(workload);
  for (const Option& option : trace_options()) {
    if (key != "trace" && workload[option.name].given())
      fail_at(workload[option.name].place(), "'{}' is only for a trace file", option.name);
  }
  NamedWorkload result = read_source(workload, key, share_at, host);
  if (workload["name"].given()) result.name = workload["name"].text();
  return result;
}

}  // namespace

void read_workloads(const Setting& root, Experiment& experiment, Host& host) {
  const bool timed = experiment.scheduler.value.timed;
  std::optional<PageSize> share_at;
  if (experiment.machines.size() * experiment.seeds.value.size() > 1 || root["copies"].given() ||
      timed)
    share_at = std::ranges::min(read_page_sizes(root["mmu"]), {}, &PageSize::bits);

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
      experiment.own_workloads.push_back(read_workload(process["workload"], share_at, host).open);
    experiment.workloads = {{{}, "processes", root["processes"].place()}};
    return;
  }
  if (root["copies"].given())
    fail_at(root["copies"].place(), "this needs processes with workloads of their own");
  if (timed)
    fail_at(experiment.scheduler.place,
            "a timed schedule needs processes with workloads of their own");
  for (const Setting& workload : listed.items())
    experiment.workloads.push_back(read_workload(workload, share_at, host));
}

}  // namespace pagelab
