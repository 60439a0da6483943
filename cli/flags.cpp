#include "cli/flags.hpp"

#include "support/numbers.hpp"
#include "support/options.hpp"

namespace pagelab {
namespace {

Flag sets(const char* name, const char* value, const char* key, const char* help,
          bool repeats = false) {
  return {name, value, key, {}, help, repeats};
}

Flag plain(const char* name, const char* value, Flag::Store store, const char* help,
           bool repeats = false) {
  return {name, value, "", std::move(store), help, repeats};
}

void store(const Words& values, Words& member) { member = values; }
void store(const Words& values, std::string& member) { member = values.front(); }
void store(const Words& values, bool& member) { member = parse_flag(values.front()); }

template <class T>
Flag::Store stores(T CommandLine::* member) {
  return [member](const Words& values, CommandLine& line) { store(values, line.*member); };
}

void take_settings(const Words& values, CommandLine& line) {
  for (const std::string& value : values) {
    const std::size_t equals = value.find('=');
    if (equals == std::string::npos) fail("expected KEY=VALUE, not {}", quote(value));
    const std::string key = value.substr(0, equals);
    line.overrides.push_back({key, value.substr(equals + 1), Place::called("--set " + key), true});
  }
}

/// A list in brackets is YAML. Any other text is taken as it is.
void take_sweeps(const Words& values, CommandLine& line) {
  for (const std::string& value : values) {
    const std::size_t equals = value.find('=');
    if (equals == std::string::npos || equals == 0)
      fail("expected KEY=VALUES, such as mmu.tlb.entries=1..8, not {}", quote(value));
    const std::string key = value.substr(0, equals);
    const std::string text(trim(value.substr(equals + 1)));
    line.overrides.push_back(
        {"sweep." + key, text, Place::called("--sweep " + key), text.starts_with('[')});
  }
}

void take_format(const Words& values, CommandLine& line) {
  line.format = format_named(values.front());
}

void take_jobs(const Words& values, CommandLine& line) {
  line.jobs = static_cast<unsigned>(
      parse_digits(Option::count("jobs", 0, 1, 1024, "").check(values.front())));
}

}  // namespace

const std::vector<Flag>& all_flags() {
  static const std::vector<Flag> flags{
      sets("refs", "PAGES", "workload.refs",
           "Page numbers or names, as in \"7 0 1w\" or \"A B:w\"; w is a write"),
      sets("addresses", "LIST", "workload.addresses", "Virtual addresses, as in \"0x1a2 16916:w\""),
      sets("trace", "FILE", "workload.trace", "A trace, plain or compressed; - is standard input"),
      sets("trace-format", "NAME", "workload.format", "auto, or one of: pagelab list formats"),
      sets("layout", "FIELDS", "workload.layout",
           "The fields of a line, as in \"op page\" or \"_ address:hex size\"; or: chars"),
      sets("skip", "N", "workload.skip", "Lines to pass over at the start"),
      sets("limit", "N", "workload.limit", "Use only the first N references"),
      sets("generate", "SPEC", "workload.generator",
           "A generator, as in zipf:pages=1000:alpha=0.9:length=1e6"),
      sets("page-size", "SIZES", "mmu.page_size", "In bytes; 4KiB unless given"),
      sets("seed", "SEEDS", "seed", "For generators and randomized policies; 1 unless given"),
      sets("policy", "POLICIES", "policies",
           "As in lru,clock:load_bit=0; run takes fifo,lru,opt unless given. See: pagelab list "
           "policies",
           true),
      sets("frames", "K", "frames",
           "A number, a list, a range such as 1..64, a size such as 16MiB, or a share such as 10%"),
      sets("opt-frames", "H", "opt_frames",
           "Frames of the offline optimum, in the same forms, or: same"),
      sets("write-cost", "W", "write_cost", "The price of a write-back, where a fault costs 1"),
      sets("preload", "PAGES", "preload", "Pages resident at the start, oldest first; 1w is dirty"),
      sets("read-ahead", "N", "kernel.read_ahead",
           "A fault also reads the next N pages from the disk"),
      sets("every", "N", "every", "Also count for each N references"),
      sets("grid", "ORDER", "grid", "frames, or policy for its stack or queue"),
      sets("explain", "N", "explain", "Name the conventions under which there are N faults"),
      sets("trials", "N", "trials", "Runs of each randomized policy"),
      sets("steps", "", "steps", "Show each reference, and why each page left"),
      sets("window", "FIRST..LAST", "window", "The steps that --steps and --html show"),
      sets("kind", "NAME", "adversary.kind", "See: pagelab list adversaries"),
      sets("quiz:kind", "NAME", "quiz.kind",
           "The kind of quiz: grid, translate, table, sizes, access-time, segments or stated"),
      sets("length", "N", "length", "References to make"),
      sets("quiz:length", "N", "quiz.length", "References in each string of a quiz"),
      sets("against", "POLICY", "against", "The policy to compare with"),
      sets("sample", "RATE", "curve.sample", "Estimate from a share of the pages, such as 0.01"),
      sets("max-states", "N", "ratio.max_states", "The state limit; 1000000 unless given"),
      sets("student", "ID", "quiz.student", "Gives each student their own exercises"),
      sets("belady", "", "quiz.belady", "Make the string show Belady's anomaly"),
      sets("variants", "N", "quiz.variants", "Versions of the quiz for --moodle"),
      sets("credit", "RULE", "grade.credit",
           "whole, cells, prefix for the steps before the first mistake, or lines for a program"),
      plain("set", "KEY=VALUE", take_settings,
            "Set any key to a YAML value; see: pagelab list keys", true),
      plain("sweep", "KEY=VALUES", take_sweeps,
            "Run with each value of a key or a policy's option, as in mmu.tlb.entries=1..8", true),
      sets("plot", "FIELDS", "plot", "What to draw against the swept keys, such as tlb_misses",
           true),
      plain("plugin", "FILE", stores(&CommandLine::plugins),
            "A policy of your own: a C, C++ or Python file, or a shared library", true),
      plain("answers", "FILE...", stores(&CommandLine::answers), "Answer sheets to check", true),
      plain("submission", "DIR...", stores(&CommandLine::submissions),
            "Students' programs to build and run, each in its folder, zip or tar", true),
      plain("class", "PATH", stores(&CommandLine::download),
            "A folder or archive of all submissions, such as a download from Moodle, Canvas or "
            "Blackboard"),
      plain("gradebook", "FILE", stores(&CommandLine::gradebook),
            "Fill in the marks in this export from Canvas, or grading worksheet from Moodle"),
      plain("feedback", "DIR", stores(&CommandLine::feedback),
            "Write a file for each student here"),
      plain("audit", "", stores(&CommandLine::audit),
            "Find the usual mistakes that would get full marks in this lab"),
      plain("format", "NAME", take_format, "table, json, csv, markdown or latex"),
      plain("html", "FILE", stores(&CommandLine::html), "Also write an interactive report"),
      plain("jobs", "N", take_jobs, "Threads; all cores, or those of a Slurm task, unless given"),
      plain("shard", "I/N", stores(&CommandLine::shard),
            "Run share I of N of a sweep, and write JSON for pagelab merge"),
      plain("save", "FILE", stores(&CommandLine::save), "Keep the input as a trace"),
      plain("output", "FILE", stores(&CommandLine::output),
            "Write here, whole or not at all, and not to standard output"),
      plain("to", "NAME", stores(&CommandLine::to),
            "The trace format to write; the plainest that loses nothing unless given"),
      plain("lossy", "", stores(&CommandLine::lossy),
            "Drop what that format cannot hold, such as writes"),
      plain("key", "FILE", stores(&CommandLine::key), "Write the worked answers here"),
      plain("sheet", "FILE", stores(&CommandLine::sheet), "Write a blank answer sheet here"),
      plain("moodle", "FILE", stores(&CommandLine::moodle), "Also write the quiz as Moodle XML"),
      plain("points", "FILE", stores(&CommandLine::points),
            "Also write each student's points as CSV"),
      plain("handout", "DIR", stores(&CommandLine::handout),
            "Write a program's sample inputs and outputs here"),
      plain("gradescope", "FILE", stores(&CommandLine::gradescope),
            "Also write Gradescope's results.json")};
  return flags;
}

void Flag::take(const Words& values, CommandLine& line) const {
  if (store) return store(values, line);
  line.overrides.push_back({key, join(values, ","), Place::called(spelled())});
}

std::vector<const Flag*> flags_named(const std::string& names) {
  std::vector<const Flag*> flags;
  for (const std::string& name : split(names, " "))
    flags.push_back(&named("flag", name, all_flags()));
  return flags;
}

}  // namespace pagelab
