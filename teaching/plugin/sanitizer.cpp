#include "teaching/plugin/sanitizer.hpp"

#include <filesystem>

#include "support/io/output_file.hpp"
#include "support/io/text_decoder.hpp"
#include "teaching/plugin/pagelab_policy.h"
#include "teaching/plugin/replay.h"

namespace pagelab {

namespace {

void write_calls(const std::string& path, const Exercise& exercise,
                 const std::vector<Move>& moves) {
  std::string bytes;
  const auto add = [&](const auto& record) {
    bytes.append(reinterpret_cast<const char*>(&record), sizeof record);
  };
  add(ReplayStart{raw(exercise.seed), exercise.frames, 0});
  for (std::uint32_t frame = 0; frame < exercise.preload.size(); ++frame)
    add(ReplayStep{{raw(exercise.preload[frame]), 0, frame, 0}, 0, 0});
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const Move& move = moves[i];
    add(ReplayStep{{raw(exercise.references[i].page), i + 1, raw(move.frame), move.modified},
                   move.kind == Move::Kind::hit,
                   move.kind == Move::Kind::eviction});
  }
  write_file(path, bytes);
}

/// The kind of error in a report, and the first line that it names in the student's file.
std::string summary_of(const std::string& report, const std::string& file) {
  const std::string_view mark = "SUMMARY: AddressSanitizer: ";
  const std::size_t summary = report.find(mark);
  if (summary == std::string::npos) return "";
  const auto word_at = [&](std::size_t start) {
    return report.substr(start, report.find_first_of(" \n", start) - start);
  };
  const std::size_t line = report.find(std::filesystem::path(file).filename().string() + ":");
  return clean_text(word_at(summary + mark.size()) +
                    (line == std::string::npos ? "" : " at " + word_at(line)));
}

}  // namespace

Sanitizer::Sanitizer(const std::string& file, Host& host) : file_(file), host_(host) {
  if (language_of(file) == Language::python) return;
  if (language_of(file) == Language::compiled) {
    host.notice(file + " is graded without AddressSanitizer, which needs the source");
    return;
  }
  const std::string driver = folder_.file("replay.c");
  write_file(driver, text_named("replay.c", plugin_files()));
  write_file(folder_.file("replay.h"), text_named("replay.h", plugin_files()));
  program_ = folder_.file("replay");
  // A fixed address spares old runtimes a clash with new kernels' random ones.
  const Words flags{driver,    "-fsanitize=address",  "-g", "-O0",
                    "-no-pie", "-Dmain=plugins_main", "-o", program_};
  if (compile_plugin(file, folder_, flags).failure.empty() && replay({}, {}).failure.empty())
    return;
  program_.clear();
  host.notice(file +
              " is graded without AddressSanitizer, which does not work with this compiler here");
}

std::string Sanitizer::misuse(const Exercise& exercise, const std::vector<Move>& moves,
                              const Limits& limits) {
  if (program_.empty()) return "";
  write_calls(calls_, exercise, moves);
  const Outcome outcome = replay({calls_}, limits);
  std::string summary = outcome.failure.empty() ? "" : summary_of(outcome.output, file_);
  if (summary.empty() && outcome.failure.starts_with("did not finish"))
    host_.notice(file_ + " is too slow under AddressSanitizer, which checked only part of a run");
  return summary;
}

/// The sanitizer slows a program down, and reserves far more addresses than it uses.
Outcome Sanitizer::replay(const Words& arguments, const Limits& limits) const {
  Words command{"env",
                fmt::format("ASAN_OPTIONS=detect_leaks=0:hard_rss_limit_mb={}",
                            512 + 2 * (limits.bytes >> 20)),
                program_};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return run_command({3 * limits.seconds + 5, std::uint64_t{1} << 62}, command);
}

}  // namespace pagelab
