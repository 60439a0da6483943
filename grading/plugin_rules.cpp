#include "grading/plugin_rules.hpp"

#include "lab/results/results.hpp"

namespace pagelab {
namespace {

std::string what_is_seen(Sees sees) {
  switch (sees) {
    case Sees::bits: return "the R and M bits";
    case Sees::references: return "the references so far";
    default: return "the future";
  }
}

std::uint64_t faults_among(const std::vector<Action>& actions) {
  return static_cast<std::uint64_t>(std::ranges::count_if(actions, &Action::fault));
}

Finding in_contest(const std::vector<Action>& actions, const Task& rival) {
  Contest contest = rival.kept<Contest>([&] {
    RunSpec optimal = rival.run();
    optimal.policy = find_policy("opt");
    return Contest{.rival = rival.run().policy.label(),
                   .rival_faults = faults_among(rival.actions()),
                   .opt_faults = faults_among(actions_in(optimal))};
  });
  contest.faults = faults_among(actions);
  return contest;
}

/// A slip is judged by its victims. Equal counts could be chance, and would be no explanation.
bool asks_for_opt(const Task& meant) {
  return &meant.run() == &meant.asked() &&
         meant.run().policy.info().shortcut == Shortcut::opt_stack;
}

Finding by_count(const std::vector<Action>& actions, const Task& opt) {
  const NotOptimal counts{faults_among(actions), faults_among(opt.actions())};
  if (counts.faults > counts.opt_faults) return counts;
  return Passed{};
}

Finding by_victims(const std::vector<Action>& actions, const Task& meant) {
  const std::vector<Action>& right = meant.actions();
  const RunSpec& run = meant.run();
  const auto [theirs, ours] = std::ranges::mismatch(actions, right);
  if (ours == right.end()) return Passed{right.size(), run.policy.label()};

  const auto victim_of = [&](const Action& action) -> std::optional<std::string> {
    if (!action.victim) return std::nullopt;
    return label_of(*action.victim, *run.legend).text();
  };
  const auto index = static_cast<std::size_t>(ours - right.begin());
  const Reference access = run.accesses()[index];
  return WrongVictim{.step = index + 1,
                     .page = label_of(PageOf{access.pid, access.page}, *run.legend).text(),
                     .reference = run.policy.label(),
                     .expected = victim_of(*ours),
                     .got = victim_of(*theirs)};
}

}  // namespace

void PluginRules::admit(Sees sees) const {
  if (sees <= most_seen) return;
  fail("it sees {}, but this lab allows only {}; set its sees to {}", what_is_seen(sees),
       what_is_seen(most_seen), most_seen == Sees::bits ? "bits" : "references");
}

Finding PluginRules::judge(const std::vector<Action>& actions, const Task& meant) const {
  if (is_contest) return in_contest(actions, meant);
  return asks_for_opt(meant) ? by_count(actions, meant) : by_victims(actions, meant);
}

std::optional<ShortInput> as_scenario(const RunSpec& run) {
  if (run.legend->multiprocess || run.config.start.is_stated()) return std::nullopt;

  ShortInput input;
  input.scenario = {{"frames", std::to_string(run.frames)},
                    {"workload.refs", reference_string(run.accesses(), *run.legend)}};

  Words preload;
  for (const Page page : run.config.start.preload) preload.push_back(run.legend->pages.label(page));
  if (!preload.empty()) input.scenario.push_back({"preload", join(preload, " ")});
  return input;
}

}  // namespace pagelab
