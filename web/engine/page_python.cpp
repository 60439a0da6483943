#include "web/engine/page_python.hpp"

#include "plugin/python_plugin.hpp"

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#endif

namespace pagelab {
namespace {

constexpr const char* plugin_file = "mine.py";

/// Python runs only while pagelab waits for a reply, so the calls go over in batches.
class PagePython final : public HostChannel {
 public:
  void say(std::string_view bytes) override { unsaid_ += bytes; }

  std::string hear() override {
    [[maybe_unused]] const std::string calls = std::exchange(unsaid_, "");
#ifdef __EMSCRIPTEN__
    // clang-format off
    void* reply = EM_ASM_PTR({
      return stringToNewUTF8(Module.askPython(HEAPU8.subarray($0, $0 + $1)));
    }, calls.data(), calls.size());
    // clang-format on
    const std::unique_ptr<void, void (*)(void*)> owner(reply, std::free);
    return static_cast<const char*>(reply);
#else
    fail("only the page has a Python of its own");
#endif
  }

 private:
  std::string unsaid_;
};

}  // namespace

std::unique_ptr<Plugin> page_plugin(Host& host) {
  std::unique_ptr<Runtime> runtime = open_python(plugin_file, std::make_unique<PagePython>());
  runtime->traits.runs_ahead = true;

  // It runs beside the built-in policies, so it must not hide one.
  std::string& name = runtime->traits.name;
  if (policy_called(name) != nullptr) name = "my-" + name;

  auto plugin = std::make_unique<Plugin>(plugin_file, std::move(runtime));
  plugin->on_doubt = [&host](const Diagnostic& doubt) { host.warn(doubt); };
  return plugin;
}

}  // namespace pagelab
