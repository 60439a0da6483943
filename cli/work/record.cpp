#include <algorithm>

#include "cli/work/work.hpp"
#include "support/io/text_reader.hpp"
#include "support/process/child.hpp"

namespace pagelab {
namespace {

struct Recorded {
  std::uint64_t accesses = 0;
  bool ended = false;     // Lackey saw the program to its end.
  std::string complaint;  // The first, if Valgrind itself went wrong.
};

/// Copies the accesses of Valgrind's log, and none of its messages.
Recorded copy_accesses(TextReader log, OutputFile& file) {
  Recorded recorded;
  std::string block;
  while (const auto line = log.next_raw_line()) {
    if (contains({"I  ", " L ", " S ", " M "}, line->substr(0, 3))) {
      ++recorded.accesses;
      block.append(*line) += '\n';
    }
    if (block.size() > 1 << 16) file.write(std::exchange(block, ""));
    recorded.ended |= line->starts_with("==") && line->find("Exit code:") != std::string_view::npos;
    if (recorded.complaint.empty() && (line->starts_with("valgrind:") || line->starts_with("vex")))
      recorded.complaint = *line;
  }
  file.write(block);
  return recorded;
}

}  // namespace

bool record_program(const CommandLine& line, Console& console) {
  if (line.output == "-" || line.arguments.empty())
    fail("expected: pagelab trace record -o FILE -- COMMAND...");
  require_processes("recording");
  const std::string& program = line.arguments.front();
  if (!is_installed("valgrind"))
    throw IoError("recording needs Valgrind; on Debian or Ubuntu: sudo apt-get install valgrind");
  if (!is_installed(program)) fail("there is no program {} to run", quote(program));
  for (const std::string& word : line.arguments) {
    const std::string path = word.substr(word.find('=') + 1);  // Also of --file=NAME.
    if (console.has_file(path)) console.note_input(path);
  }
  Outputs outputs(line, console.guard(), Compression::gzip);
  OutputFile& file = outputs.file(line.output);

  Words command{"valgrind",
                "--tool=lackey",
                "--trace-mem=yes",
                "--quiet",
                "--child-silent-after-fork=yes",
                fmt::format("--log-fd={}", channel_descriptor),
                "--"};
  command.insert(command.end(), line.arguments.begin(), line.arguments.end());
  Child valgrind({.command = command, .has_channel = true});
  const Recorded recorded = copy_accesses(
      TextReader(InputFile("Valgrind's output", std::move(valgrind.channel()))), file);
  const Ending ending = valgrind.wait();

  if (!recorded.complaint.empty())
    throw IoError("Valgrind failed, so no trace was written: " + recorded.complaint);
  if (recorded.accesses == 0) throw IoError("Valgrind recorded nothing; it " + ending.text());
  if (!recorded.ended) {
    fail(
        "the recording stopped early, so no trace was written. Either {} was killed, or it gave "
        "way to another program by "
        "exec, as env, nice and shell scripts do. Record that program itself: NAME=VALUE pagelab "
        "trace record -o FILE -- PROGRAM",
        quote(program));
  }
  outputs.finish("");
  console.notice({}, fmt::format("recorded {} accesses in {}{}", recorded.accesses, line.output,
                                 ending.succeeded() ? "" : "; the program " + ending.text()));
  return true;
}

}  // namespace pagelab
