#include "lab/analyses/analyses.hpp"

#include "analysis/adversaries/adversary.hpp"
#include "analysis/ratio/ratio.hpp"
#include "lab/results/replays.hpp"
#include "lab/results/results.hpp"

namespace pagelab {

// The commands that make their own input: adversary and ratio.
namespace {

struct Duels {
  std::vector<Matchup> matchups;
  std::vector<const Experiment*> experiments;  // That of each.
};

Duels duels_in(const Sweep& sweep) {
  Duels all;
  for (const Experiment& experiment : sweep) {
    std::ranges::copy(
        matchups_of(experiment, experiment.policies, {experiment.machine.mmu.page_size}, true),
        std::back_inserter(all.matchups));
    all.experiments.resize(all.matchups.size(), &experiment);
    if (all.matchups.size() > max_results)
      fail("the sweep is over the limit of {} runs", max_results);
  }
  if (all.matchups.size() > 1 && sweep.front().request.keep_input)
    fail("only one input can be saved, so give one policy, one k and one h");
  return all;
}

std::optional<AccessGraph> graph_for(const std::optional<GraphSettings>& graph, std::uint32_t k) {
  if (!graph) return std::nullopt;
  const std::uint64_t pages =
      graph->pages != 0 ? graph->pages : std::min<std::uint64_t>(k + 1, AccessGraph::most_pages);
  return graph->shape == "path"       ? AccessGraph::path(pages)
         : graph->shape == "cycle"    ? AccessGraph::cycle(pages)
         : graph->shape == "complete" ? AccessGraph::complete(pages)
                                      : graph->listed;
}

WitnessRecord witness_record(const Witness& witness, const Legend& legend) {
  constexpr std::size_t longest_loop = 120;
  WitnessRecord record;
  record.prefix = reference_string(witness.prefix, legend);
  record.lap = reference_string(witness.lap, legend);
  record.faults = witness.faults;
  record.opt_faults = witness.rival_faults;

  for (const auto& [from, to] : witness.renaming) {
    if (from != to) record.renaming.pages[from] = to;
  }
  if (const std::vector<Reference> loop = witness.loop(longest_loop); !loop.empty()) {
    record.loop = reference_string(loop, legend);
    record.laps_in_loop = loop.size() / witness.lap.size();
  }
  return record;
}

AdversaryFigures adversary_figures(const Attack& made, std::uint64_t faults) {
  AdversaryFigures figures{made.adversary_faults, {}, made.predicted_ratio};
  if (made.adversary_faults)
    figures.adversary_ratio =
        static_cast<double>(faults) / static_cast<double>(*made.adversary_faults);
  return figures;
}

Answer play_adversary(const Sweep& sweep, Host& host) {
  const Duels duels = duels_in(sweep);
  const std::vector<Matchup>& all = duels.matchups;

  const auto play = [&](std::size_t i, const Workers& workers) {
    const Experiment& experiment = *duels.experiments[i];
    const Adversary& adversary = named("adversary", experiment.adversary, adversaries());
    if (adversary.adaptive && experiment.trials.value > 1) {
      fail_at(experiment.trials.place,
              "the {} adversary watches one run's coins, so its input cannot be tried on others",
              adversary.name);
    }

    const std::uint64_t most_steps =
        experiment.steps.value ? most_steps_for(all, experiment.steps.place) : 0;
    const RunPlan plan{{all[i]},
                       experiment.only_seed(),
                       experiment.trials.value,
                       steps_to_show(experiment, most_steps),
                       adversary.adaptive};
    Attack made = attack(adversary, {all[i], plan.seed, experiment.length});
    if (experiment.request.keep_input) experiment.request.keep_input(made.input);

    const bool with_replays = wants_replay(experiment, i, all.size());
    Input input(source_of(std::move(made.input)), {}, Place::called("the adversary's input"),
                workers);
    if (with_replays) input.record();

    const Labels labels{
        .adversary = adversary.name, .seed = raw(plan.seed), .swept = experiment.swept};
    RunRecord result =
        run_record(labels, compare(input, plan).front(), input.config(), input.legend());
    result.attack = adversary_figures(made, result.faults);
    result.grid = experiment.grid;

    Found<RunRecord> part{{result}};
    if (with_replays)
      part.replays = replays_of(experiment, input, plan, {.swept = experiment.swept});
    return part;
  };

  auto [results, replays] =
      gather<RunRecord>(sweep.front(), host, all.size(), sweep.front().trials.value, play);
  return {Runs{.results = std::move(results)}, std::move(replays)};
}

Answer find_ratios(const Sweep& sweep, Host& host) {
  constexpr std::size_t usual_saved_length = 10'000;
  constexpr std::size_t replayed_length = 1000;
  const Duels duels = duels_in(sweep);
  const std::vector<Matchup>& all = duels.matchups;
  const auto& keep_input = sweep.front().request.keep_input;
  if (sweep.front().length != 0 && !keep_input)
    host.notice({}, "a length has no effect on a ratio unless its witness is saved");

  const auto search = [&](std::size_t i, const Workers& workers) {
    const Experiment& experiment = *duels.experiments[i];
    const PolicyChoice rival = experiment.against.value.value_or(optimum());
    const bool against_opt = rival.kind == optimum().kind;
    const Matchup& of = all[i];
    const std::optional<AccessGraph> graph = graph_for(experiment.graph, of.frames);
    const Legend legend = graph ? experiment.graph->legend : Legend();
    const ExactRatio ratio = exact_ratio(of, against_opt ? nullptr : &rival, experiment.max_states,
                                         graph ? &*graph : nullptr);
    workers.progress(1);
    if (keep_input)
      keep_input(
          ratio.witness.unroll(experiment.length != 0 ? experiment.length : usual_saved_length));

    RatioRecord result{run_name({.swept = experiment.swept}, of)};
    result.against = rival.label();
    result.ratio = {ratio.text, ratio.value};
    result.states = ratio.states;
    result.witness = witness_record(ratio.witness, legend);
    if (against_opt) {
      result.bound = of.policy->proven(&PolicyInfo::bound, of.opt_frames, of.frames);
      result.young_bound = of.policy->proven(&PolicyInfo::young_bound, of.opt_frames, of.frames);
      result.bound_at = bound_curve(*of.policy);
    }
    if (graph) {
      result.graph = experiment.graph->shape;
      result.pages = graph->pages().size();
    }

    Found<RatioRecord> part{{result}};
    if (wants_replay(experiment, i, all.size())) {
      Input input(source_of(ratio.witness.unroll(replayed_length), legend), {},
                  Place::called("the witness"));
      part.replays = replays_of(experiment, input, {{of}}, {.swept = experiment.swept}, rival);
    }
    return part;
  };

  auto [results, replays] = gather<RatioRecord>(sweep.front(), host, all.size(), 1, search);
  return {Ratios{std::move(results)}, std::move(replays)};
}

}  // namespace

const Analysis& adversary_analysis() {
  static const Analysis analysis{"adversary",
                                 "policies write_cost frames opt_frames mmu.page_size seed trials "
                                 "steps window grid length adversary",
                                 play_adversary,
                                 {"lru"}};
  return analysis;
}

const Analysis& ratio_analysis() {
  static const Analysis analysis{
      "ratio",
      "policies write_cost frames opt_frames mmu.page_size window length against ratio",
      find_ratios,
      {"lru"}};
  return analysis;
}

}  // namespace pagelab
