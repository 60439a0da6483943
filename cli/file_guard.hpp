#pragma once

#include <mutex>
#include <set>
#include <string>

namespace pagelab {

/// Keeps a command's outputs off whatever it reads, in whichever order the two become known. Any
/// thread may call it.
class FileGuard {
 public:
  /// A file, or a folder with all that is in it.
  void add_input(const std::string& path);
  void add_output(const std::string& path);
  /// Throws again what those two have thrown, in case that was caught.
  void require_no_clash();

 private:
  std::mutex mutex_;
  std::set<std::string> inputs_;
  std::set<std::string> outputs_;
};

/// Whether writing `output` would replace `other`, which need not exist yet.
bool same_file(const std::string& output, const std::string& other);

}  // namespace pagelab
