#include "grading/sanitizer.hpp"

#include <filesystem>

#include "support/io/clean_text.hpp"
#include "support/io/output_file.hpp"

namespace pagelab {
namespace {

/// The kind of error in a report, and the first line that it names in the student's file.
std::optional<MisusedMemory> misuse_in(const std::string& report, const std::string& file) {
  const std::string_view mark = "SUMMARY: AddressSanitizer: ";
  const std::size_t summary = report.find(mark);
  if (summary == std::string::npos) return std::nullopt;

  const auto word_at = [&](std::size_t start) {
    return clean_text(report.substr(start, report.find_first_of(" \n", start) - start));
  };
  const std::size_t line = report.find(std::filesystem::path(file).filename().string() + ":");
  return MisusedMemory{word_at(summary + mark.size()),
                       line == std::string::npos ? "" : word_at(line)};
}

}  // namespace

void CallLog::add(const PluginCall& call) {
  if (call.copy == 1) file_.write(reinterpret_cast<const char*>(&call), sizeof call);
}

std::string CallLog::finish() {
  file_.close();
  if (!file_) throw IoError("a plug-in's calls cannot be written down", folder_.path());
  return folder_.file("calls");
}

Sanitizer::Sanitizer(const std::string& file, const BuildSite& site, const Workspace& workspace,
                     Host& host)
    : source_{file}, workspace_(workspace), host_(host) {
  if (language_of(file) == Language::python) return;
  if (language_of(file) == Language::compiled) {
    host.notice(source_, "this is graded without AddressSanitizer, which needs the source");
    return;
  }

  for (const char* name : {"replay.c", "calls.h"})
    write_file(site.file(name), text_named(name, plugin_files()));
  program_ = site.file("replay");
  // A fixed address spares old runtimes a clash with new kernels' random ones.
  const Words flags{site.file("replay.c"),
                    "-fsanitize=address",
                    "-fvisibility=hidden",  // Or its `index` would be the sanitizer's too.
                    "-g",
                    "-O0",
                    "-no-pie",
                    "-Dmain=plugins_main",
                    "-o",
                    program_};

  if (compile_plugin(file, site, flags).ending.succeeded() &&
      replay("/dev/null", {}).ending.succeeded())
    return;

  program_.clear();
  host.notice(
      source_,
      "this is graded without AddressSanitizer, which does not work with this compiler here");
}

/// The sanitizer slows a program down, and takes memory of its own.
Outcome Sanitizer::replay(const std::string& calls, const Limits& limits) const {
  constexpr std::uint64_t own_memory = 512 << 20;
  const Limits wider{3 * limits.seconds + 5, own_memory + 2 * limits.memory};
  Job job = workspace_.job({"env", "ASAN_OPTIONS=detect_leaks=0", program_}, wider);
  job.input_file = calls;
  return run_to_end(job);
}

std::optional<MisusedMemory> Sanitizer::misuse(CallLog& calls, const Limits& limits) const {
  workspace_.reset();
  const Outcome outcome = replay(calls.finish(), limits);
  if (outcome.ending.kind == Ending::Kind::out_of_time)
    host_.notice(source_,
                 "this is too slow under AddressSanitizer, which checked only part of a run");
  return outcome.ending.succeeded() ? std::nullopt : misuse_in(outcome.err, source_.file);
}

}  // namespace pagelab
