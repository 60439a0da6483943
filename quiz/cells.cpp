#include "quiz/cells.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/unicode.hpp"
#include "views/table.hpp"

namespace pagelab {

namespace {

/// Such as 2,097,152 or 2 097 152.
bool has_grouped_digits(const std::string& text) {
  if (!made_of(text, "0123456789, ")) return false;

  const Words groups = split(text, ", ");
  const auto is_full = [](const std::string& group) { return group.size() == 3; };
  return groups.size() > 1 && groups.front().size() <= 3 &&
         std::all_of(groups.begin() + 1, groups.end(), is_full);
}

}  // namespace

std::string plain_cell(const std::string& cell) {
  // A student may also write the hand and the bits, as in >7(1) or 7*.
  std::string text = lower(narrowed(cell));
  text = text.substr(0, text.find_first_of("(*"));
  text = trim(std::string_view(text).substr(text.starts_with('>') ? 1 : 0));

  // The last two are what a Japanese keyboard gives for a dash.
  if (contains({"", "-", ".", "_", "\u30FC", "\uFF70"}, text)) return "-";
  if (contains({"page fault", "segmentation fault", "segfault"}, text)) return "fault";
  if (text == "protection fault") return "protection";
  if (has_grouped_digits(text)) text = join(split(text, ", "), "");
  if (made_of(text, "0123456789.") && std::ranges::count(text, '.') == 1)
    text = without_last_zeros(text);
  try {
    return std::to_string(parse_count(text));
  } catch (const InputError&) {
    return text;
  }
}

}  // namespace pagelab
