#include "grading/class/unwrap.hpp"
#include "grading/confinement.hpp"
#include "grading/grade.hpp"
#include "grading/plugin_submission.hpp"
#include "lab/analyses/analyses.hpp"

namespace pagelab {
namespace {

/// The policy to match, or the one to beat.
PolicyChoice reference_of(const Experiment& experiment, Host& host) {
  const auto& [reference, place] = experiment.against;
  if (const auto& rival = experiment.grade.beat.value) {
    if (reference) host.notice(place, "this has no effect, since there is a policy to beat");
    return *rival;
  }

  if (!reference) fail_for_want_of({"against", "grade.beat"}, "there is no reference policy");
  if (reference->info().randomized)
    fail_at(place, "a plug-in cannot match {}, which is randomized", reference->label());
  if (reference->info().varies_allocation)
    fail_at(place, "a plug-in cannot match {}, which gives frames back", reference->label());
  return *reference;
}

PluginRules rules_of(const GradeSettings& grade, const PolicyChoice& reference) {
  const bool is_contest = grade.beat.value.has_value();
  const Sees usual = reference.needs_future() && !is_contest ? Sees::future : Sees::references;
  return {grade.sees.value.value_or(usual), is_contest};
}

class LoadedPlugin final : public Submission {
 public:
  LoadedPlugin(Plugin& plugin, const PluginRules& rules) : plugin_(plugin), rules_(rules) {}

  Attempt attempt(const Task& task) override {
    RunSpec run = task.run();
    run.policy = {&plugin_.kind(), {}};
    try {
      const std::vector<Action> actions = actions_in(run);
      plugin_.finish();
      return {[actions, rules = rules_](const Task& meant) { return rules.judge(actions, meant); }};
    } catch (const InputError& error) {
      return {[refused = Refused{error.diagnostic()}](const Task&) { return refused; }};
    }
  }

  std::optional<ShortInput> as_short_input(const Task& task) const override {
    return as_scenario(task.run());
  }

 private:
  Plugin& plugin_;
  PluginRules rules_;
};

struct PluginLab {
  GradeSettings grade;
  PluginTerms terms;
  Plan plan;
};

PluginLab read_plugin_lab(const Scenario& scenario, const Request& request, Host& host) {
  const Sweep sweep = scenario.read(
      "grade",
      input_keys +
          "frames preload free_frames hand kernel.scope kernel.allocation kernel.first_touch_dirty "
          "against write_cost sweep quiz.student grade.time_limit grade.memory_limit grade.points "
          "grade.hidden grade.show_hidden grade.total_time "
          "grade.sees grade.beat grade.user grade.allow grade.confine",
      request, host);
  const Experiment& experiment = sweep.front();

  const PolicyChoice reference = reference_of(experiment, host);
  const GradeSettings& grade = experiment.grade;
  const PluginRules rules = rules_of(grade, reference);
  // To know the future is no help in matching a policy that does not.
  const bool future_helps = rules.is_contest || reference.needs_future();
  return {grade,
          {rules, {grade.seconds, grade.bytes}, !future_helps || rules.most_seen == Sees::future},
          plan_checks(sweep, {reference}, Graded::plugin, host)};
}

}  // namespace

std::vector<Check> check_loaded(Plugin& plugin, const Scenario& scenario, Host& host) {
  const PluginLab lab = read_plugin_lab(scenario, {}, host);
  at(plugin.place(), [&] { lab.terms.rules.admit(plugin.kind().sees); });

  LoadedPlugin submission(plugin, lab.terms.rules);
  Budget unlimited;
  return examine(submission, lab.plan, lab.grade, unlimited);
}

Assignment plugin_assignment(const Scenario& scenario, const Request& request, const Intake& intake,
                             Host& host) {
  Words plugins = intake.secrets;  // The students', and the instructor's.
  Request noting = request;
  noting.load_plugin = [&](const std::string& path) {
    plugins.push_back(path);
    return request.load_plugin(path);
  };

  PluginLab lab = read_plugin_lab(scenario, noting, host);
  lab.terms.secrets = secrets_of(scenario, plugins);
  lab.terms.confinement = confinement_for(lab.grade, lab.terms.secrets, host);

  const auto mark = [=, unreadable = intake.unreadable, &host](const Handin& handin,
                                                               Budget& budget) {
    std::optional<LoneFile> file;
    std::optional<PluginSubmission> submission;
    try {
      file.emplace(handin, Words{".c", ".cc", ".cpp", ".cxx", ".py"}, "victim");
      if (unreadable == Unreadable::fails && !host.has_file(file->path()))
        fail_at({file->path()}, "there is no such file");
      submission.emplace(file->path(), lab.terms, budget, host);
    } catch (const InputError& error) {
      return Marksheet{handin.student, fail_all(lab.plan, Unusable{error.diagnostic()}),
                       file ? file->scratch() : ""};
    }
    return Marksheet{handin.student, examine(*submission, lab.plan, lab.grade, budget),
                     file->scratch()};
  };
  return {"policy", mark, lab.grade};
}

}  // namespace pagelab
