// The one function that JavaScript calls.
#include <chrono>
#include <filesystem>

#include "web/engine/requests.hpp"

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#endif

namespace pagelab {
namespace {

/// With a `folder`, a scenario can open only the files that are directly in it.
class ScriptHost final : public Host {
 public:
  Words notices;

  explicit ScriptHost(std::string folder) : folder_(std::move(folder)) {}

  bool has_file(const std::string& path) override {
    std::error_code unknown;
    const bool in_reach = folder_.empty() || path.find('/') == std::string::npos;
    return in_reach && std::filesystem::is_regular_file(folder_ + path, unknown);
  }

  InputFile open(const std::string& path) override {
    if (folder_.empty()) return InputFile(path);
    FileHandle file(has_file(path) ? std::fopen((folder_ + path).c_str(), "rb") : nullptr);
    if (!file) throw IoError(path + ": this file is not here; drop it on the page");
    return {path, std::move(file), std::filesystem::file_size(folder_ + path)};
  }

  void progress([[maybe_unused]] double share) override {
    if (Clock::now() < due_) return;
    due_ = Clock::now() + std::chrono::milliseconds(100);
#ifdef __EMSCRIPTEN__
    EM_ASM(Module.onProgress($0), share);
#endif
  }

 private:
  using Clock = std::chrono::steady_clock;

  void show_notice(const std::string& message) override { notices.push_back(message); }

  std::string folder_;
  Clock::time_point due_ = Clock::now() + std::chrono::milliseconds(100);
};

}  // namespace
}  // namespace pagelab

/// JSON in and out. The reply is valid until the next call.
extern "C" const char* ask(const char* text) {
  using namespace pagelab;
  static std::string reply;
  const Json request = Json::parse(text, nullptr, false);
  if (!request.is_object()) return R"({"error": "the text holds a broken character"})";
  ScriptHost host(request.value("folder", ""));
  // An object that grows copies what it holds, so the large parts go in last.
  Json found = serve(request, host);
  Json served{{"notices", host.notices}};
  served.get_ref<Json::object_t&>().reserve(found.size() + 1);
  for (const auto& item : found.items()) served[item.key()] = std::move(item.value());
  reply = text_of(served);
  return reply.c_str();
}
