#include "cli/outputs.hpp"

#include "cli/commands.hpp"
#include "support/cleanup.hpp"

namespace pagelab {

namespace {

/// Endings that promise something other than a text of pagelab's.
struct Promise {
  std::string endings;
  std::string what;
  std::string advice;
};

void refuse_false_ending(const std::string& path, const CommandLine& line) {
  const std::string for_charts = "for charts, write a report with --html and save them from there";
  std::vector<Promise> promises{
      {".png .jpg .jpeg .gif .webp .bmp .svg .eps", "a picture", for_charts},
      {".pdf .ps .doc .docx .odt .rtf .ppt .pptx", "a typeset document", "write .tex or .md"},
      {".xls .xlsx .ods .parquet", "a workbook", "write .csv, which a spreadsheet opens"},
      {".zip .tar .tgz .7z .bz2 .lz4", "an archive", "pagelab compresses .gz, .zst and .xz"}};
  if (path != line.html) promises.push_back({".html .htm", "a web page", "--html writes one"});
  // A plug-in's own modules and headers are inputs that pagelab never sees.
  if (line.command->name != "show")
    promises.push_back({".c .cc .cpp .cxx .h .hpp .py .so", "a program", "choose another name"});

  for (const auto& [endings, what, advice] : promises) {
    if (contains(split(endings, " "), ending_of(path)))
      fail_at({path}, "its ending says that it is {}, but it would be none; {}", what, advice);
  }
}

}  // namespace

Outputs::Outputs(const CommandLine& line, FileGuard& guard, Compression unless_named)
    : guard_(guard), main_(line.output) {
  Words paths;
  for (const std::string& path : {line.save, line.html, line.key, line.sheet, line.moodle,
                                  line.gradescope, line.points, line.gradebook, main_}) {
    if (path.empty()) continue;
    guard.add_output(path);
    refuse_false_ending(path, line);
    for (const std::string& other : paths) {
      if (path == other || (other != "-" && same_file(path, other)))
        fail_at({path}, "two outputs would go to the same place; choose another name");
    }
    paths.push_back(path);
  }
  for (const std::string& path : paths) {
    const OutputFile& opened = files_.try_emplace(path, path, unless_named).first->second;
    if (opened.is_draft()) outlive_closed_pipe();
  }
}

void Outputs::write(const std::string& path, std::string_view bytes) {
  if (!path.empty()) file(path).write(bytes);
}

OutputFile& Outputs::file(const std::string& path) { return files_.at(path); }

void Outputs::finish(std::string_view main) {
  guard_.require_no_clash();
  write(main_, main);
  for (auto& [path, file] : files_) file.flush();
  for (auto& [path, file] : files_) file.commit();
}

}  // namespace pagelab
