#pragma once

#include <atomic>
#include <chrono>

#include "cli/file_guard.hpp"
#include "support/host.hpp"
#include "views/document.hpp"

namespace pagelab {

struct Command;

/// Standard output's width, and whether it may have colour.
Terminal standard_terminal();

/// The host of the command line: real files and threads, and standard error for notices. If that is
/// a terminal, work that takes a while gets a bar.
class Console final : public Host {
 public:
  /// 0 `jobs` means all cores.
  Console(const Command& command, unsigned jobs);
  /// Shows the warnings, so that they are the last thing on the terminal.
  ~Console() override;

  InputFile open(const std::string& path) override;
  bool has_file(const std::string& path) override;
  void note_input(const std::string& path) override { guard_.add_input(path); }
  FileGuard& guard() { return guard_; }
  unsigned threads() override { return threads_; }
  void progress(double share) override;
  void end_progress();

  std::string worded(const Diagnostic& diagnostic) const override;
  std::string spelled(const Changes& changes) const override;

 private:
  using Clock = std::chrono::steady_clock;

  void show_notice(const Diagnostic& notice) override;

  const Command& command_;
  FileGuard guard_;
  unsigned threads_;
  bool shows_progress_;
  Clock::time_point start_ = Clock::now();
  std::atomic<Clock::time_point> due_;
  std::atomic<bool> drawn_ = false;
};

}  // namespace pagelab
