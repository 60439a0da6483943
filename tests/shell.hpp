// The built program, run as a user would run it.
#pragma once

#include <sys/wait.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/cleanup.hpp"
#include "tests/catch.hpp"

namespace pagelab {

inline std::string contents_of(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

/// Bash in a folder of its own, with pagelab on its path and the project in $SOURCE. It stops at
/// the first command that fails.
class Shell {
 public:
  struct Ended {
    int status = 0;
    std::string out;
    std::string err;
  };

  Ended run(const std::string& command) const {
    write(".script", "set -e -o pipefail; unset COLUMNS NO_COLOR; SOURCE='" SOURCE_FOLDER
                     "'; PATH='" PROGRAM_FOLDER "':$PATH\n" +
                         command);
    const int status =
        std::system(("cd '" + path("") + "' && bash .script </dev/null >.out 2>.err").c_str());
    return {WEXITSTATUS(status), read(".out"), read(".err")};
  }

  /// The output of a command that must succeed.
  std::string out(const std::string& command) const {
    const Ended ended = run(command);
    INFO(command << "\n" << ended.out << ended.err);
    REQUIRE(ended.status == 0);
    return ended.out;
  }

  nlohmann::json results(const std::string& command) const {
    return nlohmann::json::parse(out(command + " --format json"))["results"];
  }

  /// The command must print no result, and an error that holds `message`.
  void refuses(const std::string& command, const std::string& message, int status = 2) const {
    const Ended ended = run(command);
    INFO(command);
    CHECK(ended.status == status);
    CHECK(ended.out.empty());
    CHECK_HAS(ended.err, message);
  }

  std::string path(const std::string& name) const { return folder_.path() + "/" + name; }
  void write(const std::string& name, const std::string& text) const {
    std::ofstream(path(name), std::ios::binary) << text;
  }
  std::string read(const std::string& name) const { return contents_of(path(name)); }

 private:
  TemporaryFolder folder_;
};

#if defined(__has_feature)
inline constexpr bool is_sanitized = __has_feature(address_sanitizer);
#elif defined(__SANITIZE_ADDRESS__)
inline constexpr bool is_sanitized = true;
#else
inline constexpr bool is_sanitized = false;
#endif

/// ASan reserves terabytes of address space, so a cap on memory would stop it from starting.
inline constexpr bool can_cap_memory = !is_sanitized;

}  // namespace pagelab
