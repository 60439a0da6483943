#pragma once

#include <mutex>
#include <set>

#include "support/error.hpp"
#include "support/io/input_file.hpp"
#include "support/words.hpp"

namespace pagelab {

/// The world outside a simulation: a terminal, a browser or a test. By itself it has no files and
/// one thread, and shows nothing. Any thread may call it.
class Host {
 public:
  virtual ~Host() = default;

  virtual InputFile open(const std::string& path) {
    throw IoError(path + ": there is no such file");
  }
  /// Whether `path` is a regular file, which can be read twice.
  virtual bool has_file(const std::string& /*path*/) { return false; }
  virtual unsigned threads() { return 1; }
  /// `share` is 0 if it is unknown. To cancel the work, throw.
  virtual void progress(double /*share*/) {}

  /// Something that the user may want to know. It is shown once.
  void notice(const std::string& message) {
    const std::scoped_lock lock(mutex_);
    if (notices_.insert(message).second) show_notice(message);
  }

  /// A reading that is legal but doubtful. Warnings are part of the answer, and are shown last.
  void warn(const std::string& message) {
    const std::scoped_lock lock(mutex_);
    warnings_.insert(message);
  }

  /// Sorted, so that they do not depend on threads or shards.
  Words warnings() {
    const std::scoped_lock lock(mutex_);
    return {warnings_.begin(), warnings_.end()};
  }

 protected:
  virtual void show_notice(const std::string& /*message*/) {}

 private:
  std::mutex mutex_;
  std::set<std::string> notices_;
  std::set<std::string> warnings_;
};

}  // namespace pagelab
