#pragma once

#include <atomic>
#include <chrono>

#include "support/host.hpp"
#include "views/document.hpp"

namespace pagelab {

/// Standard output's width, and whether it may have colour.
Terminal standard_terminal();

/// The host of the command line: real files and threads, and standard error for notices. If that is
/// a terminal, work that takes a while gets a bar.
class Console final : public Host {
 public:
  /// 0 `jobs` means all cores.
  explicit Console(unsigned jobs);
  /// Shows the warnings, so that they are the last thing on the terminal.
  ~Console() override;

  InputFile open(const std::string& path) override;
  bool has_file(const std::string& path) override;
  unsigned threads() override { return threads_; }
  void progress(double share) override;
  void end_progress();

 private:
  using Clock = std::chrono::steady_clock;

  void show_notice(const std::string& message) override;

  unsigned threads_;
  bool shows_progress_;
  Clock::time_point start_ = Clock::now();
  std::atomic<Clock::time_point> due_;
  std::atomic<bool> drawn_ = false;
};

}  // namespace pagelab
