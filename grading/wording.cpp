#include "grading/wording.hpp"

#include "grading/excerpt.hpp"
#include "support/lines.hpp"
#include "support/numbers.hpp"

namespace pagelab {
namespace {

std::string for_step(std::optional<std::uint64_t> step) {
  return step ? fmt::format(" for step {}", *step) : "";
}

/// Each gives whole sentences.
struct Wording {
  const std::string& subject;
  const Host& host;

  std::string operator()(const Passed& passed) const {
    return passed.steps == 0
               ? "Right."
               : fmt::format("All {} steps match {}.", passed.steps, passed.reference);
  }

  std::string operator()(const NotAnswered&) const { return "Not answered."; }

  std::string operator()(const WrongColumn& wrong) const {
    return fmt::format(
        "Step {} ({}) should give {}, not {}.{}", wrong.step, wrong.heading,
        join(wrong.expected, " "), join(wrong.got, " "),
        wrong.same_pages
            ? " The pages are right at every step, but here a new page takes its victim's frame."
            : "");
  }

  std::string operator()(const WrongCount& wrong) const {
    if (wrong.got.empty()) return "The frames are right, but the count of faults is missing.";
    return fmt::format("The frames are right, but there are {} faults, not {}.", wrong.expected,
                       wrong.got);
  }

  std::string operator()(const WrongVictim& wrong) const {
    return fmt::format("At step {} (page {}) the reference ({}) evicts {}, but the {} evicts {}.",
                       wrong.step, wrong.page, wrong.reference, wrong.expected.value_or("nothing"),
                       subject, wrong.got.value_or("nothing"));
  }

  std::string operator()(const NotOptimal& wrong) const {
    return fmt::format("The optimum has {} faults, but the {} has {}.", wrong.opt_faults, subject,
                       wrong.faults);
  }

  std::string operator()(const Contest& contest) const {
    return fmt::format("The {} has {} faults, where {} has {} and the optimum {}.", subject,
                       contest.faults, contest.rival, contest.rival_faults, contest.opt_faults);
  }

  std::string operator()(const WrongLine& wrong) const {
    const auto [expected, got] = contrasted(wrong.expected, wrong.got.text);
    return fmt::format("Line {} of the output{} should be '{}', not '{}'.", wrong.got.number,
                       wrong.step ? "," + for_step(wrong.step) + "," : "", expected, got);
  }

  std::string operator()(const MissingLine& missing) const {
    const auto [expected, nearest] =
        contrasted(missing.expected, missing.nearest ? missing.nearest->text : missing.expected);
    const std::string want =
        fmt::format("The output has no line '{}'{}.",
                    missing.nearest ? expected : excerpt(missing.expected), for_step(missing.step));
    if (!missing.nearest) return want + (missing.step > 1 ? " It ends too soon." : " It is empty.");
    if (expected == nearest)
      return fmt::format("{} Line {} is like it, but serves for another.", want,
                         missing.nearest->number);
    return fmt::format("{} The nearest is line {}: '{}'.", want, missing.nearest->number, nearest);
  }

  std::string operator()(const MisplacedLine& misplaced) const {
    return fmt::format(
        "Line {} of the output, '{}', belongs to step {}, but does not stand in that step's place.",
        misplaced.got.number, excerpt(misplaced.got.text), misplaced.step);
  }

  std::string operator()(const Contradiction& contradiction) const {
    Words lines;
    for (const PrintedLine& line : contradiction.lines)
      lines.push_back("'" + excerpt(line.text) + "'");
    return fmt::format("No one run gives all of these: {}.", join(lines, ", "));
  }

  std::string operator()(const Lopsided& lopsided) const {
    return fmt::format(
        "The {} took {} of its {} victims from one frame, but chance would take about one in {}.",
        subject, lopsided.picks, lopsided.evictions, lopsided.frames);
  }

  std::string operator()(const ExtraLine& extra) const {
    return fmt::format("Line {} of the output, '{}', is one too many: there should be {} like it.",
                       extra.got.number, excerpt(extra.got.text), extra.expected_lines);
  }

  std::string operator()(const UnlikelyFaults& unlikely) const {
    return fmt::format("The {} has {} faults, but chance gives from {} to {}.", subject,
                       unlikely.faults, unlikely.least, unlikely.most);
  }

  std::string operator()(const NotRandom& rule) const {
    return fmt::format(
        "The {} does not choose at random: on several inputs, it does just as {} does.", subject,
        rule.policy);
  }

  std::string operator()(const NoOutputFile& file) const {
    return fmt::format("The {} did not write the file {}.", subject, file.name);
  }

  std::string operator()(const BuildFailed& build) const {
    return fmt::format("The build {}.", build.ending.text());
  }

  std::string operator()(const LeftRunning&) const {
    return fmt::format("The {} ended, but left a process running.", subject);
  }

  std::string operator()(const Unusable& unusable) const { return host.worded(unusable.reason); }

  std::string operator()(const Refused& refused) const {
    return fmt::format("The {} failed: {}.", subject, host.worded(refused.reason));
  }

  std::string operator()(const Crashed& crashed) const {
    if (crashed.ending.succeeded())
      return fmt::format("The {} ended the program before the input did.", subject);
    return fmt::format("The {} {}.", subject, crashed.ending.text());
  }

  std::string operator()(const OutOfTime& late) const {
    return fmt::format("The {} did not finish in {} s; look for an endless loop.", subject,
                       late.seconds);
  }

  std::string operator()(const OutOfBudget&) const {
    return fmt::format("The {} was stopped, since the time for all its checks would have run out.",
                       subject);
  }

  std::string operator()(const AnothersSheet& sheet) const {
    return fmt::format("The sheet was made for {}, and not for this student.",
                       quote(sheet.made_for));
  }

  std::string operator()(const OutOfMemory& limit) const {
    return fmt::format("The {} used more than {} of memory.", subject, format_size(limit.bytes));
  }

  std::string operator()(const EndlessOutput&) const {
    return fmt::format("The {} printed without end.", subject);
  }

  std::string operator()(const MisusedMemory& misuse) const {
    const std::string where = misuse.where.empty() ? "" : " at " + misuse.where;
    return fmt::format("The {} misuses memory: AddressSanitizer reports {}{}.", subject,
                       misuse.kind, where);
  }
};

std::string_view log_of(const Finding& finding) {
  if (const auto* build = std::get_if<BuildFailed>(&finding)) return build->log;
  if (const auto* crashed = std::get_if<Crashed>(&finding)) return crashed->last_words;
  return "";
}

void add_log(std::string_view log, std::vector<Passage>& passages) {
  constexpr std::size_t lines_shown = 20;
  std::vector<std::string_view> lines = lines_of(trim(log));
  if (lines.size() > lines_shown) {
    lines.resize(lines_shown);
    lines.emplace_back("...");
  }
  for (const std::string_view line : lines) passages.push_back({excerpt(line), true});
}

/// One of a list of mistakes.
std::string in_brief(const Finding& mistake) {
  if (const auto* extra = std::get_if<ExtraLine>(&mistake))
    return fmt::format("Line {} is one too many: '{}'", extra->got.number,
                       excerpt(extra->got.text));
  if (const auto* missing = std::get_if<MissingLine>(&mistake))
    return fmt::format("Missing{}: '{}'", for_step(missing->step), excerpt(missing->expected));

  const auto& wrong = std::get<WrongLine>(mistake);
  const auto [expected, got] = contrasted(wrong.expected, wrong.got.text);
  return fmt::format("Line {}{}: '{}', not '{}'", wrong.got.number, for_step(wrong.step), expected,
                     got);
}

void add_line_count(const LineCount& lines, std::vector<Passage>& passages) {
  passages.push_back({fmt::format("Right lines: {} of {}.{}", lines.right, lines.expected,
                                  lines.mistakes.size() < 2 ? ""
                                  : lines.wants_mistakes()  ? " The mistakes are:"
                                                            : " The first mistakes are:")});
  if (lines.mistakes.size() < 2) return;
  for (const Finding& mistake : lines.mistakes) passages.push_back({in_brief(mistake), true});
}

void add_short_input(const ShortInput& small, const Wording& wording,
                     std::vector<Passage>& passages) {
  const std::string there = std::visit(wording, small.finding);
  if (small.command.empty()) {
    std::string& text = passages.back().text;
    text += fmt::format(" A short input that fails: {}.", wording.host.spelled(small.scenario));
    if (std::holds_alternative<WrongVictim>(small.finding)) text += " " + there;
    return;
  }

  passages.push_back({fmt::format(
      "It also fails on {}. To repeat that, {}{}run:", counted(small.references, "reference"),
      small.needs_files ? "add the course's files and " : "",
      small.needs_build ? "build it and " : "")});
  passages.push_back({small.command, true});
  if (!std::holds_alternative<Crashed>(small.finding)) passages.push_back({there});
}

}  // namespace

std::vector<Passage> in_words(const Verdict& verdict, const std::string& subject,
                              const Host& host) {
  constexpr std::size_t most_slips = 3;
  const Wording wording{subject, host};
  std::string text = std::visit(wording, verdict.finding);
  if (!verdict.probe.empty())
    text = fmt::format("The {} does not do as an even random choice would, on a probe of {}. {}",
                       subject, verdict.probe, text);

  Words slips = verdict.right_with;
  slips.resize(std::min(slips.size(), most_slips));
  if (!slips.empty())
    text += fmt::format(" The {} would be right with {}.", subject, join(slips, ", or with "));

  std::vector<Passage> passages{{text}};
  add_log(log_of(verdict.finding), passages);
  if (verdict.lines) add_line_count(*verdict.lines, passages);
  if (verdict.short_input) add_short_input(*verdict.short_input, wording, passages);
  return passages;
}

std::string joined(const std::vector<Passage>& passages) {
  Words lines;
  for (const Passage& passage : passages) lines.push_back(passage.text);
  return join(lines, "\n");
}

}  // namespace pagelab
