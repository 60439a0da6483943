// Copies students' files. All of it throws std::filesystem::filesystem_error, for `on_files` to
// explain.
#pragma once

#include <filesystem>

#include "grading/program/workspace.hpp"

namespace pagelab {

/// Copies `from`, which has this `status`, over `to`. Links stay links, and files keep their times
/// for make. The original may be read-only, but the copy is not.
void copy_over(const std::filesystem::path& from, const std::filesystem::path& to,
               std::filesystem::file_status status, Compiled compiled);

/// Lets the owner read all that is in a folder, whichever modes a build has given it.
void open_up(const std::filesystem::path& folder);

/// For a stream that has failed on the file at `path`.
[[noreturn]] void fail_on_file(const std::filesystem::path& path);

/// A student can bring about a few errors by how files are named and nested. All others are the
/// machine's, and must not become a mark.
template <class Work>
auto on_files(const Work& work) {
  try {
    return work();
  } catch (const std::filesystem::filesystem_error& error) {
    const std::error_code code = error.code();
    if (code == std::errc::filename_too_long || code == std::errc::too_many_symbolic_link_levels ||
        code == std::errc::not_a_directory || code == std::errc::file_exists)
      fail("the submission cannot be copied: {}", code.message());
    throw IoError("a submission cannot be copied: " + code.message(), error.path1());
  }
}

}  // namespace pagelab
