#pragma once

#include <algorithm>
#include <filesystem>

#include "support/words.hpp"

namespace pagelab {

/// Whole, and with no links. It is empty if there is no such file.
inline std::string real_path(const std::filesystem::path& path) {
  std::error_code missing;
  return std::filesystem::canonical(path, missing);
}

/// Whether `path` is `folder` or is somewhere below it. Both are real paths.
inline bool lies_in(const std::string& path, const std::string& folder) {
  if (folder.empty() || !path.starts_with(folder)) return false;
  return folder == "/" || path.size() == folder.size() || path[folder.size()] == '/';
}

inline bool lies_in_any(const std::string& path, const Words& folders) {
  return std::ranges::any_of(folders, [&](const std::string& each) { return lies_in(path, each); });
}

inline bool holds_any(const std::string& folder, const Words& paths) {
  return std::ranges::any_of(paths, [&](const std::string& each) { return lies_in(each, folder); });
}

/// What a folder holds, as far as it can be read.
inline std::vector<std::filesystem::directory_entry> entries_of(
    const std::filesystem::path& folder) {
  std::vector<std::filesystem::directory_entry> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator next(folder, error); !error && next != end(next);
       next.increment(error))
    entries.push_back(*next);
  return entries;
}

}  // namespace pagelab
