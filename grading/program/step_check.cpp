#include "grading/program/step_check.hpp"

#include <set>
#include "grading/program/printed_values.hpp"

namespace pagelab {
namespace {

/// Finds the lines of one kind. They come in order, and others may stand between them.
class LineFinder {
 public:
  LineFinder(const Output& output, const Lines& kind, const std::vector<WantedLine>& wanted,
             const std::vector<Pattern>& totals)
      : output_(output), kind_(kind), wanted_(wanted), totals_(totals) {
    for (const LineTemplate& line : kind.templates) patterns_.try_emplace(&line, line, wanted);
  }

  /// Where they are the only ones of their shape.
  Finding find_alone() {
    Finding finding = find_from(0);
    if (!passes(finding)) return finding;

    for (auto index = found.empty() ? 0 : found.back() + 1; index < output_.lines().size();
         ++index) {
      if (const LineTemplate* line = shape_at(index))
        return ExtraLine{line->source(), count_of(line), output_.shown(index)};
    }
    return finding;
  }

  /// Where each policy has a table.
  Finding find_among_tables(const AnswerKey& key) {
    constexpr int most_tries = 200;
    if (wanted_.empty()) return Passed{};

    const LineTemplate* opening = wanted_.front().line;
    const std::size_t before = key.lines_before.at(opening);
    const Pattern& first = patterns_.at(opening);
    const std::vector<std::size_t> starts = output_.matches(first);
    const std::size_t start = before < starts.size() ? starts[before] : output_.lines().size();
    Finding in_place = find_from(before == 0 && kind_.is_plain() ? 0 : start);
    if (passes(in_place) || starts.size() == key.lines_in_all.at(opening)) return in_place;

    // Another policy's table is too long or too short, and has moved this one.
    int tries = 0;
    for (const std::size_t other : starts) {
      const WantedLine& line = wanted_.front();
      if (!agrees(line, *first.match(output_.lines()[other].text, &line))) continue;
      if (++tries <= most_tries && passes(find_from(other))) return Passed{};
    }
    return in_place;
  }

  std::vector<std::size_t> found;  // The position of each wanted line.

 private:
  /// The template whose shape that line has, unless it may be one of the totals.
  const LineTemplate* shape_at(std::size_t index) const {
    const auto fits = [&](const Pattern& pattern) {
      return pattern.match(output_.lines()[index].text).has_value();
    };
    for (const auto& [line, pattern] : patterns_) {
      if (fits(pattern) && std::ranges::none_of(totals_, fits)) return line;
    }
    return nullptr;
  }

  std::uint64_t count_of(const LineTemplate* line) const {
    return static_cast<std::uint64_t>(std::ranges::count(wanted_, line, &WantedLine::line));
  }

  Finding find_from(std::size_t index) {
    const std::vector<Output::Line>& lines = output_.lines();
    found.clear();
    for (std::size_t i = 0; i < wanted_.size(); ++i) {
      const WantedLine& wanted = wanted_[i];
      const std::size_t start = index;
      std::optional<Captures> captures;
      for (; index < lines.size() && !captures; ++index) {
        captures = patterns_.at(wanted.line).match(lines[index].text, &wanted);
        // A line under a condition says something by being there.
        if (!captures && !kind_.is_plain() && shape_at(index) != nullptr)
          return output_.differs(wanted, index);
      }
      if (!captures) return output_.lacks(wanted, start, lines.size());

      found.push_back(index - 1);
      if (agrees(wanted, *captures)) continue;

      // If it is right for the next step, the fault lies with a line that was passed over.
      const bool is_next = i + 1 < wanted_.size() && wanted_[i + 1].line == wanted.line &&
                           agrees(wanted_[i + 1], *captures);
      if (is_next && index - 1 > start) return output_.lacks(wanted, start, index - 1);
      return output_.differs(wanted, index - 1);
    }
    return Passed{};
  }

  const Output& output_;
  const Lines& kind_;
  const std::vector<WantedLine>& wanted_;
  const std::vector<Pattern>& totals_;
  std::map<const LineTemplate*, Pattern> patterns_;
};

struct FoundLine {
  std::size_t index;  // In the output.
  std::uint64_t step;
  const Template* line;

  bool operator<(const FoundLine& other) const {
    return std::tie(index, step) < std::tie(other.index, other.step);
  }
};

/// The steps must follow one another. Within a step the lines may have any order, but always the
/// same: else a fault's line could serve the step before it here, and the step after it there.
Finding check_order(std::vector<FoundLine> found, const Output& output) {
  std::stable_sort(found.begin(), found.end());
  std::set<std::pair<const Template*, const Template*>> seen_in_order;
  for (std::size_t i = 1; i < found.size(); ++i) {
    const auto& [index, step, line] = found[i];
    bool is_misplaced = step < found[i - 1].step;
    for (std::size_t earlier = i; earlier-- > 0;) {
      if (found[earlier].step != step) break;
      if (found[earlier].index == index) continue;
      seen_in_order.emplace(found[earlier].line, line);
      is_misplaced |= seen_in_order.contains({line, found[earlier].line});
    }
    if (is_misplaced) return MisplacedLine{step, output.shown(index)};
  }
  return Passed{};
}

}  // namespace

Finding check_steps(const Output& output, const StepLines& wanted, const AnswerKey& key,
                    const Program& program, std::vector<bool>& taken) {
  std::vector<Pattern> totals;
  for (const WantedLine& line : key.prints) totals.emplace_back(*line.line, std::span(&line, 1));

  std::vector<FoundLine> all;
  for (std::size_t kind = 0; kind < wanted.size(); ++kind) {
    LineFinder finder(output, program.step_lines()[kind], wanted[kind], totals);
    Finding finding =
        program.has_table_for_each() ? finder.find_among_tables(key) : finder.find_alone();
    if (!passes(finding)) return finding;

    for (std::size_t i = 0; i < wanted[kind].size(); ++i) {
      // The lines of one kind are in order already, and a list's come many times in a step.
      const auto& [line, slots, step] = wanted[kind][i];
      if (step && line->list.empty()) all.push_back({finder.found[i], *step, line});
      taken[finder.found[i]] = true;
    }
  }
  return check_order(std::move(all), output);
}

}  // namespace pagelab
