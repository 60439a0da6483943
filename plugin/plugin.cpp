#include "plugin/plugin.hpp"

#include "kernel_sim/pager_of.hpp"
#include "plugin/build.hpp"
#include "plugin/plugin_policy.hpp"
#include "support/io/clean_text.hpp"

namespace pagelab {
namespace {

std::unique_ptr<Runtime> runtime_of(const std::string& file, const std::string& built) {
  if (language_of(file) == Language::python) return open_python(built);
  return open_library(built, binding_for(file));
}

/// A hook that is never called would give wrong counts without a word.
void refuse_idle_hooks(const Traits& traits) {
  const bool sees_bits = traits.sees == Sees::bits;
  if (sees_bits && traits.hears_hits)
    fail("it sees only bits, so nothing calls on_hit; remove that, and read the referenced bits");
  if (!sees_bits && (traits.ticks || traits.attaches))
    fail("nothing calls {}, which is only for a plug-in that sees bits; set sees to that",
         traits.ticks ? "on_tick" : "attach");
  if (traits.ticks && traits.period == 0)
    fail("nothing calls on_tick; beside sees, set period to the number of events between ticks");
}

}  // namespace

Plugin::Plugin(const std::string& file, const std::string& built)
    : Plugin(file, at({file}, [&] { return runtime_of(file, built); })) {}

Plugin::Plugin(const std::string& file, std::unique_ptr<Runtime> runtime)
    : place_{file}, runtime_(std::move(runtime)) {
  at(place_, [&] { refuse_idle_hooks(traits()); });

  idle_kind_ = kind_made_by(CALL_CREATE_IDLE);
  kind_ = kind_made_by(CALL_CREATE);
  kind_.idle = &idle_kind_;
}

PolicyKind Plugin::kind_made_by(std::uint32_t creation) {
  const auto make = [this, creation](const Setup& setup,
                                     const Future& future) -> std::unique_ptr<Pager> {
    return std::make_unique<PagerOf<PluginPolicy>>(setup.frames,
                                                   PluginPolicy(*this, creation, setup, future));
  };

  return {.info = {.name = clean_text(traits().name),
                   .rule = "A plug-in.",
                   .randomized = traits().randomized,
                   .reads_modified = true,
                   .can_be_sampled = never},
          .sees = traits().sees,
          .make = make,
          .foreign = true,
          .wait = [this] { finish(); }};
}

const PolicyKind& Plugins::load(const std::string& file, Host& host) {
  host.note_input(file);
  const std::string built = build_plugin(file, {file, folders_.emplace_back().path()});
  explain_crashes(
      fmt::format("pagelab: error: {}: the plug-in crashed; pagelab grade may find a short input "
                  "on which it does\n",
                  file));
  Plugin& plugin = plugins_.emplace_back(file, built);
  plugin.on_doubt = [&host](const Diagnostic& doubt) { host.warn(doubt); };
  return plugin.kind();
}

const PolicyKind& Plugins::add(const std::string& file, Host& host) {
  const Place place{file};
  const PolicyKind& kind = load(file, host);
  const std::string& name = kind.info.name;
  const PolicyKind* other = policy_called(name, kinds_);
  if (other != nullptr && other->foreign)
    fail_at(place, "the name {} is taken; try 'my-{}'", quote(name), name);
  // A later release may add a policy of any name, and must not turn an old plug-in away.
  if (other != nullptr)
    host.notice(
        place,
        fmt::format("its name hides the built-in policy {}; to compare them, call it 'my-{}'",
                    other->info.name, name));

  kinds_.push_back(&kind);
  return kind;
}

}  // namespace pagelab
