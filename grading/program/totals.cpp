#include "grading/program/totals.hpp"

#include <set>

#include "grading/program/printed_values.hpp"

namespace pagelab {

Totals::Totals(const Output& output, const std::vector<WantedLine>& shapes,
               const std::vector<bool>& taken)
    : output_(output) {
  for (const WantedLine& line : shapes) patterns_.emplace_back(*line.line, std::span(&line, 1));
  for (std::size_t i = 0; i < shapes.size(); ++i)
    candidates_.push_back(shapes[i].is_for_others() ? std::vector<Candidate>()
                                                    : candidates_for(i, taken));
}

/// Where several of the lab's lines have one shape, only their order tells them apart.
std::vector<Totals::Candidate> Totals::candidates_for(std::size_t position,
                                                      const std::vector<bool>& taken) const {
  const Pattern& pattern = patterns_[position];
  const auto alike = static_cast<std::size_t>(std::ranges::count(patterns_, pattern));
  std::vector<Candidate> all;
  for (const std::size_t index : output_.matches(pattern)) {
    if (!taken[index]) all.push_back({index});
  }
  for (const Prompt kind : {Prompt::marked, Prompt::any}) {
    if (all.size() < alike) add_prompted(pattern, kind, taken, all);
  }

  // Progress is written over, and only what is left of it stands.
  const auto is_overwritten = [&](const Candidate& each) {
    return output_.lines()[each.index].is_overwritten;
  };
  if (alike == 1 && !all.empty()) {
    const Candidate last = all.back();
    std::erase_if(all, is_overwritten);
    if (all.empty()) all = {last};
  }

  const auto rank = std::ranges::count(std::span(patterns_).first(position), pattern);
  std::vector<Candidate> own;
  for (auto i = static_cast<std::size_t>(rank); i < all.size(); i += alike) own.push_back(all[i]);
  return own;
}

/// A program that asks for its input prints its first answer on the line of the question.
void Totals::add_prompted(const Pattern& pattern, Prompt kind, const std::vector<bool>& taken,
                          std::vector<Candidate>& all) const {
  std::erase_if(all, [](const Candidate& each) { return each.prompt > 0; });
  for (std::size_t index = 0; index < output_.lines().size(); ++index) {
    const std::string& text = output_.lines()[index].text;
    const auto has_shape = [&](const Pattern& any) { return any.match(text).has_value(); };
    if (taken[index] || std::ranges::any_of(patterns_, has_shape)) continue;
    if (const auto prompt = pattern.prompt_in(text, kind)) all.push_back({index, *prompt});
  }
  std::ranges::sort(all, {}, &Candidate::index);
}

bool Totals::is_right(const Candidate& candidate, std::size_t position,
                      const WantedLine& wanted) const {
  const std::string_view text = output_.lines()[candidate.index].text;
  const auto captures = patterns_[position].match(text.substr(candidate.prompt), &wanted);
  return captures && agrees(wanted, *captures);
}

/// Whether it is rightly one of the lab's other lines, whose shapes may overlap.
bool Totals::is_another_line(const Candidate& candidate, std::size_t position,
                             const std::vector<WantedLine>& wanted) const {
  for (std::size_t other = 0; other < patterns_.size(); ++other) {
    if (patterns_[other] != patterns_[position] && is_right(candidate, other, wanted[other]))
      return true;
  }
  return false;
}

Finding Totals::compared(const std::vector<WantedLine>& wanted, std::size_t position) const {
  const WantedLine& line = wanted[position];
  const std::vector<Candidate>& candidates = candidates_[position];
  if (line.is_for_others()) return Passed{};
  if (candidates.empty()) return output_.lacks(line, 0, output_.lines().size());

  const auto agrees_with_line = [&](const Candidate& each) {
    return is_right(each, position, line);
  };
  const bool is_printed = std::ranges::any_of(candidates, agrees_with_line);
  for (const Candidate& each : candidates) {
    if (!agrees_with_line(each) && !(is_printed && is_another_line(each, position, wanted)))
      return output_.differs(line, each.index);
  }
  return Passed{};
}

Finding Totals::compared(const std::vector<WantedLine>& wanted) const {
  for (std::size_t position = 0; position < wanted.size(); ++position) {
    if (Finding finding = compared(wanted, position); !passes(finding)) return finding;
  }
  return Passed{};
}

std::vector<PrintedLine> Totals::lines() const {
  std::set<std::size_t> firsts;
  for (const std::vector<Candidate>& candidates : candidates_) {
    if (!candidates.empty()) firsts.insert(candidates.front().index);
  }

  std::vector<PrintedLine> all;
  for (const std::size_t index : firsts) all.push_back(output_.shown(index));
  return all;
}

}  // namespace pagelab
