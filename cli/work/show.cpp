#include <filesystem>
#include "cli/work/work.hpp"
#include "lab/scenario/schema.hpp"
#include "plugin/build.hpp"

namespace pagelab {
namespace {

/// What `show` writes is there to be edited.
void refuse_replacing_work(const std::string& path, std::string_view text) {
  std::error_code unknown;
  if (is_written_in_place(path) || !std::filesystem::exists(path, unknown)) return;

  std::string old(text.size() + 1, ' ');
  old.resize(InputFile(path).read(old));
  if (!old.empty() && old != text)
    fail_at({path}, "this file holds something else; remove it, or choose another name");
}

}  // namespace

bool show_file(const CommandLine& line, Console& console) {
  const std::string schema = scenario_schema().dump(2) + "\n";
  const std::string manual = manual_page();
  const std::string completion = bash_completion();

  std::vector<Embedded> files = labs();
  files.insert(files.end(),
               {{"schema", schema},
                {"plugin-header", named("file", "pagelab_policy.h", plugin_files()).text},
                {"plugin-example", named("file", "example.c", plugin_files()).text},
                {"plugin-python", named("file", "example.py", plugin_files()).text},
                {"manual", manual},
                {"completion", completion}});

  if (line.arguments.empty()) fail("give the name of one of: {}", join(names_of(files), ", "));
  const std::string_view text = named("name", line.arguments.front(), files).text;
  refuse_replacing_work(line.output, text);
  Outputs(line, console.guard()).finish(text);
  return true;
}

}  // namespace pagelab
