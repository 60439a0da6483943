#include "workloads/ambiguities.hpp"

#include <algorithm>

#include "support/lines.hpp"
#include "support/numbers.hpp"
#include "support/unicode.hpp"
#include "workloads/strings.hpp"
#include "workloads/typeset.hpp"

namespace pagelab {
namespace {

using Ambiguity = std::optional<std::string>;

bool is_number(std::string_view word) { return made_of(word, "0123456789"); }

/// Such as 1,000 or 12'345'678.
bool has_thousands(std::string_view word) {
  const Words groups = split(word, ",'");
  const auto is_group = [](const std::string& group) {
    return group.size() == 3 && is_number(group);
  };
  return groups.size() > 1 && is_number(groups[0]) && groups[0].size() <= 3 &&
         groups[0][0] != '0' && std::all_of(groups.begin() + 1, groups.end(), is_group);
}

/// 100,200,300 is a list. But no list has a page 000, or spaces between only some of its pages.
Ambiguity thousands_in(std::string_view line) {
  const Words words = split(line, " \t;[](){}");
  const auto is_list = [](const std::string& word) {
    return split(word, ",'").size() > 1 && !has_thousands(word);
  };
  const auto grouped = std::ranges::find_if(words, has_thousands);
  if (grouped != words.end() && std::ranges::none_of(words, is_list) &&
      (words.size() > 1 || grouped->find(",0") != std::string::npos)) {
    const Words groups = split(*grouped, ",'");
    return fmt::format("{} is read as {} numbers; if it is one, write {}", quote(*grouped),
                       groups.size(), join(groups, ""));
  }

  // Others write 1 000. In a string that is padded with zeros, no number is shorter.
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (words[i - 1].size() < 3 && words[i].starts_with('0') && is_number(words[i - 1]) &&
        has_thousands(words[i - 1] + "," + words[i]))
      return fmt::format("'{0} {1}' is read as 2 numbers; if it is one, write {0}{1}", words[i - 1],
                         split(words[i], ",")[0]);
  }
  return std::nullopt;
}

/// Such as 2050 1225H or 0x2050 1225, where one mark of the base serves all the groups.
Ambiguity digit_groups_in(std::string_view line) {
  const auto is_group = [](std::string_view word) {
    return word.size() == 4 && made_of(word, "0123456789abcdef");
  };
  for (const std::string& item : split(line, ",;")) {
    const Words words = split(item, " \t");
    for (std::size_t i = 1; i < words.size(); ++i) {
      const std::string first = lower(words[i - 1]);
      const std::string second = lower(words[i]);
      const bool ends_marked = is_group(first) && second.ends_with('h') &&
                               is_group(second.substr(0, second.size() - 1)) && is_digit(first[0]);
      const bool starts_marked = (first.starts_with("0x") || first.starts_with("0b")) &&
                                 is_group(first.substr(2)) && is_group(second);
      if (ends_marked || starts_marked)
        return fmt::format(
            "'{0} {1}' is read as 2 numbers; if it is one, write {0}{1}, and if not, put a comma "
            "between them",
            words[i - 1], words[i]);
    }
  }
  return std::nullopt;
}

Ambiguity range_in(std::string_view line) {
  constexpr std::size_t most_digits = 18;
  for (const std::string_view word : words_of(line)) {
    const Words ends = split(word, "-");
    if (!made_of(word, "0123456789-") || ends.size() != 2 || word.size() > most_digits) continue;

    const auto [low, high] = std::minmax({parse_digits(ends[0]), parse_digits(ends[1])});
    if (high - low > 1)
      return fmt::format("{} is read as two pages, not as a range; that is written {}..{}",
                         quote(word), ends[0], ends[1]);
  }
  return std::nullopt;
}

/// A word among references that is something else, and would make names of R1 and W2 too.
Ambiguity event_in(const std::string& text) {
  const std::vector<std::string_view> words = words_of(text);
  const auto accesses =
      static_cast<std::size_t>(std::ranges::count_if(words, starts_with_operation));
  for (const std::string_view word : words) {
    if (is_tick(word))
      return fmt::format(
          "{} is no page, and only a typed string can hold a tick of the clock; leave it out",
          quote(word));
    if (2 * accesses > words.size() && !starts_with_operation(word) && word != "-1" &&
        word.find("..") == word.npos)
      return fmt::format(
          "{} is no read or write such as R1 or W2, so all of those are read as names; leave it "
          "out",
          quote(word));
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> ambiguity_in(std::string_view text) {
  std::string all;
  for (const std::string_view whole : lines_of(text)) {
    const std::string line = narrowed(whole.substr(0, whole.find('#')));
    for (const auto find : {thousands_in, digit_groups_in, range_in}) {
      if (Ambiguity found = find(line)) return found;
    }
    all += tidied(without_typesetting(line)) + "\n";
  }
  return event_in(all);
}

}  // namespace pagelab
