#include "grading/program/workspace.hpp"

#include <fstream>

#include "grading/program/copying.hpp"
#include "support/process/shell.hpp"

namespace pagelab {
namespace {

namespace fs = std::filesystem;

/// The path of a file in `folder`, if no link leads its own folder elsewhere.
std::optional<fs::path> within(const fs::path& folder, const std::string& name) {
  std::error_code unreadable;
  fs::path path = folder / name;
  if (fs::weakly_canonical(path.parent_path(), unreadable) != path.parent_path())
    return std::nullopt;
  return path;
}

void give_all(const std::string& folder, const Account& user) {
  user.give(folder);
  for (const fs::path& path : fs::recursive_directory_iterator(folder)) user.give(path);
}

/// Java repeats the option that tells it of its temporary folder.
void drop_javas_note(std::string& err) {
  for (std::size_t at = 0; (at = err.find("Picked up JAVA_TOOL_OPTIONS", at)) < err.size();)
    err.erase(at, std::min(err.find('\n', at), err.size()) + 1 - at);
}

}  // namespace

Workspace::Workspace(const Confinement& confinement, const Budget& budget)
    : confinement_(confinement),
      budget_(budget),
      folder_(fs::canonical(top_.path()) / "work"),
      temporary_(fs::canonical(top_.path()) / "tmp"),
      kept_(top_.file("kept")) {
  on_files([&] {
    fs::create_directory(folder_);
    fs::create_directory(temporary_);
    // Another student runs as the same user, and must not find the way in by listing it.
    if (confinement.user)
      fs::permissions(top_.path(), fs::perms::others_exec, fs::perm_options::add);
  });
}

void Workspace::add(const std::string& original, const std::string& name, Compiled compiled) const {
  on_files([&] {
    const fs::path copy = fs::path(folder_) / name;
    fs::create_directories(copy.parent_path());
    copy_over(original, copy, fs::status(original), compiled);
  });
}

void Workspace::keep() const {
  on_files([&] {
    fs::rename(folder_, kept_);
    open_up(kept_);
  });
}

void Workspace::reset() const {
  remove_tree(folder_);
  remove_tree(temporary_);
  add(kept_, "");
  on_files([&] { fs::create_directory(temporary_); });
}

Job Workspace::job(const Words& command, const Limits& limits) const {
  Job job{.command = command,
          .limits = budget_.within(limits),
          .folder = folder_,
          .confinement = &confinement_,
          .temporary = temporary_};
  if (const std::optional<Account>& user = confinement_.user) {
    for (const std::string& own : job.own_folders()) on_files([&] { give_all(own, *user); });
  }
  return job;
}

Outcome Workspace::run(const std::string& command, const Limits& limits,
                       const std::string& input) const {
  Job shell = job({}, limits);
  if (!input.empty()) shell.input_file = folder_ + "/" + input;

  Outcome outcome = run_in_shell(command, shell);
  drop_javas_note(outcome.err);
  return outcome;
}

void Workspace::write(const std::string& name, std::string_view bytes) const {
  const std::optional<fs::path> path = within(folder_, name);
  if (!path) fail("{} cannot be written in the copy of the submission", name);

  remove_tree(*path);
  on_files([&] {
    fs::create_directories(path->parent_path());
    std::ofstream file(*path, std::ios::binary);
    if (!(file << bytes).flush()) fail_on_file(*path);
  });
}

void Workspace::remove(const std::string& name) const {
  if (const auto path = within(folder_, name)) remove_tree(*path);
}

std::optional<std::string> Workspace::read(const std::string& name, std::uint64_t most) const {
  std::error_code unreadable;
  const std::optional<fs::path> path = within(folder_, name);
  if (!path || !fs::is_regular_file(fs::symlink_status(*path, unreadable))) return std::nullopt;

  return on_files([&] {
    // open() with O_CREAT and no mode can leave a file that its owner may not read.
    fs::permissions(*path, fs::perms::owner_read, fs::perm_options::add);
    std::string bytes(std::min<std::uint64_t>(fs::file_size(*path), most), '\0');
    std::ifstream file(*path, std::ios::binary);
    if (!file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) fail_on_file(*path);
    return bytes;
  });
}

void require_files(const std::vector<ScriptLine>& files) {
  for (const auto& [path, place] : files) {
    std::error_code unreadable;
    if (!fs::exists(path, unreadable)) fail_at(place, "there is no file {}", quote(path));
  }
}

}  // namespace pagelab
