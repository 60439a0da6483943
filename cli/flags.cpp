#include "cli/flags.hpp"

#include "support/numbers.hpp"
#include "support/options.hpp"

namespace pagelab {
namespace {

Flag::Take sets_key(const char* key) {
  return [key](const Flag& flag, const Words& values, CommandLine& line) {
    line.overrides.push_back({key, join(values, ","), flag.spelled()});
  };
}

void store(const Words& values, Words& member) { member = values; }
void store(const Words& values, std::string& member) { member = values.front(); }
void store(const Words& values, bool& member) { member = parse_flag(values.front()); }

template <class T>
Flag::Take stores(T CommandLine::* member) {
  return [member](const Flag&, const Words& values, CommandLine& line) {
    store(values, line.*member);
  };
}

void take_settings(const Flag&, const Words& values, CommandLine& line) {
  for (const std::string& value : values) {
    const std::size_t equals = value.find('=');
    if (equals == std::string::npos) fail("expected KEY=VALUE, not {}", quote(value));
    const std::string key = value.substr(0, equals);
    line.overrides.push_back({key, value.substr(equals + 1), "--set " + key, true});
  }
}

void take_format(const Flag&, const Words& values, CommandLine& line) {
  line.format = format_named(values.front());
}

void take_jobs(const Flag&, const Words& values, CommandLine& line) {
  line.jobs = static_cast<unsigned>(
      parse_digits(Option::count("jobs", 0, 1, 1024, "").check(values.front())));
}

const std::vector<Flag>& all_flags() {
  static const std::vector<Flag> flags{
      {"refs", "PAGES", sets_key("workload.refs"),
       "Page numbers or names, as in \"7 0 1w\" or \"A B:w\"; w is a write"},
      {"addresses", "LIST", sets_key("workload.addresses"),
       "Virtual addresses, as in \"0x1a2 16916:w\""},
      {"trace", "FILE", sets_key("workload.trace"),
       "A trace, plain or compressed; - is standard input"},
      {"trace-format", "NAME", sets_key("workload.format"),
       "auto, or one of: pagelab list formats"},
      {"layout", "FIELDS", sets_key("workload.layout"),
       "The fields of a line, as in \"op page\" or \"_ address:hex size\"; or: chars"},
      {"skip", "N", sets_key("workload.skip"), "Lines to pass over at the start"},
      {"limit", "N", sets_key("workload.limit"), "Use only the first N references"},
      {"generate", "SPEC", sets_key("workload.generator"),
       "A generator, as in zipf:pages=1000:alpha=0.9:length=1e6"},
      {"page-size", "SIZES", sets_key("mmu.page_size"), "In bytes; 4KiB unless given"},
      {"seed", "SEEDS", sets_key("seed"), "For generators and randomized policies; 1 unless given"},
      {"policy", "POLICIES", sets_key("policies"),
       "As in lru,clock:load_bit=0; see: pagelab list policies", true},
      {"frames", "K", sets_key("frames"),
       "A number, a list, a range such as 1..64, a size such as 16MiB, or a share such as 10%"},
      {"opt-frames", "H", sets_key("opt_frames"),
       "Frames of the offline optimum, in the same forms, or: same"},
      {"preload", "PAGES", sets_key("preload"),
       "Pages resident at the start, oldest first; 1w is dirty"},
      {"grid", "ORDER", sets_key("grid"), "frames, or policy for its stack or queue"},
      {"explain", "N", sets_key("explain"), "Name the conventions under which there are N faults"},
      {"trials", "N", sets_key("trials"), "Runs of each randomized policy"},
      {"steps", "", sets_key("steps"), "Show each reference, and why each page left"},
      {"window", "FIRST..LAST", sets_key("window"), "The steps that --steps and --html show"},
      {"kind", "NAME", sets_key("adversary.kind"), "See: pagelab list adversaries"},
      {"quiz:kind", "NAME", sets_key("quiz.kind"), "The kind of quiz: grid, translate or table"},
      {"length", "N", sets_key("length"), "References to make"},
      {"quiz:length", "N", sets_key("quiz.length"), "References in each string of a quiz"},
      {"against", "POLICY", sets_key("against"), "The policy to compare with"},
      {"sample", "RATE", sets_key("curve.sample"),
       "Estimate from a share of the pages, such as 0.01"},
      {"max-states", "N", sets_key("ratio.max_states"), "The state limit; 1000000 unless given"},
      {"student", "ID", sets_key("quiz.student"), "Gives each student their own exercises"},
      {"belady", "", sets_key("quiz.belady"), "Make the string show Belady's anomaly"},
      {"variants", "N", sets_key("quiz.variants"), "Versions of the quiz for --moodle"},
      {"credit", "RULE", sets_key("grade.credit"),
       "whole, cells, or prefix for the steps before the first mistake"},
      {"set", "KEY=VALUE", take_settings, "Set any key to a YAML value; see: pagelab list keys",
       true},
      {"plugin", "FILE", stores(&CommandLine::plugins),
       "A policy of your own: a C, C++ or Python file, or a shared library", true},
      {"answers", "FILE...", stores(&CommandLine::answers), "Answer sheets to check", true},
      {"format", "NAME", take_format, "table, json, csv, markdown or latex"},
      {"html", "FILE", stores(&CommandLine::html), "Also write an interactive report"},
      {"jobs", "N", take_jobs, "Threads; all cores unless given"},
      {"shard", "I/N", stores(&CommandLine::shard),
       "Run share I of N of a sweep, and write JSON for pagelab merge"},
      {"save", "FILE", stores(&CommandLine::save), "Keep the input as a trace"},
      {"output", "FILE", stores(&CommandLine::output),
       "Write here, whole or not at all, and not to standard output"},
      {"to", "NAME", stores(&CommandLine::to),
       "The trace format to write; the plainest that loses nothing unless given"},
      {"lossy", "", stores(&CommandLine::lossy),
       "Drop what that format cannot hold, such as writes"},
      {"key", "FILE", stores(&CommandLine::key), "Write the worked answers here"},
      {"sheet", "FILE", stores(&CommandLine::sheet), "Write a blank answer sheet here"},
      {"moodle", "FILE", stores(&CommandLine::moodle), "Also write the quiz as Moodle XML"},
      {"gradescope", "FILE", stores(&CommandLine::gradescope),
       "Also write Gradescope's results.json"}};
  return flags;
}

}  // namespace

std::vector<const Flag*> flags_named(const std::string& names) {
  std::vector<const Flag*> flags;
  for (const std::string& name : split(names, " "))
    flags.push_back(&named("flag", name, all_flags()));
  return flags;
}

}  // namespace pagelab
