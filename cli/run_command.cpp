#include <cstdio>
#include <new>

#include "cli/run_command.hpp"

#include "cli/commands.hpp"
#include "cli/wording.hpp"
#include "plugin/library_host.hpp"
#include "support/cleanup.hpp"
#include "support/system.hpp"

namespace pagelab {
namespace {

constexpr int check_failed = 1;
constexpr int bad_input = 2;
constexpr int system_failed = 3;

int complain(const std::string& message, int status) {
  std::fprintf(stderr, "pagelab: error: %s\n", message.c_str());
  return status;
}

}  // namespace

int run_command(int count, const char* const* words) {
  const Words arguments(words, words + count);
  if (is_library_host_command(arguments)) return host_library(arguments);

  hold_standard_streams();
  handle_signals();

  const Command* command = &commands().front();
  try {
    const std::optional<CommandLine> line = parse_command_line(count, words);
    if (!line) return 0;

    command = line->command;
    Console console(*command, line->jobs);
    return command->work(*line, console) ? 0 : check_failed;
  } catch (const InputError& error) {
    return complain(worded_with_flags(error.diagnostic(), command->spoken_flags()), bad_input);
  } catch (const std::bad_alloc&) {
    return complain(
        "out of memory; use fewer frames, or a shorter trace with OPT, which holds all of it",
        system_failed);
  } catch (const std::exception& error) {
    return complain(error.what(), system_failed);
  }
}

}  // namespace pagelab
