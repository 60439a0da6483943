#include "grading/class/handins.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "support/io/archive.hpp"
#include "support/io/clean_text.hpp"

namespace pagelab {

namespace {

namespace fs = std::filesystem;

/// A file or a folder that belongs to one student.
struct Entry {
  std::string name;  // A folder's ends in a /.
  std::string path;
  std::string problem = {};
};

std::string entry_name(const fs::path& path) {
  std::error_code unknown;
  const fs::path whole = fs::absolute(path).lexically_normal();
  return (whole.has_filename() ? whole : whole.parent_path()).filename().string() +
         (fs::is_directory(path, unknown) ? "/" : "");
}

/// A name that no system made is the student's own.
Upload upload_of(const std::string& name) {
  if (auto upload = upload_called(name)) return *upload;

  const bool is_folder = name.ends_with('/');
  Upload upload{
      {clean_text(is_folder ? name.substr(0, name.size() - 1) : without_archive_ending(name))},
      is_folder ? "" : name};

  // Namesakes are shown with their ids, as in "Ada One (101)". A browser's (1) is no id.
  const Words parts = split(upload.student.name, "()");
  if (parts.size() == 2 && parts[1].size() > 1 && made_of(parts[1], "0123456789"))
    upload.student.id = parts[1];
  return upload;
}

/// All that one student uploaded in one attempt has the same key.
std::string key_of(const Upload& upload, const std::string& path) {
  const Student& student = upload.student;
  return student.system == Lms::none ? path
                                     : student.name + "/" + student.id + "/" + upload.attempt;
}

/// Blackboard puts the assignment's name before each username, and either may hold a _.
void drop_assignment_name(Handins& handins) {
  std::set<std::string> names;
  for (const Handin& handin : handins) {
    if (handin.student.system == Lms::blackboard) names.insert(handin.student.name);
  }
  if (names.empty()) return;

  const std::string first = *names.begin();
  const std::string shared(first.begin(), std::ranges::mismatch(first, *names.rbegin()).in1);
  for (Handin& handin : handins) {
    Student& student = handin.student;
    if (student.system == Lms::blackboard)
      student.id = student.name.erase(0, shared.rfind('_') + 1);
  }
}

void tell_namesakes_apart(Handins& handins) {
  std::map<std::string, int> counts;
  for (const Handin& handin : handins) ++counts[handin.student.name];
  for (Handin& handin : handins) {
    Student& student = handin.student;
    if (counts[student.name] == 1) continue;
    student.aliases.push_back(student.name);
    student.name = student.id.empty() ? handin.path : student.name + " (" + student.id + ")";
  }
}

Handins by_student(const std::vector<Entry>& entries, bool shows_paths) {
  Handins handins;
  std::map<std::string, std::pair<std::size_t, std::string>> known;  // A position, and its attempt.
  for (const Entry& entry : entries) {
    Upload upload = upload_of(entry.name);
    if (!upload.is_submission) continue;

    const std::string attempt = std::exchange(upload.attempt, "");
    auto& [position, latest] =
        known.try_emplace(key_of(upload, entry.path), handins.size(), attempt).first->second;
    const Handin fresh{upload.student, shows_paths ? entry.path : clean_text(entry.name)};
    if (position == handins.size()) handins.push_back(fresh);
    if (attempt < latest) continue;
    if (attempt > std::exchange(latest, attempt)) handins[position] = fresh;

    handins[position].parts.push_back({entry.path, made_of(upload.file, ".") ? "_" : upload.file});
    if (!entry.problem.empty()) handins[position].problem = entry.problem;
  }

  drop_assignment_name(handins);
  tell_namesakes_apart(handins);
  return handins;
}

/// The first part of `path`, with its / if it has one.
std::string first_part(std::string_view path) {
  return std::string(path.substr(0, std::min(path.find('/'), path.size() - 1) + 1));
}

std::set<std::string> names_under(const std::string& folder, const Words& paths) {
  std::set<std::string> names;
  for (const std::string& path : paths) {
    if (path.size() > folder.size() && path.starts_with(folder))
      names.insert(first_part(path.substr(folder.size())));
  }
  std::erase_if(names, is_clutter);
  return names;
}

/// Two levels of what a folder holds.
Words paths_in_folder(const fs::path& folder) {
  Words paths;
  for (const fs::path& entry : fs::directory_iterator(folder)) {
    const std::string name = paths.emplace_back(entry_name(entry));
    std::error_code unreadable;
    for (const fs::path& inner : fs::directory_iterator(entry, unreadable))
      paths.push_back(name + entry_name(inner));
  }
  return paths;
}

bool is_upload(const std::string& name) { return upload_called(name).has_value(); }

bool is_bundle(const std::string& name) { return name.ends_with('/') || is_archive_name(name); }

/// The one folder that holds the whole class, or else "".
std::string wrapper_in(const Words& paths, LoneFiles lone_files) {
  const std::set<std::string> top = names_under("", paths);
  if (top.size() != 1 || !top.begin()->ends_with('/') || is_upload(*top.begin())) return "";

  const std::set<std::string> inside = names_under(*top.begin(), paths);
  const auto handins = lone_files == LoneFiles::are_handins
                           ? std::ssize(inside)
                           : std::ranges::count_if(inside, is_bundle);
  return handins > 1 || std::ranges::any_of(inside, is_upload) ? *top.begin() : "";
}

/// Removes the `names` that are no student's, such as a list of the class.
void pass_over_strays(std::set<std::string>& names, LoneFiles lone_files, const Place& place,
                      Host& host) {
  const bool has_uploads = std::ranges::any_of(names, is_upload);
  const bool takes_files = !has_uploads && (lone_files == LoneFiles::are_handins ||
                                            std::ranges::none_of(names, is_bundle));
  std::erase_if(names, [&](const std::string& name) {
    if (takes_files || is_upload(name) || is_bundle(name)) return false;
    host.warn({.place = place,
               .message = quote(name) + " is in no student's folder, so it is not graded"});
    return true;
  });
}

}  // namespace

bool is_clutter(std::string_view name) {
  return name.starts_with('.') || name.starts_with("__MACOSX");
}

Handins handins_of_files(const Words& paths) {
  Handins handins;
  for (const std::string& path : paths) handins.push_back({{path}, path});
  return handins;
}

Handins handins_at(const Words& paths) {
  std::vector<Entry> entries;
  for (const std::string& path : paths) entries.push_back({entry_name(path), path});
  return by_student(entries, true);
}

Handins handins_in(const std::string& download, LoneFiles lone_files,
                   const TemporaryFolder& scratch, Host& host) {
  std::error_code unknown;
  if (!fs::exists(download, unknown)) fail_at({download}, "there is no such folder or archive");
  const bool is_folder = fs::is_directory(download, unknown);
  const Words paths = is_folder ? paths_in_folder(download) : paths_in_archive(download);
  const std::string wrapper = wrapper_in(paths, lone_files);
  std::set<std::string> names = names_under(wrapper, paths);
  pass_over_strays(names, lone_files, {download}, host);

  std::map<std::string, Allowance> allowances;
  const auto allowance_for = [&](const std::string& name) {
    return &allowances[key_of(upload_of(name), name)];
  };
  if (!is_folder) {
    unpack(download, scratch.path(), [&](const std::string& path) {
      const std::string name =
          path.starts_with(wrapper) ? first_part(path.substr(wrapper.size())) : "";
      return names.contains(name) ? allowance_for(name) : nullptr;
    });
  }

  std::vector<Entry> entries;
  for (const std::string& name : names)
    entries.push_back({name, fs::path(is_folder ? download : scratch.path()) / wrapper / name,
                       allowance_for(name)->problem});
  Handins handins = by_student(entries, false);
  if (handins.empty()) fail_at({download}, "it holds no submissions");

  // Of ada.csv, the student is ada.
  for (Handin& handin : handins) {
    if (handin.student.name == handin.parts.front().name)
      handin.student.name = fs::path(handin.student.name).stem();
  }
  tell_namesakes_apart(handins);
  return handins;
}

}  // namespace pagelab
