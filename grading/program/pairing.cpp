#include "grading/program/pairing.hpp"

#include <algorithm>
#include <map>

#include "grading/program/printed_values.hpp"

namespace pagelab {

namespace {

class Pairing {
 public:
  Pairing(const Output& output, const Lines& kind, const std::vector<WantedLine>& wanted,
          const AnswerKey& key)
      : output_(output), wanted_(wanted) {
    std::size_t before = 0;
    std::size_t in_all = 0;
    for (const LineTemplate& line : kind.templates) {
      const Pattern& pattern = patterns_.try_emplace(&line, line, wanted).first->second;
      for (const std::size_t index : output.matches(pattern)) shapes_.emplace(index, &line);
      before += key.lines_before.at(&line);
      in_all += key.lines_in_all.at(&line);
    }
    for (const auto& shape : shapes_) printed_.push_back(shape.first);

    // Other policies' tables and the totals may have the same shape.
    printed_.erase(printed_.begin(), printed_.begin() + static_cast<std::ptrdiff_t>(
                                                            std::min(before, printed_.size())));
    while (printed_.size() > wanted.size() &&
           (in_all > before + wanted.size() || is_total(printed_.back(), key)))
      printed_.pop_back();
  }

  void count(std::vector<bool>& taken, LineCount& count) const {
    for (const std::size_t index : printed_) taken[index] = true;

    Position at;
    while (at.wanted < wanted_.size() || at.printed < printed_.size()) {
      if (is_right(at)) {
        ++count.right;
        at = {at.wanted + 1, at.printed + 1};
        continue;
      }

      for (const Position next = next_agreement(at); at != next;) {
        const bool is_wanted = at.wanted < next.wanted;
        const bool is_printed = at.printed < next.printed;
        if (is_wanted && is_printed && is_right(at)) {
          ++count.right;
        } else if (count.wants_mistakes()) {
          count.mistakes.push_back(mistake(at, is_wanted, is_printed));
        }
        at = {at.wanted + (is_wanted ? 1 : 0), at.printed + (is_printed ? 1 : 0)};
      }
    }
    count.expected += wanted_.size();
    count.extra += std::max(printed_.size(), wanted_.size()) - wanted_.size();
  }

 private:
  struct Position {
    std::size_t wanted = 0;
    std::size_t printed = 0;
    bool operator==(const Position&) const = default;
  };

  bool is_total(std::size_t index, const AnswerKey& key) const {
    return std::ranges::any_of(key.prints, [&](const WantedLine& total) {
      return Pattern(*total.line, std::span(&total, 1))
          .match(output_.lines()[index].text)
          .has_value();
    });
  }

  bool is_right(Position at) const {
    if (at.wanted >= wanted_.size() || at.printed >= printed_.size()) return false;
    const WantedLine& line = wanted_[at.wanted];
    const auto captures =
        patterns_.at(line.line).match(output_.lines()[printed_[at.printed]].text, &line);
    return captures && agrees(line, *captures);
  }

  /// One line may agree by chance, so the next must too, if there is one.
  bool goes_on_from(Position at) const {
    const bool is_last = at.wanted + 1 == wanted_.size() || at.printed + 1 == printed_.size();
    return is_right(at) && (is_last || is_right({at.wanted + 1, at.printed + 1}));
  }

  /// The nearest place after a difference at which the two agree again, or else just the next
  /// lines.
  Position next_agreement(Position at) const {
    constexpr std::size_t farthest = 4;
    const std::size_t wanted_left = wanted_.size() - at.wanted;
    const std::size_t printed_left = printed_.size() - at.printed;
    const Position next{at.wanted + std::min<std::size_t>(wanted_left, 1),
                        at.printed + std::min<std::size_t>(printed_left, 1)};

    const bool is_plain =
        std::ranges::all_of(patterns_, [](const auto& each) { return each.first->is_plain(); });
    if (is_plain && wanted_left == printed_left) return next;

    for (std::size_t far = 1; far <= farthest; ++far) {
      for (std::size_t near = far + 1; near-- > 0;) {
        for (const Position there : {Position{at.wanted + far, at.printed + near},
                                     Position{at.wanted + near, at.printed + far}}) {
          if (goes_on_from(there)) return there;
        }
      }
    }

    // All that are missing, or too many, may be in one place.
    const std::size_t shared = std::min(wanted_left, printed_left);
    const Position past_gap{wanted_.size() - shared, printed_.size() - shared};
    return goes_on_from(past_gap) ? past_gap : next;
  }

  Finding mistake(Position at, bool is_wanted, bool is_printed) const {
    if (!is_printed)
      return MissingLine{wanted_[at.wanted].line->source(),
                         wanted_[at.wanted].described(),
                         wanted_[at.wanted].step,
                         {}};

    const std::size_t index = printed_[at.printed];
    if (is_wanted) return output_.differs(wanted_[at.wanted], index);
    return ExtraLine{shapes_.at(index)->source(), 0, output_.shown(index)};
  }

  const Output& output_;
  const std::vector<WantedLine>& wanted_;
  std::map<const LineTemplate*, Pattern> patterns_;
  std::map<std::size_t, const LineTemplate*> shapes_;  // By position in the output.
  std::vector<std::size_t> printed_;
};

}  // namespace

void count_step_lines(const Output& output, const Lines& kind,
                      const std::vector<WantedLine>& wanted, const AnswerKey& key,
                      std::vector<bool>& taken, LineCount& count) {
  Pairing(output, kind, wanted, key).count(taken, count);
}

void follow_tlb_order(const Output& output, const AnswerKey& key, std::vector<WantedLine>& wanted) {
  for (const auto& [line, before] : key.lines_before) {
    if (line->list != "tlb") continue;

    const Pattern pattern(*line, wanted);
    const std::vector<std::size_t> printed = output.matches(pattern);
    std::size_t n = before;
    for (auto next = wanted.begin(); next != wanted.end() && n < printed.size(); ++next) {
      if (next->line != line) continue;

      const Captures captures = *pattern.match(output.lines()[printed[n++]].text);
      for (auto other = next; other != wanted.end() && other->step == next->step; ++other) {
        if (other->line != line || !agrees(*other, captures)) continue;
        std::iter_swap(next, other);
        break;
      }
    }
  }
}

}  // namespace pagelab
