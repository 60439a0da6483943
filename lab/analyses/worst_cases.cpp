#include "lab/analyses/analyses.hpp"

#include "analysis/adversaries/adversary.hpp"
#include "analysis/ratio/ratio.hpp"
#include "lab/results/replays.hpp"
#include "lab/results/results.hpp"

namespace pagelab {

// The commands that make their own input: adversary and ratio.
namespace {

std::vector<Matchup> duels(const Experiment& experiment,
                           const std::vector<PolicyChoice>& policies) {
  std::vector<Matchup> all =
      matchups_of(experiment, policies, {experiment.machines.front().mmu.page_size}, true);
  if (all.size() > 1 && experiment.request.keep_input)
    fail_at("--save", "it keeps one input, so give one policy, one k and one h");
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

Json witness_json(const Witness& witness, const Legend& legend) {
  Json renaming = Json::object();
  for (const auto& [from, to] : witness.renaming) {
    if (from != to) renaming[std::to_string(raw(from))] = raw(to);
  }
  const std::vector<Reference> loop = witness.loop(120);
  return {{"prefix", reference_string(witness.prefix, legend)},
          {"lap", reference_string(witness.lap, legend)},
          {"renaming", renaming},
          {"faults", number(witness.faults)},
          {"opt_faults", witness.rival_faults},
          {"loop", loop.empty() ? Json() : Json(reference_string(loop, legend))}};
}

Json play_adversary(const Experiment& experiment, Host& host) {
  const Adversary& adversary = named("adversary", experiment.adversary, adversaries());
  const std::vector<PolicyChoice> policies = experiment.policies_or({"lru"});
  const std::vector<Matchup> all = duels(experiment, policies);
  const std::uint64_t trials = experiment.trials.value;
  if (adversary.adaptive && trials > 1) {
    fail_at(experiment.trials.place,
            "the {} adversary watches one run's coins, so its input cannot be tried on others",
            adversary.name);
  }

  return gather(experiment, host, all.size(), trials, [&](std::size_t i, const Workers& workers) {
    const RunPlan plan{{all[i]},
                       experiment.only_seed(),
                       trials,
                       steps_to_show(experiment, all, 1),
                       adversary.adaptive};
    Attack made = attack(adversary, {all[i], plan.seed, experiment.length});
    if (experiment.request.keep_input) experiment.request.keep_input(made.input);
    const bool with_replays = wants_replay(experiment, i, all.size());
    Input input(source_of(std::move(made.input)), {}, "the adversary's input", workers);
    if (with_replays) input.record();
    const Comparison scored = compare(input, plan).front();

    Json result = joined({{"adversary", adversary.name}, {"seed", raw(plan.seed)}},
                         comparison_json(scored, input.config(), input.legend()));
    if (made.adversary_faults) {
      result["adversary_faults"] = *made.adversary_faults;
      result["adversary_ratio"] = number(static_cast<double>(scored.run->faults) /
                                         static_cast<double>(*made.adversary_faults));
    }
    result["predicted_ratio"] = number(made.predicted_ratio);
    note_grid_order(experiment, result);
    Json part{{"results", Json::array({result})}};
    if (with_replays) part["replays"] = replays_of(experiment, input, plan, Json::object());
    return part;
  });
}

Json find_ratios(const Experiment& experiment, Host& host) {
  const std::vector<PolicyChoice> policies = experiment.policies_or({"lru"});
  const std::vector<Matchup> all = duels(experiment, policies);
  const PolicyChoice rival = experiment.against.value.value_or(optimum());
  const bool against_opt = rival.kind == optimum().kind;
  if (experiment.length != 0 && !experiment.request.keep_input)
    host.notice("a length has no effect on a ratio without --save");

  return gather(experiment, host, all.size(), 1, [&](std::size_t i, const Workers& workers) {
    const Matchup& of = all[i];
    const std::optional<AccessGraph> graph = graph_for(experiment.graph, of.frames);
    const Legend legend = graph ? experiment.graph->legend : Legend();
    const ExactRatio ratio = exact_ratio(of, against_opt ? nullptr : &rival, experiment.max_states,
                                         graph ? &*graph : nullptr);
    workers.progress(1);
    if (experiment.request.keep_input)
      experiment.request.keep_input(
          ratio.witness.unroll(experiment.length != 0 ? experiment.length : 10'000));

    const Bound bound = against_opt ? of.policy->info().bound : nullptr;
    Json part;
    part["results"].push_back(joined(
        matchup_json(of),
        {{"against", rival.label()},
         {"ratio", ratio.text},
         {"bound",
          bound != nullptr ? number(bound(of.policy->options, of.opt_frames, of.frames)) : Json()},
         {"states", ratio.states},
         {"witness", witness_json(ratio.witness, legend)}}));
    if (graph)
      part["results"][0].update(
          {{"graph", experiment.graph->shape}, {"pages", graph->pages().size()}});
    if (wants_replay(experiment, i, all.size())) {
      Input input(source_of(ratio.witness.unroll(1000), legend), {}, "the witness");
      part["replays"] = replays_of(experiment, input, {{of}}, Json::object(), rival);
    }
    return part;
  });
}

}  // namespace

const Analysis& adversary_analysis() {
  static const Analysis analysis{
      "adversary",
      "policies frames opt_frames mmu.page_size seed trials steps window grid length adversary",
      play_adversary};
  return analysis;
}

const Analysis& ratio_analysis() {
  static const Analysis analysis{
      "ratio", "policies frames opt_frames mmu.page_size window length against ratio", find_ratios};
  return analysis;
}

}  // namespace pagelab
