#include "workloads/legend.hpp"

#include <algorithm>

#include "support/numbers.hpp"

namespace pagelab {

namespace {

bool is_separator(char c) {
  switch (c) {
    case ' ':
    case '\t':
    case '\n':
    case ',':
    case ';':
    case '"':
    case '\'':
    case '[':
    case ']':
    case '(':
    case ')':
    case '{':
    case '}': return true;
    default: return false;
  }
}

/// Removes a final "w" or "r" from a number, or ":w" or ":r" from anything. True for a write.
bool take_operation(std::string_view& word) {
  const char last = lower(word.back());
  if (word.size() < 2 || (last != 'w' && last != 'r')) return false;
  const bool colon = word.size() > 2 && word[word.size() - 2] == ':';
  if (!colon && !is_digit(word.front())) return false;
  word.remove_suffix(colon ? 2 : 1);
  return last == 'w';
}

}  // namespace

std::size_t Names::add(std::string_view name) {
  const auto [entry, is_new] = numbers_.try_emplace(lower(name), spellings_.size());
  if (is_new) spellings_.emplace_back(name);
  return entry->second;
}

std::optional<std::size_t> Names::find(std::string_view name) const {
  const auto found = numbers_.find(lower(name));
  return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

Page PageNames::parse(std::string_view word) {
  if (word.empty()) fail("a page is missing");
  const char first = word.front();
  if (is_digit(first) || first == '-' || first == '+' || first == '.') {
    const Page page{parse_digits(word)};
    use_numbers();
    return page;
  }
  if (numbered_) fail("{} is not a page number; pages are all numbers or all names", quote(word));
  for (const unsigned char c : word) {
    if (c < ' ' || c == ':' || c == '*' || c == '#')
      fail("{} is not a page name; a write is 3w or A:w", quote(word));
  }
  return Page{names_.add(word)};
}

void PageNames::parse_references(std::string_view text, std::vector<Reference>& out) {
  for (std::size_t start = 0, end = 0; start < text.size(); start = ++end) {
    while (end < text.size() && !is_separator(text[end])) ++end;
    if (end == start) continue;
    std::string_view word = text.substr(start, end - start);
    const bool write = take_operation(word);
    out.push_back(access_to(parse(word), write));
  }
}

bool PageNames::is_one_word(std::string_view name) {
  return std::ranges::none_of(name, is_separator);
}

void PageNames::use_numbers() {
  if (named())
    fail("page numbers follow the name {}; pages are all numbers or all names",
         quote(names_.all().front()));
  numbered_ = true;
}

}  // namespace pagelab
