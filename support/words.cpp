#include "support/words.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace pagelab {
namespace {

/// Edit distance, in which swapping two neighbours is one edit.
std::size_t edits_between(std::string_view a, std::string_view b) {
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& edits = table[i][j] = std::max(i, j);
      if (i == 0 || j == 0) continue;
      edits = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                        table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        edits = std::min(edits, table[i - 2][j - 2] + 1);
      }
    }
  }
  return table[a.size()][b.size()];
}

}  // namespace

std::string lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = lower(c);
  return result;
}

std::string_view trim(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

void replace_all(std::string& text, std::string_view old, std::string_view with) {
  std::string result;
  std::size_t start = 0;
  for (std::size_t found = 0; (found = text.find(old, start)) != std::string::npos;
       start = found + old.size())
    result.append(text, start, found - start).append(with);
  if (start > 0) text = result + text.substr(start);
}

Words split(std::string_view text, std::string_view separators) {
  Words words;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    const std::string_view word = trim(text.substr(start, end - start));
    if (!word.empty()) words.emplace_back(word);
    start = end + 1;
  }
  return words;
}

std::string join(const Words& words, std::string_view separator) {
  std::string text;
  for (const std::string& word : words) {
    if (&word != words.data()) text += separator;
    text += word;
  }
  return text;
}

bool contains(const Words& words, std::string_view word) {
  return std::ranges::find(words, word) != words.end();
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string csv_cell(std::string_view text) {
  if (text.find_first_of(",\"\n\r#") == std::string_view::npos) return std::string(text);
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string shell_word(std::string_view text) {
  const std::string plain = "abcdefghijklmnopqrstuvwxyz0123456789_-+=.,:/@%";
  if (made_of(lower(text), plain)) return std::string(text);
  if (made_of(lower(text), plain + " *?")) return fmt::format("\"{}\"", text);

  std::string inner(text);
  replace_all(inner, "'", "'\\''");
  return "'" + inner + "'";
}

std::string quote(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;  // Whole characters.
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(shown, [](unsigned char c) { return c < ' ' && c != '\t'; }, '?');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

void fail_unknown(std::string_view kind, std::string_view word, const Words& known) {
  if (known.empty()) fail("unknown {} {}; there are none here", kind, quote(word));
  const std::string typed = lower(word.substr(0, 60));
  const auto edits = [&](const std::string& name) { return edits_between(typed, name); };
  const std::string& nearest = *std::ranges::min_element(known, {}, edits);
  if (edits(nearest) <= std::max<std::size_t>(1, typed.size() / 3)) {
    fail("unknown {} {}; did you mean '{}'?", kind, quote(word), nearest);
  }

  constexpr std::size_t most_listed = 70;
  Words listed;
  for (const std::string& name : known) {
    if (listed.size() <= most_listed && !contains(listed, name))
      listed.push_back(listed.size() < most_listed ? name : "...");
  }
  fail("unknown {} {}; the nearest is '{}', of: {}", kind, quote(word), nearest,
       join(listed, ", "));
}

std::size_t choose(std::string_view kind, std::string_view word, const Words& known) {
  const auto found = std::ranges::find(known, lower(word));
  if (found == known.end()) fail_unknown(kind, word, known);
  return static_cast<std::size_t>(found - known.begin());
}

}  // namespace pagelab
