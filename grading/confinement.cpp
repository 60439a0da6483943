#include "grading/confinement.hpp"

#include <cstdlib>

#include "grading/program/workspace.hpp"
#include "support/process/call_filter.hpp"
#include "support/process/landlock.hpp"
#include "support/process/paths.hpp"
#include "support/process/toolchains.hpp"

namespace pagelab {
namespace {

Words real_paths_of(const Words& paths) {
  std::set<std::string> real;
  for (const std::string& path : paths) real.insert(real_path(path));
  real.erase("");
  return {real.begin(), real.end()};
}

/// Answers and marks are likely to lie beside the secrets, and anything may lie in a home.
Words private_folders_for(const Words& secrets) {
  Words folders{"."};
  if (const char* home = std::getenv("HOME")) folders.emplace_back(home);
  for (const std::filesystem::path secret : secrets) folders.push_back(secret.parent_path());
  return real_paths_of(folders);
}

Words allowed_by(const GradeSettings& grade) {
  require_files(grade.allow);
  Words allowed;
  for (const ScriptLine& folder : grade.allow) allowed.push_back(real_path(folder.text));
  return allowed;
}

void choose_paths(Confinement& confinement, const GradeSettings& grade, const Words& secrets) {
  const Words private_folders = private_folders_for(secrets);
  const std::string copies = real_path(std::filesystem::temp_directory_path());

  // grade.allow may open a private folder, but not the secrets in it.
  Words paths = paths_around(private_folders, toolchain_paths(private_folders));
  for (const std::string& path : allowed_by(grade)) paths.push_back(path);
  std::erase_if(paths, [&](const std::string& path) { return lies_in_any(path, secrets); });

  Words holes = secrets;
  holes.push_back(copies);
  confinement.readable = paths_around(holes, paths);

  const std::string locks = real_path("/dev/shm");  // Named semaphores are files there.
  if (!locks.empty() && !holds_any(locks, holes)) confinement.shared = {locks};
}

/// What goes wrong with a job that does what every build does, if anything.
std::optional<std::string> failure_under(const Confinement& confinement) {
  const Budget unlimited;
  const Workspace workspace(confinement, unlimited);
  try {
    const Outcome outcome = workspace.run(": > made; chmod +x made", {});
    if (outcome.ending.succeeded()) return std::nullopt;
    return fmt::format("sh {}: {}", outcome.ending.text(), trim(outcome.err));
  } catch (const IoError& error) {
    return error.what();
  }
}

}  // namespace

Words secrets_of(const Scenario& scenario, const Words& others) {
  Words secrets = scenario.files();
  secrets.push_back(scenario.settings().place().file);
  secrets.insert(secrets.end(), others.begin(), others.end());
  return real_paths_of(secrets);
}

Confinement confinement_for(const GradeSettings& grade, const Words& secrets, Host& host) {
  Confinement confinement;
  if (const auto& name = grade.user.value)
    confinement.user = at(grade.user.place, [&] { return Account::called(*name); });
  if (!grade.confine.value) return confinement;

  confinement.environment = toolchain_environment();
  confinement.landlock = landlock_version();
  if (confinement.landlock == 0) {
    if (!confinement.user)
      fail(
          "this kernel has no Landlock, and so cannot confine students' code. As root, set "
          "grade.user to an account such as nobody; or set grade.confine to false, and the code "
          "runs with your rights");
    host.notice(grade.user.place,
                "this kernel has no Landlock, so students' code can do all that this user can");
    return confinement;
  }

  choose_paths(confinement, grade, secrets);
  confinement.has_broker = true;
  confinement.call_filter = call_filter_for(confinement);
  if (!failure_under(confinement)) return confinement;

  // Some systems let no process look into another, or have a broker of their own.
  confinement.has_broker = false;
  confinement.call_filter = call_filter_for(confinement);
  if (const auto failure = failure_under(confinement))
    throw IoError(
        fmt::format("students' code cannot run as grade.confine and grade.user ask: {}", *failure));
  host.notice(grade.confine.place,
              "this system cannot keep students' code from changing the modes and times of files");
  return confinement;
}

}  // namespace pagelab
