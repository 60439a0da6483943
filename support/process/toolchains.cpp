#include "support/process/toolchains.hpp"

#include <fnmatch.h>

#include <cstdlib>
#include <set>

#include "support/process/paths.hpp"

namespace pagelab {
namespace {

namespace fs = std::filesystem;

// Sanitizers and runtimes read of their own process in /proc, and of the machine in /sys.
const Words system_paths = split(
    "/bin /sbin /lib /lib32 /lib64 /usr /nix/store /gnu/store /snap /proc /sys/devices/system "
    "/sys/fs/cgroup /sys/kernel/mm /etc/ssl/openssl.cnf /etc/pki/tls/openssl.cnf",
    " ");

// The rest of /etc may hold passwords, and even a root without its powers owns those.
const Words settings_in_etc = split(
    "alternatives crypto-policies group ld.so.* locale.alias localtime mime.types nsswitch.conf "
    "os-release passwd terminfo timezone clang fpc* gnucobol java* mono perl php* python* R",
    " ");

// What a toolchain has beside its programs. The last are those of pyenv and its like.
const Words toolchain_parts = split(
    "bin lib lib32 lib64 libexec include share conf jmods release pyvenv.cfg *-linux-* "
    "version versions installs plugins *env.d",
    " ");

const Words variables_of_folders = split(
    "JAVA_HOME GOROOT RUSTUP_HOME PYTHONHOME LD_LIBRARY_PATH LIBRARY_PATH CPATH C_INCLUDE_PATH "
    "CPLUS_INCLUDE_PATH",
    " ");
const Words variables_of_programs{"CC", "CXX", "PYTHON"};
const Words other_variables = split(
    "PATH LANG LC_ALL LC_CTYPE TZ CFLAGS CXXFLAGS CPPFLAGS LDFLAGS CLASSPATH NODE_PATH PYTHONPATH "
    "PYENV_ROOT PYENV_VERSION RBENV_ROOT RBENV_VERSION RUSTUP_TOOLCHAIN CONDA_PREFIX VIRTUAL_ENV",
    " ");

std::string variable(const std::string& name) {
  if (const char* value = std::getenv(name.c_str())) return value;
  // rustup would look in the home folder, and a job has another.
  const char* home = std::getenv("HOME");
  return name == "RUSTUP_HOME" && home != nullptr ? real_path(fs::path(home) / ".rustup") : "";
}

/// A relative path such as `.` means something else to a job, which has its own folder.
Words real_paths_in(const std::string& name) {
  Words paths;
  for (const std::string& path : split(variable(name), ":")) {
    if (path.starts_with('/') && !real_path(path).empty()) paths.push_back(real_path(path));
  }
  return paths;
}

bool is_for_programs(const fs::path& folder) {
  return contains({"bin", "sbin", "shims"}, folder.filename().string());
}

class ToolchainSearch {
 public:
  explicit ToolchainSearch(const Words& private_folders) : private_folders_(private_folders) {}

  void add(const fs::path& path) { found_.insert(real_path(path)); }

  void add_entries(const fs::path& folder, const Words& patterns) {
    for (const fs::path& entry : entries_of(folder)) {
      const auto fits = [&](const std::string& pattern) {
        return fnmatch(pattern.c_str(), entry.filename().c_str(), 0) == 0;
      };
      // Every desktop program keeps its user's data in ~/.local/share.
      if (std::ranges::any_of(patterns, fits) && !entry.string().ends_with("/.local/share"))
        add(entry);
    }
  }

  /// A link may lead into a toolchain that is not on PATH itself.
  void add_program(const fs::path& program) {
    const fs::path real = real_path(program);
    std::error_code unknown;
    const fs::file_status status = fs::status(real, unknown);
    const bool can_run = (status.permissions() & fs::perms::owner_exec) != fs::perms::none;
    if (!fs::is_regular_file(status) || !can_run) return;

    found_.insert(real);
    if (is_for_programs(real.parent_path())) add_toolchain(real.parent_path());
  }

  void add_from_path(const fs::path& folder) {
    if (contains(private_folders_, folder.string())) return;
    add_toolchain(folder);

    std::error_code unknown;
    for (const fs::directory_entry& entry : entries_of(folder)) {
      if (entry.is_symlink(unknown) || !is_for_programs(folder)) add_program(entry);
    }
  }

  Words found() const { return {found_.begin(), found_.end()}; }

 private:
  void add_toolchain(const fs::path& programs) {
    if (!seen_.insert(programs).second) return;

    if (is_for_programs(programs)) add(programs);
    const fs::path top = is_for_programs(programs) ? programs.parent_path() : programs;
    if (!contains(private_folders_, top.string())) add_entries(top, toolchain_parts);
  }

  const Words& private_folders_;
  std::set<std::string> seen_;
  std::set<std::string> found_;
};

void add_around(const Words& holes, const std::string& path, Words& around) {
  if (contains(holes, path)) return;
  if (!holds_any(path, holes)) return around.push_back(path);

  std::error_code unknown;
  for (const fs::directory_entry& entry : entries_of(path)) {
    if (!entry.is_symlink(unknown)) add_around(holes, entry.path(), around);
  }
}

}  // namespace

Words toolchain_paths(const Words& private_folders) {
  ToolchainSearch search(private_folders);
  for (const std::string& path : system_paths) search.add(path);
  search.add_entries("/etc", settings_in_etc);

  for (const std::string& folder : real_paths_in("PATH")) search.add_from_path(folder);
  for (const std::string& name : variables_of_folders) {
    for (const std::string& folder : real_paths_in(name)) search.add(folder);
  }
  for (const std::string& name : variables_of_programs) {
    for (const std::string& word : split(variable(name), " ")) {
      if (word.starts_with('/')) search.add_program(word);
    }
  }
  return search.found();
}

Words toolchain_environment() {
  Words environment;
  for (const Words& names : {variables_of_folders, variables_of_programs, other_variables}) {
    for (const std::string& name : names) {
      if (!variable(name).empty()) environment.push_back(name + "=" + variable(name));
    }
  }
  return environment;
}

Words paths_around(const Words& holes, const Words& paths) {
  Words around;
  for (const std::string& path : paths) {
    if (!path.empty()) add_around(holes, path, around);
  }

  // Each costs a rule at every start, so those go that another covers.
  std::ranges::sort(around);
  Words fewest;
  for (const std::string& path : around) {
    if (!lies_in_any(path, fewest)) fewest.push_back(path);
  }
  return fewest;
}

}  // namespace pagelab
