// Zips and tars, which libarchive reads. There is none under WebAssembly.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "support/words.hpp"

namespace pagelab {

/// By its ending.
bool is_archive_name(std::string_view name);

/// `name` without the ending of an archive.
std::string without_archive_ending(const std::string& name);

/// What some of an archive's files may still take.
struct Allowance {
  static constexpr std::uint64_t most_bytes = 256 << 20;
  static constexpr std::uint64_t most_files = 20'000;

  std::uint64_t bytes = most_bytes;
  std::uint64_t files = most_files;
  std::string problem = {};  // Why one of them was not unpacked. No more are after that.
};

/// The paths in an archive, as they are unpacked. Those of folders end in a /.
Words paths_in_archive(const std::string& archive);

/// Writes its files and folders into `folder`, and nothing elsewhere: links are left out, and so is
/// any .. in a path. Each counts against the allowance for its path, or is left out if that is
/// null.
void unpack(const std::string& archive, const std::string& folder,
            const std::function<Allowance*(const std::string& path)>& allowance_for);

}  // namespace pagelab
