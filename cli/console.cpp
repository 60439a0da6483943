#include "cli/console.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "cli/commands.hpp"
#include "cli/wording.hpp"
#include "support/system.hpp"

namespace pagelab {

using namespace std::chrono_literals;

Terminal standard_terminal() {
  const char* no_colour = std::getenv("NO_COLOR");
  const char* kind = std::getenv("TERM");
  const bool refused = (no_colour != nullptr && *no_colour != '\0') ||
                       (kind != nullptr && std::string_view(kind) == "dumb");
  return {terminal_width(), is_terminal(stdout) && !refused};
}

Console::Console(const Command& command, unsigned jobs)
    : command_(command),
      threads_(jobs != 0 ? jobs : core_count()),
      shows_progress_(is_terminal(stderr)),
      due_(start_ + 500ms) {}

Console::~Console() {
  end_progress();
  for (const Diagnostic& warning : warnings())
    std::fprintf(stderr, "pagelab: warning: %s\n", worded(warning).c_str());
}

InputFile Console::open(const std::string& path) {
  note_input(path);
  InputFile file(path);
  if (threads_ > 1) file.unpack_ahead();
  return file;
}

bool Console::has_file(const std::string& path) {
  std::error_code unknown;
  return std::filesystem::is_regular_file(path, unknown);
}

std::string Console::worded(const Diagnostic& diagnostic) const {
  return worded_with_flags(diagnostic, command_.spoken_flags());
}

std::string Console::spelled(const Changes& changes) const {
  return as_flags(changes, command_.spoken_flags());
}

void Console::show_notice(const Diagnostic& notice) {
  end_progress();
  std::fputs(fmt::format("pagelab: {}\n", worded(notice)).c_str(), stderr);
}

void Console::end_progress() {
  if (drawn_.exchange(false)) std::fputs(fmt::format("\r{:50}\r", "").c_str(), stderr);
}

void Console::progress(double share) {
  if (!shows_progress_) return;
  const Clock::time_point now = Clock::now();
  Clock::time_point due = due_;
  if (now < due || !due_.compare_exchange_strong(due, now + 100ms)) return;
  drawn_ = true;
  const std::string bar(static_cast<std::size_t>(30 * std::clamp(share, 0.0, 1.0)), '#');
  const std::string done = share > 0 ? fmt::format("[{:<30}] {:3.0f}%", bar, 100 * share)
                                     : fmt::format("{:<37}", "working");
  std::fputs(fmt::format("\r{} {} s", done, (now - start_) / 1s).c_str(), stderr);
}

}  // namespace pagelab
