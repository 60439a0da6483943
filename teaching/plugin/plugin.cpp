#include "teaching/plugin/plugin.hpp"

#include <deque>
#include <set>

#include "kernel_sim/pager_of.hpp"
#include "support/io/text_decoder.hpp"
#include "teaching/plugin/build.hpp"
#include "teaching/plugin/hooks.hpp"

namespace pagelab {

namespace {

class PluginPolicy final : public Policy {
 public:
  PluginPolicy(Plugin& plugin, const Setup& setup)
      : plugin_(&plugin), frames_(setup.frames), hooks_(plugin.create(setup.frames, setup.seed)) {}

  void on_fault(Page page) override { wanted_ = page; }
  void on_load(Frame frame, Memory memory) override { hooks_->on_load(access(frame, memory)); }
  void on_hit(Frame frame, Memory memory) override { hooks_->on_hit(access(frame, memory)); }
  void on_remove(Frame frame) override { hooks_->on_remove(raw(frame)); }

  Frame victim(Memory memory) override {
    return checked(hooks_->victim(raw(wanted_)), "victim() returned", memory);
  }

  std::string why(Frame, Memory) const override { return "chosen by the plug-in"; }

  void describe(State& state, Memory memory) const override {
    if (!plugin_->describes) {
      state.not_finite =
          "this plug-in has no describe function to list them; see: pagelab show plugin-header";
      return;
    }
    std::vector<Frame> frames = memory.resident();
    const std::vector<Fact> facts = hooks_->describe();
    const bool noted = std::ranges::any_of(
        facts, [](const Fact& fact) { return fact.kind != Fact::Kind::number && fact.note != 0; });
    std::vector<State::Item> items;
    for (const auto& [kind, subject, number] : facts) {
      const auto note = noted ? std::optional(number) : std::nullopt;
      if (kind == Fact::Kind::number) state.set("number", number);
      if (kind == Fact::Kind::page) items.push_back({Page{subject}, note});
      if (kind != Fact::Kind::frame) continue;
      const Frame frame = checked(static_cast<std::int64_t>(subject), "describe() named", memory);
      if (std::ranges::binary_search(frames, frame)) items.push_back({memory.page(frame), note});
    }
    std::set<Page> listed;
    for (const State::Item& item : items) listed.insert(item.page);
    std::erase_if(frames, [&](Frame frame) { return listed.contains(memory.page(frame)); });
    state.add("in its order", std::move(items));
    if (!frames.empty()) state.add("the rest, by frame", memory, frames);
  }

 private:
  static pagelab_access access(Frame frame, Memory memory) {
    return {raw(memory.page(frame)), memory.now(), raw(frame), memory.modified(frame) ? 1U : 0U};
  }

  Frame checked(std::int64_t frame, std::string_view how, Memory memory) const {
    if (frame < 0 || frame >= frames_) {
      fail_at(plugin_->name, "at step {}, {} frame {}, but the frames are 0 to {}", memory.now(),
              how, frame, frames_ - 1);
    }
    return static_cast<Frame>(frame);
  }

  const Plugin* plugin_;
  std::uint32_t frames_;
  std::shared_ptr<Hooks> hooks_;
  Page wanted_{};
};

struct Loaded {
  std::unique_ptr<Plugin> plugin;
  PolicyKind kind;
};

std::deque<Loaded> loaded;

}  // namespace

const PolicyKind& load_plugin(const std::string& built) {
  std::unique_ptr<Plugin> plugin =
      language_of(built) == Language::python ? open_python(built) : open_library(built);
  const auto make = [&of = *plugin](const Setup& setup, const Future&) -> std::unique_ptr<Pager> {
    return std::make_unique<PagerOf<PluginPolicy>>(setup.frames, PluginPolicy(of, setup));
  };
  const PolicyInfo info{.name = clean_text(plugin->name),
                        .rule = "A plug-in.",
                        .randomized = plugin->randomized,
                        .reads_modified = true};
  return loaded.emplace_back(Loaded{std::move(plugin), {info, Sees::references, make, true}}).kind;
}

void finish_plugins() {
  for (const Loaded& each : loaded) each.plugin->finish();
}

const PolicyKind& load_plugin_to_run(const std::string& file,
                                     const std::vector<const PolicyKind*>& others, Host& host) {
  TemporaryFolder folder;
  const std::string library = build_plugin(file, folder);
  explain_crashes(
      fmt::format("pagelab: error: {}: the plug-in crashed; pagelab grade may find a short input "
                  "on which it does\n",
                  file));
  const PolicyKind& plugin = *at(file, [&] { return &load_plugin(library); });
  const std::string& name = plugin.info.name;
  const PolicyKind* other = policy_called(name, others);
  if (other != nullptr && other->foreign)
    fail_at(file, "the name {} is taken; try 'my-{}'", quote(name), name);
  // A later release may add a policy of any name, and must not turn an old plug-in away.
  if (other != nullptr)
    host.notice(
        fmt::format("{}: its name hides the built-in policy {}; to compare them, call it 'my-{}'",
                    file, other->info.name, name));
  return plugin;
}

}  // namespace pagelab
