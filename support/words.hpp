// Small operations on text. None depends on the locale.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pagelab {

using Words = std::vector<std::string>;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }

std::string lower(std::string_view text);
std::string_view trim(std::string_view text);
/// Whether `word` is not empty, and has only these `letters`.
inline bool made_of(std::string_view word, std::string_view letters) {
  return !word.empty() && word.find_first_not_of(letters) == std::string_view::npos;
}

void replace_all(std::string& text, std::string_view old, std::string_view with);

/// The non-empty, trimmed pieces between any of the `separators`.
Words split(std::string_view text, std::string_view separators);
std::string join(const Words& words, std::string_view separator);
bool contains(const Words& words, std::string_view word);

/// Such as "1 frame" or "3 frames".
std::string counted(std::uint64_t count, std::string_view noun);

/// `text` as one cell of a comma-separated row.
std::string csv_cell(std::string_view text);

/// `text` as one word of a shell command.
std::string shell_word(std::string_view text);

/// Input as an error message shows it: in quotes, cut short, without control characters.
std::string quote(std::string_view text);

/// Throws "unknown KIND 'word'", with the nearest of the `known` names.
[[noreturn]] void fail_unknown(std::string_view kind, std::string_view word, const Words& known);

/// The position of `word` in `known`, in any letter case.
std::size_t choose(std::string_view kind, std::string_view word, const Words& known);

/// The `name` of each of `items`.
template <class Items>
Words names_of(const Items& items) {
  Words names;
  for (const auto& item : items) names.emplace_back(item.name);
  return names;
}

/// The one of `items` whose `name` is `word`.
template <class Items>
const auto& named(std::string_view kind, std::string_view word, const Items& items) {
  return items[choose(kind, word, names_of(items))];
}

}  // namespace pagelab
