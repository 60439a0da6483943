#include "cli/work/grade_files.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "support/io/output_file.hpp"
#include "support/unicode.hpp"
#include "views/view.hpp"

namespace pagelab {

namespace {

/// A name is the student's own text, so it must not lead out of the folder.
std::string file_name_for(const StudentRecord& student) {
  constexpr std::size_t longest = 200;
  std::string name;
  for (std::string_view rest = student.student; !rest.empty() && name.size() < longest;) {
    const auto [code, bytes] = take_character(rest);
    const bool is_odd =
        code < ' ' || made_of(bytes, "/\\:*?\"<>|") || (name.empty() && made_of(bytes, ".-"));
    name += is_odd ? "_" : bytes;
  }
  return name;
}

}  // namespace

void make_folder(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw IoError(error.message(), folder);
}

void write_handout(const ProgramLab& lab, const std::string& folder, Console& host) {
  const std::vector<HandoutFile> files = handout_of(lab, host);
  for (const HandoutFile& file : files) host.guard().add_output(folder + "/" + file.name);

  // An older handout may show what is hidden by now.
  std::error_code error;
  Words stale;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    const std::string name = entry.path().filename();
    if (is_sample_name(name) && !contains(names_of(files), name)) stale.push_back(entry.path());
  }
  for (const std::string& path : stale) host.guard().add_output(path);
  for (const std::string& path : stale) std::filesystem::remove(path);

  make_folder(folder);

  for (const HandoutFile& file : files) write_file(folder + "/" + file.name, file.text);
  host.notice({folder},
              fmt::format("wrote {} files; {} lists them", files.size(), files.back().name));
}

void write_feedback(const Grades& grades, const std::string& folder, Console& host) {
  Words paths;
  std::set<std::string> taken;
  for (const StudentRecord& student : grades.students) {
    std::string name = file_name_for(student);
    while (!taken.insert(lower(name)).second) name += "_";
    host.guard().add_output(paths.emplace_back(std::filesystem::path(folder) / (name + ".txt")));
  }

  std::span<const GradeRecord> checks = grades.results;
  for (auto path = paths.begin(); const StudentRecord& student : grades.students) {
    write_file(*path++, to_text(feedback_of(student, checks.first(student.checks)), {}));
    checks = checks.subspan(student.checks);
  }
}

}  // namespace pagelab
