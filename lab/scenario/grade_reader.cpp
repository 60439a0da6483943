#include <filesystem>

#include "lab/scenario/readers.hpp"
#include "support/lines.hpp"
#include "support/numbers.hpp"

namespace pagelab {
namespace {

[[noreturn]] void fail_for_entry(const Node& node, std::string_view example) {
  fail_at(node.place, "give one value for each policy, as in {}", example);
}

/// `text` may also name a plug-in that the experiment has loaded.
PolicyChoice policy_in(const Experiment& experiment, const Node& node, const std::string& text) {
  std::vector<const PolicyKind*> known;
  for (const PolicyChoice& policy : experiment.policies) known.push_back(policy.kind);
  if (experiment.against.value) known.push_back(experiment.against.value->kind);
  std::erase_if(known, [](const PolicyKind* kind) { return !kind->foreign; });
  return at(node.place,
            [&] { return read_policy({.place = node.place, .folder = node.folder}, text, known); });
}

double points_in(const Node& node) {
  constexpr double most_points = 1e6;
  const double points = at(node.place, [&] { return parse_real(node.text); });
  if (points < 0 || points > most_points)
    fail_at(node.place, "points must be from 0 to {}, not {}", most_points, points);
  return points;
}

void read_points(const Setting& points, const Experiment& experiment, GradeSettings& grade) {
  if (points.node().kind == Node::Kind::scalar) {
    grade.total_points = points_in(points.node());
    return;
  }
  if (points.node().kind != Node::Kind::map) fail_for_entry(points.node(), "{fifo: 4, lru: 10}");
  for (const Node& entry : points.node().items) {
    if (entry.kind != Node::Kind::scalar) fail_for_entry(entry, "{fifo: 4, lru: 10}");
    grade.points.push_back(
        {policy_in(experiment, entry, entry.key), points_in(entry), entry.place});
  }
}

void narrow(CheckFilter& filter, const std::string& field, const Node& value,
            const Experiment& experiment) {
  if (value.kind != Node::Kind::scalar) fail("'{}' takes one value here", field);
  if (field == "policy") {
    filter.policy = policy_in(experiment, value, value.text);
  } else if (field == "workload") {
    filter.workload = value.text;
  } else if (field == "frames") {
    filter.frames = parse_digits(value.text);
  } else if (field == "seed") {
    filter.seed = parse_digits(value.text);
  } else {
    fail_unknown("field of a check", field, {"policy", "workload", "frames", "seed"});
  }
}

/// What a bare word in `hidden` is.
std::string field_of(const std::string& word, const Experiment& experiment) {
  if (contains(names_of(experiment.workloads), word)) return "workload";
  if (made_of(word, "0123456789")) return "frames";
  const bool is_policy = names_plugin(word) || policy_called(parse_call(word).name) != nullptr;
  return is_policy ? "policy" : "workload";
}

std::vector<CheckFilter> read_hidden(const Setting& hidden, const Experiment& experiment) {
  std::vector<CheckFilter> filters;
  for (const Setting& item : hidden.items()) {
    const Node& node = item.node();
    const std::string word = lower(node.text);
    if (word == "false" || word == "no") continue;

    CheckFilter& filter = filters.emplace_back(CheckFilter{.place = node.place});
    if (word == "true" || word == "yes") continue;
    at(node.place, [&] {
      if (node.kind == Node::Kind::map) {
        for (const Node& field : node.items) narrow(filter, field.key, field, experiment);
      } else {
        narrow(filter, field_of(node.text, experiment), node, experiment);
      }
    });
  }
  return filters;
}

std::optional<Sees> read_sees(const Setting& sees) {
  if (!sees.given()) return std::nullopt;
  if (sees.text() == "bits") return Sees::bits;
  return sees.text() == "future" ? Sees::future : Sees::references;
}

/// As it was written, with its spaces and line ends.
ScriptLine verbatim(const Setting& text) {
  return {text.given() ? text.node().text : "", text.place()};
}

std::vector<LineSettings> printed_lines(const Setting& key) {
  std::vector<LineSettings> lines;
  for (const Setting& item : key.items()) {
    const bool is_plain = item.node().kind == Node::Kind::scalar;
    if (!is_plain && !item["line"].given())
      fail_at(item.place(), "'line' is missing: what the program prints");

    const Node& node = is_plain ? item.node() : item["line"].node();
    const std::string list = item["for"].text_if_given().value_or("");
    Place place = node.place;
    for (const std::string_view line : lines_of(node.text)) {
      if (node.is_block && !node.is_override()) ++place.line;
      if (!trim(line).empty())
        lines.push_back({{std::string(line), place}, verbatim(item["when"]), list});
    }
  }
  return lines;
}

std::string file_in_submission(const Setting& name) {
  if (!name.given()) return "";
  const std::filesystem::path path = std::filesystem::path(name.text()).lexically_normal();
  if (path.is_absolute() || !path.has_filename() || *path.begin() == ".." || path == ".")
    fail_at(name.place(), "it must be a file within the submission, not {}", quote(name.text()));
  return path.string();
}

std::vector<ForPolicy<Words>> read_names(const Setting& names, const Experiment& experiment,
                                         Host& host) {
  constexpr std::string_view example = "{random: rand, fifo: [-a, fifo]}";
  if (names.node().kind != Node::Kind::map) fail_for_entry(names.node(), example);

  std::vector<ForPolicy<Words>> all;
  for (const Node& entry : names.node().items) {
    Words words;
    for (const Node* word : entry.each()) {
      if (word->kind != Node::Kind::scalar) fail_for_entry(*word, example);
      words.push_back(word->text);
    }

    try {
      all.push_back({policy_in(experiment, entry, entry.key), words, entry.place});
    } catch (const InputError& unknown) {
      host.notice(entry.place, "this name is not used: " + unknown.diagnostic().message);
    }
  }
  return all;
}

}  // namespace

GradeSettings read_grade(const Setting& grade, const Experiment& experiment, Host& host) {
  GradeSettings read;
  read.credit = grade["credit"].choice<Credit>();
  read.seconds = grade["time_limit"].real();
  if (grade["total_time"].given()) read.total_seconds = grade["total_time"].real();
  read.show_hidden = grade["show_hidden"].choice<Reveal>();
  read.bytes = grade["memory_limit"].count();
  for (const Setting& folder : grade["allow"].items())
    read.allow.push_back({folder.path(), folder.place()});
  read.confine = {grade["confine"].flag(), grade["confine"].place()};
  read.user = {grade["user"].text_if_given(), grade["user"].place()};

  if (grade["points"].given()) read_points(grade["points"], experiment, read);
  read.hidden = read_hidden(grade["hidden"], experiment);
  read.sees = {read_sees(grade["sees"]), grade["sees"].place()};
  read.beat = read_one_policy(grade["beat"], experiment.request, host);
  return read;
}

ProgramSettings read_program(const Setting& program, const Experiment& experiment, Host& host) {
  if (!program["run"].given()) fail_at(program.place(), "'run' is missing: the command to grade");
  if (program["format"].given() && program["reference"].given())
    fail_at(program["reference"].place(), "give 'format' or 'reference', not both");

  ProgramSettings read;
  read.place = program.place();
  read.build = verbatim(program["build"]);
  read.run = verbatim(program["run"]);
  if (program["names"].given()) read.names = read_names(program["names"], experiment, host);
  for (const Setting& file : program["provide"].items())
    read.provide.push_back({file.path(), file.place()});

  read.format = {program["format"].given() ? lower(program["format"].text()) : "pages",
                 program["format"].place()};
  read.reference = verbatim(program["reference"]);
  read.input = verbatim(program["input"]);
  read.input_file = file_in_submission(program["input_file"]);
  read.output_file = file_in_submission(program["output_file"]);

  if (program["none"].given()) read.none = program["none"].node().text;
  read.prints = printed_lines(program["prints"]);
  read.each_step = printed_lines(program["each_step"]);
  read.each_fault = printed_lines(program["each_fault"]);
  read.each_eviction = printed_lines(program["each_eviction"]);
  return read;
}

}  // namespace pagelab
