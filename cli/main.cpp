#include <cstdio>
#include <new>

#include "cli/commands.hpp"
#include "support/cleanup.hpp"

namespace {

int complain(const char* message, int status) {
  std::fprintf(stderr, "pagelab: error: %s\n", message);
  return status;
}

}  // namespace

int main(int count, char** words) {
  using namespace pagelab;
  handle_signals();
  try {
    const std::optional<CommandLine> line = parse_command_line(count, words);
    if (!line) return 0;
    Console console(line->jobs);
    return line->command->work(*line, console) ? 0 : 1;
  } catch (const InputError& error) {
    return complain(error.what(), 2);
  } catch (const std::bad_alloc&) {
    return complain(
        "out of memory; use fewer frames, or a shorter trace with OPT, which takes 13 bytes a "
        "reference",
        3);
  } catch (const std::exception& error) {
    return complain(error.what(), 3);
  }
}
