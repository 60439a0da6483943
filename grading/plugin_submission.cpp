#include "grading/plugin_submission.hpp"

#include <filesystem>

#include "plugin/library_host.hpp"
#include "plugin/neighbours.hpp"
#include "plugin/plugin.hpp"
#include "plugin/python_plugin.hpp"
#include "support/process/conversation.hpp"

namespace pagelab {
namespace {

/// The plug-in's process ended before the input did.
struct HostEnded : std::exception {
  explicit HostEnded(const Ending& how) : ending(how) {}
  Ending ending;
};

class ConfinedHost final : public HostChannel {
 public:
  explicit ConfinedHost(const Job& job) : host_(job) {}

  void say(std::string_view bytes) override { host_.say(bytes); }
  std::string hear() override {
    std::optional<std::string> line = host_.hear();
    if (!line) throw HostEnded(host_.end());
    return std::move(*line);
  }

 private:
  Conversation host_;
};

/// Copies the plug-in with its own headers or modules, and makes a folder for what is built.
BuildSite site_in(const Workspace& workspace, const std::string& file, const Words& secrets) {
  const std::filesystem::path path(file);
  const InputFile readable(file);
  workspace.add(file, path.filename());
  for (const std::string& name : neighbours_of(file, secrets))
    workspace.add(path.parent_path() / name, name);

  const std::string products = workspace.folder() + "/.built";
  std::filesystem::create_directory(products);
  return {path.filename(), products, [&workspace](const Words& command) {
            return run_to_end(workspace.job(command, build_limits));
          }};
}

}  // namespace

PluginSubmission::PluginSubmission(const std::string& file, const PluginTerms& terms,
                                   const Budget& budget, Host& host)
    : file_(file), terms_(terms), workspace_(terms.confinement, budget) {
  const BuildSite site = site_in(workspace_, file, terms.secrets);
  const std::string built = build_plugin(file, site);
  host_command_ = language_of(file) == Language::python
                      ? python_host_command(built)
                      : library_host_command(built, binding_for(file));

  sanitizer_.emplace(file, site, workspace_, host);
  workspace_.keep();
}

Job PluginSubmission::host_for(const RunSpec& run) const {
  constexpr double seconds_per_message = 20e-6;  // That time is pagelab's, not the plug-in's.
  Limits limits = terms_.limits;
  limits.seconds += seconds_per_message * static_cast<double>(run.events->size());

  workspace_.reset();
  Job job = workspace_.job(host_command_, limits);
  job.has_channel = true;
  job.is_repeatable = language_of(file_) == Language::python;
  return job;
}

PluginSubmission::Played PluginSubmission::play(RunSpec run, Pace pace, CallLog* log) const {
  bool is_admitted = false;
  try {
    std::unique_ptr<Runtime> runtime = at(
        {file_}, [&] { return open_python(file_, std::make_unique<ConfinedHost>(host_for(run))); });
    runtime->traits.runs_ahead =
        terms_.may_run_ahead && pace == Pace::fastest && runtime->traits.sees == Sees::references;
    Plugin plugin(file_, std::move(runtime));
    at(plugin.place(), [&] { terms_.rules.admit(plugin.kind().sees); });
    is_admitted = true;

    if (log != nullptr) plugin.on_call = [log](const PluginCall& call) { log->add(call); };
    run.policy = {&plugin.kind(), {}};
    std::vector<Action> actions = actions_in(run);
    plugin.finish();
    return actions;
  } catch (const HostEnded& ended) {
    return finding_for(ended.ending, terms_.limits);
  } catch (const InputError& error) {
    return is_admitted ? Finding(Refused{error.diagnostic()}) : Unusable{error.diagnostic()};
  }
}

Attempt PluginSubmission::attempt_of(Played played) const {
  return {[rules = terms_.rules, played = std::move(played)](const Task& meant) {
    const auto* actions = std::get_if<std::vector<Action>>(&played);
    return actions != nullptr ? rules.judge(*actions, meant) : std::get<Finding>(played);
  }};
}

Attempt PluginSubmission::attempt(const Task& task) {
  return attempt_of(play(task.run(), Pace::fastest, nullptr));
}

Attempt PluginSubmission::careful_attempt(const Task& task) {
  if (!sanitizer_->works()) return attempt(task);

  std::optional<CallLog> log(std::in_place);
  Played played = play(task.run(), Pace::fastest, &*log);
  const auto* failure = std::get_if<Finding>(&played);
  const bool stopped = failure != nullptr && (std::holds_alternative<Crashed>(*failure) ||
                                              std::holds_alternative<Refused>(*failure));
  // If it stopped while it was ahead, its last calls are not known here.
  if (stopped) play(task.run(), Pace::call_by_call, &log.emplace());

  if (failure == nullptr || stopped) {
    if (const auto misuse = sanitizer_->misuse(*log, terms_.limits)) played = Finding{*misuse};
  }
  return attempt_of(std::move(played));
}

std::optional<ShortInput> PluginSubmission::as_short_input(const Task& task) const {
  return as_scenario(task.run());
}

}  // namespace pagelab
