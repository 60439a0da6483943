#include "support/process/shell.hpp"

#include <algorithm>
#include <csignal>
#include <cstring>

namespace pagelab {
namespace {

/// Where the last command of a list starts. Nothing if it takes a real parser to tell.
std::optional<std::size_t> start_of_last(const std::string& list) {
  for (const char* hard : {"<<", "#", "`", "trap", "case"}) {
    if (list.find(hard) != std::string::npos) return std::nullopt;
  }

  std::size_t start = 0;
  std::string closers;  // Of the quotes and the $( that are open, the innermost last.
  for (std::size_t i = 0; i < list.size(); ++i) {
    const char c = list[i];
    const char before = i > 0 ? list[i - 1] : ' ';
    const char closer = closers.empty() ? '\0' : closers.back();
    const bool is_special = c == '\\' || (before == '$' && (c == '(' || c == '{'));
    if (c == closer) {
      closers.pop_back();
    } else if (closer == '\'' || (closer == '"' && !is_special)) {
      continue;
    } else if (c == '\\') {
      ++i;
    } else if (is_special) {
      closers += c == '(' ? ')' : '}';
    } else if (c == '\'' || c == '"') {
      closers += c;
    } else if (c == '(') {
      return std::nullopt;
    } else if (closer == '\0' && std::strchr(";&|\n", c) != nullptr && before != '>' &&
               before != '<') {
      start = i + 1;
    }
  }
  return start;
}

/// And not a word of the shell's own, such as `fi`, `cd` or `X=1`.
bool starts_with_program(std::string_view command) {
  const Words words = split(command, " \t");
  if (words.empty()) return false;

  const std::string& first = words.front();
  if (first.starts_with("$(")) return true;
  if (first.find_first_of("=<>") != std::string::npos || first == "echo") return false;
  return first.find('/') != std::string::npos || is_installed(first);
}

/// The words of a command that is only a program's path and its arguments, or else none.
Words plain_words(const std::string& command) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view(" ./_-").find(c) != std::string_view::npos;
  };
  const bool plain = command.starts_with("./") && std::ranges::all_of(command, is_plain);
  return plain ? split(command, " ") : Words();
}

/// A shell tells of a crash on standard error: dash by a line with just the name of the signal,
/// and bash within a line of its own.
bool shell_tells_of(int signal, const std::string& err) {
  const std::string name = strsignal(signal);
  return std::ranges::any_of(split(err, "\n"), [&](const std::string& line) {
    if (line.starts_with("sh: line ")) return line.find(" " + name + " ") != std::string::npos;
    return line == name || line == name + " (core dumped)";
  });
}

/// The signal that ended a command of a shell that itself went on.
std::optional<int> crash_within(const Outcome& outcome, bool is_one_command) {
  constexpr int first_for_signals = 128;
  for (const int signal : {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGXFSZ}) {
    // The program may be a script of a shell too.
    const bool status_fits = outcome.ending.code == first_for_signals + signal;
    if (status_fits && outcome.err.find(strsignal(signal)) != std::string::npos) return signal;
    if (!is_one_command && shell_tells_of(signal, outcome.err)) return signal;
  }
  return std::nullopt;
}

}  // namespace

Outcome run_in_shell(const std::string& command, Job job) {
  // The last program takes the shell's place, so its ending is known for sure.
  std::string list(trim(command));
  job.shortcut = plain_words(list);
  const std::optional<std::size_t> last = start_of_last(list);
  const bool can_exec = last && starts_with_program(list.substr(*last));
  if (can_exec) list.insert(*last, "exec ");

  job.command = {"sh", "-c", list};
  Outcome outcome = run_to_end(job);
  if (outcome.ending.kind != Ending::Kind::exited) return outcome;

  if (const auto signal = crash_within(outcome, can_exec && last == 0U))
    outcome.ending = {Ending::Kind::crashed, *signal};
  return outcome;
}

}  // namespace pagelab
