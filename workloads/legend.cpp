#include "workloads/legend.hpp"

#include <algorithm>

#include "support/numbers.hpp"
#include "support/unicode.hpp"

namespace pagelab {

std::size_t Names::add(std::string_view name) { return add_under(lower(composed(name)), name); }

std::size_t Names::add_exactly(std::string_view name) { return add_under(composed(name), name); }

std::size_t Names::add_under(std::string key, std::string_view name) {
  const auto [entry, is_new] = numbers_.try_emplace(std::move(key), spellings_.size());
  const std::size_t number = entry->second;
  if (is_new) spellings_.emplace_back(name);
  if (entry->first != name) numbers_.emplace(name, number);
  return number;
}

std::optional<std::size_t> Names::find(std::string_view name) const {
  const auto found = numbers_.find(lower(composed(name)));
  return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

Page PageNames::parse(std::string_view word) {
  if (word.empty()) fail("a page is missing");
  if (const auto number = names_.find_as_added(word)) return Page{*number};
  if (keyed_) return key(word);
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

Page PageNames::key(std::string_view text) {
  if (text.empty()) fail("a key is missing");
  if (numbered_) fail("{} is not a page number; pages are all numbers or all names", quote(text));
  keyed_ = true;
  return Page{names_.add_exactly(text)};
}

std::optional<Page> PageNames::plainly(std::string_view text) {
  if (const auto number = names_.find_as_added(text)) return Page{*number};

  const auto is_plain = [](char c) { return is_digit(c) || (lower(c) >= 'a' && lower(c) <= 'z'); };
  if (keyed_ || (!is_digit(text.front()) && std::ranges::all_of(text, is_plain)))
    return parse(text);
  return std::nullopt;
}

void PageNames::use_numbers() {
  if (named())
    fail("page numbers follow the name {}; pages are all numbers or all names",
         quote(names_.all().front()));
  numbered_ = true;
}

}  // namespace pagelab
