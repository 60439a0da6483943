#include "web/engine/script_host.hpp"

#include <filesystem>

#include "cli/commands.hpp"
#include "cli/wording.hpp"

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#endif

namespace pagelab {

bool ScriptHost::has_file(const std::string& path) {
  std::error_code unknown;
  const bool in_reach = folder_.empty() || path.find('/') == std::string::npos;
  return in_reach && std::filesystem::is_regular_file(folder_ + path, unknown);
}

InputFile ScriptHost::open(const std::string& path) {
  if (folder_.empty()) return InputFile(path);

  FileHandle file(has_file(path) ? std::fopen((folder_ + path).c_str(), "rb") : nullptr);
  if (file) return {path, std::move(file), std::filesystem::file_size(folder_ + path)};
  missing_files.push_back(path);
  throw IoError("this file is not here; drop it on the page", path);
}

void ScriptHost::progress([[maybe_unused]] double share) {
  if (Clock::now() < due_) return;
  due_ = Clock::now() + between_reports;
#ifdef __EMSCRIPTEN__
  EM_ASM(Module.onProgress($0), share);
#endif
}

std::string ScriptHost::worded(const Diagnostic& diagnostic) const {
  return worded_with_flags(diagnostic, run_flags());
}

}  // namespace pagelab
