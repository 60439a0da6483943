#include "grading/excerpt.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "support/io/clean_text.hpp"
#include "support/unicode.hpp"
#include "support/words.hpp"

namespace pagelab {

namespace {

/// With each character outside ASCII as its number, since it may look like another or like none.
std::string spelled_out(std::string_view line) {
  std::string text;
  while (!line.empty()) {
    const auto [code, bytes] = take_character(line);
    text += code >= ' ' && code < 0x7F ? std::string(bytes)
                                       : fmt::format("<U+{:04X}>", std::uint32_t{code});
  }
  return text;
}

}  // namespace

std::string excerpt(std::string_view line) {
  constexpr std::size_t longest = 200;
  std::string text = clean_text(std::string(trim(line.substr(0, longest))));
  std::ranges::replace_if(text, [](unsigned char c) { return c < ' ' || c == '\x7f'; }, ' ');
  return line.size() > longest ? text + "..." : text;
}

std::pair<std::string, std::string> contrasted(std::string_view one, std::string_view other) {
  constexpr std::size_t most_context = 150;
  const auto is_ascii = [](std::string_view line) {
    return std::ranges::all_of(line,
                               [](unsigned char c) { return (c >= ' ' || c == '\t') && c < 0x7F; });
  };
  const bool spells_out =
      is_ascii(one) != is_ascii(other) || (one != other && excerpt(one) == excerpt(other));
  std::string first =
      spells_out && !is_ascii(one) ? spelled_out(trim(one)) : std::string(trim(one));
  std::string second =
      spells_out && !is_ascii(other) ? spelled_out(trim(other)) : std::string(trim(other));

  const auto shared =
      static_cast<std::size_t>(std::ranges::mismatch(first, second).in1 - first.begin());
  if (shared > most_context) {
    for (std::string* line : {&first, &second}) line->replace(0, shared - most_context / 3, "...");
  }
  return {excerpt(first), excerpt(second)};
}

}  // namespace pagelab
