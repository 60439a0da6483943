// Copies students' files. All of it throws std::filesystem::filesystem_error.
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

}  // namespace pagelab
