#pragma once

#include <mutex>
#include <set>

#include "support/error.hpp"
#include "support/io/input_file.hpp"

namespace pagelab {

/// The world outside a simulation: a terminal, a browser or a test. By itself it has no files and
/// one thread, and shows nothing. Any thread may call it.
class Host {
 public:
  virtual ~Host() = default;

  virtual InputFile open(const std::string& path) { throw IoError("there is no such file", path); }
  /// Whether `path` is a regular file, which can be read twice.
  virtual bool has_file(const std::string& /*path*/) { return false; }
  /// Says that a file, or all in a folder, is read in some other way than through `open`.
  virtual void note_input(const std::string& /*path*/) {}
  virtual unsigned threads() { return 1; }
  /// `share` is 0 if it is unknown. To cancel the work, throw.
  virtual void progress(double /*share*/) {}

  /// As its user would read it.
  virtual std::string worded(const Diagnostic& diagnostic) const { return diagnostic.text(); }
  /// As its user would type them.
  virtual std::string spelled(const Changes& changes) const {
    Words lines;
    for (const auto& [key, value] : changes) lines.push_back(key + ": " + value);
    return join(lines, ", ");
  }

  /// Something that the user may want to know. It is shown once.
  void notice(const Place& place, const std::string& message) {
    const Diagnostic diagnostic{Level::notice, place, message};
    const std::scoped_lock lock(mutex_);
    if (notices_.insert(diagnostic).second) show_notice(diagnostic);
  }

  /// A reading that is legal but doubtful. Warnings are part of the answer, and are shown last.
  void warn(Diagnostic warning) {
    warning.level = Level::warning;
    const std::scoped_lock lock(mutex_);
    warnings_.insert(std::move(warning));
  }

  /// Sorted, so that they do not depend on threads or shards.
  std::vector<Diagnostic> warnings() {
    const std::scoped_lock lock(mutex_);
    return {warnings_.begin(), warnings_.end()};
  }

 protected:
  virtual void show_notice(const Diagnostic& /*notice*/) {}

 private:
  std::mutex mutex_;
  std::set<Diagnostic> notices_;
  std::set<Diagnostic> warnings_;
};

}  // namespace pagelab
