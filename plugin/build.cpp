#include "plugin/build.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "plugin/own_statics.hpp"
#include "support/error.hpp"
#include "support/io/clean_text.hpp"
#include "support/io/output_file.hpp"

namespace pagelab {

namespace {

bool is_library(const std::string& file) {
  std::string start(4, ' ');
  std::ifstream(file, std::ios::binary).read(start.data(), 4);
  return start == "\177ELF";
}

/// The command that `variable` names, or else the `usual` one from a Debian `package`.
Words tool_for(const std::string& file, const char* variable, const char* usual,
               const char* package) {
  const char* chosen = std::getenv(variable);
  Words command = split(chosen != nullptr ? chosen : "", " ");
  if (command.empty()) command = {usual};
  if (!is_installed(command.front()))
    throw IoError(fmt::format("{} needs {}; on Debian or Ubuntu: sudo apt-get install {}", file,
                              command.front(), package));
  return command;
}

}  // namespace

Language language_of(const std::string& file) {
  const std::string ending = lower(std::filesystem::path(file).extension().string());
  return ending == ".c"                              ? Language::c
         : contains({".cc", ".cpp", ".cxx"}, ending) ? Language::cpp
         : ending == ".py"                           ? Language::python
                                                     : Language::compiled;
}

Binding binding_for(const std::string& file) {
  return language_of(file) == Language::compiled ? Binding::own_first : Binding::as_linked;
}

Words python_for(const std::string& file) { return tool_for(file, "PYTHON", "python3", "python3"); }

Outcome compile_plugin(const std::string& file, const BuildSite& site, const Words& more) {
  write_file(site.file("pagelab_policy.h"), text_named("pagelab_policy.h", plugin_files()));
  const bool is_c = language_of(file) == Language::c;
  const std::string source = site.source.starts_with('-') ? "./" + site.source : site.source;
  Words command = is_c ? tool_for(file, "CC", "cc", "g++") : tool_for(file, "CXX", "c++", "g++");
  command.insert(command.end(), {is_c ? "-std=gnu11" : "-std=gnu++20", "-x", is_c ? "c" : "c++",
                                 "-I", site.folder, source});
  // This header comes first, so that an older copy beside the source is passed over. In C it must
  // not draw in the system's headers yet, or the source's own _GNU_SOURCE would come too late.
  command.insert(command.end(), {"-include", site.file("pagelab_policy.h")});
  if (is_c) command.emplace_back("-ffreestanding");
  command.emplace_back("-fno-builtin");  // Or Clang takes a global `index` for the C library's.
  command.insert(command.end(), more.begin(), more.end());
  command.emplace_back("-lm");
  return site.run(command);
}

void fail_to_build(const Place& place, std::string_view tool, const Outcome& outcome) {
  constexpr std::size_t most_shown = 4000;
  const std::string said = outcome.err.empty() ? outcome.out : outcome.err;
  fail_at(place, "{} {}:\n{}", tool, outcome.ending.text(),
          trim(clean_text(said.substr(0, most_shown))));
}

std::string build_plugin(const std::string& file, const BuildSite& site) {
  const InputFile readable(file);
  const Language language = language_of(file);
  // A missing Python is no fault of the plug-in, so it is told before any check can fail for it.
  if (language == Language::python) python_for(file);
  if (language == Language::compiled && !is_library(file))
    fail_at({file}, "a plug-in is a shared library, or has the ending .c, .cc, .cpp, .cxx or .py");
  if (language == Language::python) return site.source;

  std::string library = site.file("plugin.so");
  if (language == Language::compiled)
    return copy_with_own_statics(file, library) ? library : site.source;

  // Its other names stay its own. Or a hook called `access` would be the C library's function.
  const std::string exports = site.file("exports");
  write_file(exports, "{ global: pagelab_plugin; local: *; };\n");

  const Outcome compiled = compile_plugin(
      file, site,
      {"-O2", "-shared", "-fPIC", "-Xlinker", "--version-script=" + exports, "-o", library});
  if (!compiled.ending.succeeded()) fail_to_build({file}, "the compiler", compiled);
  return library;
}

}  // namespace pagelab
