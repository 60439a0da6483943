// Finds out whose each file of a class is.
#pragma once

#include <string>
#include <vector>

#include "grading/class/student.hpp"
#include "support/cleanup.hpp"
#include "support/host.hpp"

namespace pagelab {

/// What one student handed in, where it lies now.
struct Handin {
  struct Part {
    std::string path;
    std::string name;  // Its own. That of a folder is empty, since only what it holds counts.
  };

  Student student;
  std::string path;              // As messages show it.
  std::vector<Part> parts = {};  // None if `path` is the very sheet or plug-in.
  std::string problem = {};      // Why it cannot be read.
};

using Handins = std::vector<Handin>;

/// Whether one file can be all that a student hands in, as a sheet can.
enum class LoneFiles : std::uint8_t { are_stray, are_handins };

/// One for each of these sheets or plug-ins.
Handins handins_of_files(const Words& paths);

/// One for each of these folders, archives or files, or for each student that their names tell of.
Handins handins_at(const Words& paths);

/// Those in a folder or an archive of the whole class. An archive is unpacked into `scratch`.
Handins handins_in(const std::string& download, LoneFiles lone_files,
                   const TemporaryFolder& scratch, Host& host);

/// Whether macOS adds a file of this `name`, or it is hidden like .git.
bool is_clutter(std::string_view name);

}  // namespace pagelab
