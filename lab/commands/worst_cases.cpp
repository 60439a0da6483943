#include "lab/commands/commands.hpp"

#include "analysis/adversaries/adversary.hpp"
#include "analysis/ratio/ratio.hpp"
#include "lab/commands/results.hpp"
#include "lab/report/views.hpp"

namespace pagelab {

// The commands that make their own input: adversary and ratio.
namespace {

std::vector<Matchup> duels(const Task& task, const std::vector<PolicyChoice>& policies) {
  std::vector<Matchup> cases = task.cases(policies, task.scenario.page_sizes().front(), true);
  if (cases.size() > 1 && !task.request.save.empty())
    fail_at("--save", "it keeps one input, so give one policy, one k and one h");
  return cases;
}

void save(const Task& task, const std::vector<Reference>& input) {
  if (!task.request.save.empty())
    write_trace(*source_of(input), {}, task.outputs.file(task.request.save), TraceFormat::pages,
                false);
}

Json witness_json(const Witness& witness) {
  Json renaming = Json::object();
  for (const auto& [from, to] : witness.renaming) {
    if (from != to) renaming[std::to_string(raw(from))] = raw(to);
  }
  const std::vector<Reference> loop = witness.loop(120);
  return {{"prefix", reference_string(witness.prefix)},
          {"lap", reference_string(witness.lap)},
          {"renaming", renaming},
          {"faults", witness.faults},
          {"opt_faults", witness.rival_faults},
          {"loop", loop.empty() ? Json() : Json(reference_string(loop))}};
}

}  // namespace

Json adversary_command(const Task& task) {
  const Adversary& adversary =
      named("adversary", task.scenario["adversary"]["kind"].text(), adversaries());
  const std::vector<PolicyChoice> policies = task.scenario.policies("lru", task.plugins);
  const std::vector<Matchup> cases = duels(task, policies);
  const std::uint64_t trials = task.scenario["trials"].count();
  if (adversary.adaptive && trials > 1) {
    fail_at(task.scenario["trials"].place(),
            "the {} adversary watches one run's coins, so its input cannot be tried on others",
            adversary.name);
  }
  return task.gather(cases.size(), trials, [&](std::size_t i, const Workers& pace) {
    const RunPlan plan{
        {cases[i]}, task.only_seed(), trials, task.watch(cases, 1), adversary.adaptive};
    Attack made = attack(adversary, {cases[i], plan.seed, task.scenario["length"].count()});
    save(task, made.input);
    Input input(source_of(std::move(made.input)), {}, "the adversary's input", pace);
    if (task.wants_view(i, cases.size())) input.record();
    const Comparison scored = compare(input, plan).front();
    Json result = joined({{"adversary", adversary.name}, {"seed", raw(plan.seed)}},
                         comparison_json(scored, input.config(), input.legend()));
    if (made.adversary_faults) {
      result["adversary_faults"] = *made.adversary_faults;
      result["adversary_ratio"] = number(static_cast<double>(scored.run->faults) /
                                         static_cast<double>(*made.adversary_faults));
    }
    result["predicted_ratio"] = number(made.predicted_ratio);
    Json part{{"results", Json::array({result})}};
    if (task.wants_view(i, cases.size()))
      part["views"] = step_views(task, input, plan, Json::object());
    return part;
  });
}

Json ratio_command(const Task& task) {
  const std::vector<PolicyChoice> policies = task.scenario.policies("lru");
  const std::vector<Matchup> cases = duels(task, policies);
  const Setting against = task.scenario["against"];
  const PolicyChoice rival = against.given()
                                 ? at(against.place(), [&] { return parse_policy(against.text()); })
                                 : optimum();
  const bool against_opt = rival.kind == optimum().kind;
  const std::uint64_t length = task.scenario["length"].count();
  return task.gather(cases.size(), 1, [&](std::size_t i, const Workers& pace) {
    const auto& [policy, k, h, one_pool] = cases[i];
    const ExactRatio ratio = exact_ratio(cases[i], against_opt ? nullptr : &rival,
                                         task.scenario["ratio"]["max_states"].count());
    pace.progress(1);
    if (!task.request.save.empty()) save(task, ratio.witness.unroll(length != 0 ? length : 10'000));
    const Bound bound = against_opt ? policy->info().bound : nullptr;
    Json part{{"results",
               Json::array({joined(
                   case_json(cases[i]),
                   {{"against", rival.label()},
                    {"ratio", ratio.text()},
                    {"bound", bound != nullptr ? number(bound(policy->options, h, k)) : Json()},
                    {"states", ratio.states},
                    {"witness", witness_json(ratio.witness)}})})}};
    if (task.wants_view(i, cases.size())) {
      Input input(source_of(ratio.witness.unroll(1000)), {}, "the witness");
      part["views"] = step_views(task, input, {{cases[i]}}, Json::object(), rival);
    }
    return part;
  });
}

}  // namespace pagelab
