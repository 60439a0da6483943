#include "teaching/plugin/plugin.hpp"

#include <cstdlib>
#include <deque>
#include <filesystem>

#include "kernel_sim/pager_of.hpp"
#include "support/child.hpp"
#include "support/error.hpp"
#include "support/io/output_file.hpp"
#include "support/io/text_decoder.hpp"
#include "teaching/plugin/pagelab_policy.h"

namespace pagelab {

namespace {

class PluginPolicy final : public Policy {
 public:
  PluginPolicy(const pagelab_policy& hooks, const Setup& setup)
      : hooks_(&hooks),
        frames_(setup.frames),
        self_(hooks.create != nullptr ? hooks.create(setup.frames, raw(setup.seed)) : nullptr,
              [&hooks](void* self) {
                if (hooks.destroy != nullptr) hooks.destroy(self);
              }) {}

  void on_fault(Page page) override { wanted_ = page; }
  void on_load(Frame frame, Memory memory) override { tell(hooks_->on_load, frame, memory); }
  void on_hit(Frame frame, Memory memory) override { tell(hooks_->on_hit, frame, memory); }
  void on_remove(Frame frame) override {
    if (hooks_->on_remove != nullptr) hooks_->on_remove(self_.get(), raw(frame));
  }

  Frame victim(Memory memory) override {
    const std::uint32_t frame = hooks_->victim(self_.get(), raw(wanted_));
    if (frame >= frames_) {
      fail_at(hooks_->name, "at step {}, victim() returned frame {}, but the frames are 0 to {}",
              memory.now(), static_cast<std::int32_t>(frame), frames_ - 1);
    }
    return Frame{frame};
  }

  std::string why(Frame, Memory) const override { return "chosen by the plug-in"; }
  void describe(State&, Memory) const override {}

 private:
  void tell(void (*hook)(void*, const pagelab_access*), Frame frame, Memory memory) const {
    const pagelab_access access{raw(memory.page(frame)), memory.now(), raw(frame),
                                memory.modified(frame) ? 1U : 0U};
    if (hook != nullptr) hook(self_.get(), &access);
  }

  const pagelab_policy* hooks_;
  std::uint32_t frames_;
  std::shared_ptr<void> self_;
  Page wanted_{};
};

}  // namespace

std::string build_plugin(const std::string& file, TemporaryFolder& folder) {
  const InputFile readable(file);
  const std::string ending = lower(std::filesystem::path(file).extension().string());
  const bool is_c = ending == ".c";
  if (!is_c && !contains({".cc", ".cpp", ".cxx"}, ending)) return file;

  const char* chosen = std::getenv(is_c ? "CC" : "CXX");
  Words command = split(chosen != nullptr ? chosen : "", " ");
  if (command.empty()) command = {is_c ? "cc" : "c++"};
  if (!is_installed(command.front()))
    throw IoError(
        fmt::format("compiling {} needs {}; on Debian or Ubuntu: sudo apt-get install g++", file,
                    command.front()));
  write_file(folder.file("pagelab_policy.h"), text_named("pagelab_policy.h", plugin_files()));
  const std::string library = folder.file("plugin.so");
  command.insert(command.end(), {is_c ? "-std=gnu11" : "-std=gnu++20", "-O2", "-shared", "-fPIC",
                                 "-I", folder.path(), "-o", library, "-x", is_c ? "c" : "c++",
                                 file.starts_with('-') ? "./" + file : file, "-lm"});
  const Outcome compiled = run_command({60, std::uint64_t{4} << 30}, command);
  if (!compiled.failure.empty())
    fail_at(file, "the compiler {}:\n{}", compiled.failure,
            trim(clean_text(compiled.output.substr(0, 4000))));
  return library;
}

const PolicyKind& load_plugin(const std::string& library) {
  static std::deque<PolicyKind> loaded;
  const auto* hooks = static_cast<const pagelab_policy*>(load_symbol(library, "pagelab_plugin"));
  if (hooks == nullptr) fail("it does not define pagelab_plugin; see: pagelab show plugin-example");
  if (hooks->version != PAGELAB_POLICY_VERSION)
    fail("its version is {}, but this pagelab loads version {}", hooks->version,
         PAGELAB_POLICY_VERSION);
  if (hooks->name == nullptr || *hooks->name == '\0' || hooks->victim == nullptr)
    fail("pagelab_plugin needs a name and a victim function");
  const auto make = [hooks](const Setup& setup, const Future&) -> std::unique_ptr<Pager> {
    return std::make_unique<PagerOf<PluginPolicy>>(setup.frames, PluginPolicy(*hooks, setup));
  };
  return loaded.emplace_back(PolicyKind{
      {.name = clean_text(hooks->name), .rule = "A plug-in.", .randomized = hooks->randomized != 0},
      Sees::references,
      make,
      true});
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
