#include "workloads/strings.hpp"

#include <algorithm>
#include <utility>

#include "support/numbers.hpp"
#include "support/unicode.hpp"
#include "workloads/ranges.hpp"
#include "workloads/typeset.hpp"

namespace pagelab {
namespace {

bool is_separator(char c) {
  static constexpr auto table = [] {
    std::array<bool, 256> all{};
    for (const unsigned char each : std::string_view(" \t\n,;\"'[](){}")) all[each] = true;
    return all;
  }();
  return table[static_cast<unsigned char>(c)];
}

/// In 1-2 and 1 - 2 the hyphen parts two numbers. In 1 -2 it is a sign, and in a-1 part of a name.
void part_at_hyphens(std::string& text) {
  bool in_number = false;  // Whether the last word started with a digit.
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    const bool after_gap = i == 0 || is_separator(text[i - 1]);
    const std::string_view rest = std::string_view(text).substr(i + 1);
    if (text[i] == '-' && in_number && (!after_gap || rest.front() == ' ')) {
      if (const std::string_view next = trim(rest); !next.empty() && is_digit(next.front()))
        text[i] = ' ';
    } else if (after_gap && !is_separator(text[i])) {
      in_number = is_digit(text[i]);
    }
  }
}

bool is_operation(std::string_view word) { return word.size() == 1 && made_of(word, "rRwW"); }

bool is_operation_word(std::string_view word) {
  return contains({"r", "w", "read", "write"}, lower(word));
}

/// Turns each (1,R), (R,1) and 1(R) into 1:R.
void join_pairs(std::string& text) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t close = text.find(')'); close != std::string::npos;
       close = text.find(')', close + 1)) {
    const std::size_t open = std::string_view(text).substr(done, close - done).rfind('(');
    const std::string_view piece = std::string_view(text).substr(done, close + 1 - done);
    const auto words = words_of(open == std::string::npos ? "" : piece.substr(open));
    const std::string_view before = piece.substr(0, open);
    if (words.size() == 2 && is_operation(words[1]) && !is_operation(words[0])) {
      result += fmt::format("{} {}:{} ", before, words[0], words[1]);
    } else if (words.size() == 2 && is_operation(words[0]) && is_digit(words[1].front())) {
      result += fmt::format("{} {}:{} ", before, words[1], words[0]);
    } else if (words.size() == 1 && is_operation(words[0]) && !before.empty() &&
               !is_separator(before.back())) {
      result += fmt::format("{}:{} ", before, words[0]);
    } else {
      result += piece;
    }
    done = close + 1;
  }
  text = result + text.substr(done);
}

}  // namespace

std::string_view without_operation(std::string_view word) {
  if (word.size() < 2 || !is_operation(word.substr(word.size() - 1))) return word;
  const bool colon = word.size() > 2 && word[word.size() - 2] == ':';
  return colon || is_digit(word.front()) ? word.substr(0, word.size() - (colon ? 2 : 1)) : word;
}

std::string tidied(std::string_view line) {
  static const std::vector<std::pair<std::string_view, std::string_view>> plainer{
      {"、", ","}, {"。", "."}, {"→", " "}, {"⇒", " "}};
  std::string text(trim(line));
  if (std::ranges::any_of(text, [](unsigned char c) { return c >= 0x80; })) {
    text = narrowed(text);
    for (const auto& [odd, plain] : plainer) replace_all(text, odd, plain);
  }
  if (text.find('-') != std::string::npos) {
    replace_all(text, "->", " ");
    part_at_hyphens(text);
  }
  if (text.find('(') != std::string::npos) join_pairs(text);
  if (text.size() > 1 && text.back() == '.' && !text.ends_with("..") &&
      (is_digit(text.front()) || words_of(text).size() > 1))
    text.pop_back();
  return text;
}

std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0, end = 0; start < line.size(); start = ++end) {
    while (end < line.size() && !is_separator(line[end])) ++end;
    if (end > start) words.push_back(line.substr(start, end - start));
  }
  return words;
}

bool starts_with_operation(std::string_view word) {
  return is_operation(word.substr(0, 1)) && made_of(word.substr(1), "0123456789");
}

bool is_plain_name(std::string_view name) {
  return std::ranges::none_of(name, is_separator) && tidied(name) == name &&
         !starts_with_operation(name);
}

bool is_tick(std::string_view word) { return word.size() == 4 && lower(word) == "tick"; }

namespace {

std::vector<std::string_view> pages_in(std::string_view text) {
  std::vector<std::string_view> words = words_of(text);
  std::erase_if(words, is_tick);
  return words;
}

}  // namespace

StringReader::StringReader(PageNames& pages, std::string_view start, Holds holds)
    : pages_(&pages), holds_(holds) {
  const std::string text = tidied(without_typesetting(start));
  const std::vector<std::string_view> words = pages_in(text);
  operation_first_ =
      !pages.named() && !words.empty() && std::ranges::all_of(words, starts_with_operation);
  verbs_ = verbs_in(pages_in(std::string_view(text).substr(0, text.find('\n'))));
}

StringReader::Verbs StringReader::verbs_in(const std::vector<std::string_view>& words) {
  // In "R A R B" all four may be names, but no page is called Read.
  const auto is_pair = [](std::string_view verb, std::string_view page) {
    return is_operation_word(verb) && (verb.size() > 1 || is_digit(page.front()));
  };
  if (words.size() < 4) return Verbs::none;
  if (is_pair(words[0], words[1]) && is_pair(words[2], words[3])) return Verbs::before;
  return is_pair(words[1], words[0]) && is_pair(words[3], words[2]) ? Verbs::after : Verbs::none;
}

void StringReader::read_half_pair(std::string_view word, std::vector<Reference>& out) {
  const bool is_verb_due = half_pair_.empty() == (verbs_ == Verbs::before);
  if (is_verb_due && !is_operation_word(word))
    fail("{} is not Read or Write; each page here needs one of them", quote(word));
  if (half_pair_.empty()) {
    half_pair_ = word;
    return;
  }

  const std::string first = std::exchange(half_pair_, "");
  const std::string_view verb = is_verb_due ? word : first;
  add(is_verb_due ? first : word, lower(verb.front()) == 'w', out);
}

void StringReader::read(std::string_view line, std::vector<Reference>& out) {
  const std::string text = keeps_marks_ ? tidied(line) : tidied(without_typesetting(line));
  for (const std::string_view word : words_of(text)) {
    if (ended_) fail("{} follows -1, which can only be an end mark", quote(word));
    ended_ = word == "-1";
    if (takes_ticks_ && is_tick(word)) {
      out.push_back({.op = Op::tick});
    } else if (verbs_ != Verbs::none && !ended_) {
      read_half_pair(word, out);
    } else if (word == "...") {
      in_ellipsis_ = true;
    } else if (!ended_) {
      read_word(word, out);
    }
  }
}

void StringReader::finish() const {
  if (!half_pair_.empty())
    fail("the string ends in {}, which is half a reference", quote(half_pair_));
  if (in_ellipsis_)
    fail("the string ends in '...' or '…'; write its last page, as in 3, 4, ..., 9");
}

void StringReader::read_word(std::string_view word, std::vector<Reference>& out) {
  const bool led = operation_first_ && starts_with_operation(word);
  const std::string_view rest = led ? word.substr(1) : without_operation(word);
  const bool write = rest.size() < word.size() && lower(led ? word.front() : word.back()) == 'w';
  word = rest;
  if (in_ellipsis_) fill_ellipsis(word, write, out);

  const std::size_t dots = keeps_marks_ ? word.npos : word.find("..");
  if (dots == word.npos) return add(word, write, out);
  for (const std::string& page : pages_in_range(word.substr(0, dots), word.substr(dots + 2)))
    add(page, write, out);
}

void StringReader::fill_ellipsis(std::string_view last, bool write, std::vector<Reference>& out) {
  in_ellipsis_ = false;
  Words before;
  for (const Reference& each : recent_) before.push_back(pages_->label(each.page));

  const Words left_out = pages_left_out(before, last);
  if (recent_.back().writes() != write)
    fail("it is not plain whether '...' or '…' leaves out reads or writes");
  for (const std::string& page : left_out) add(page, write, out);
}

void StringReader::add(std::string_view page, bool write, std::vector<Reference>& out) {
  constexpr std::size_t remembered = 3;
  out.push_back(
      access_to(holds_ == Holds::numbers ? Page{parse_digits(page)} : pages_->parse(page), write));
  if (recent_.size() == remembered) recent_.erase(recent_.begin());
  recent_.push_back(out.back());
}

std::vector<Reference> read_string(std::string_view text, PageNames& pages) {
  std::vector<Reference> references;
  StringReader reader(pages, text);
  reader.read(text, references);
  reader.finish();
  if (reader.ended()) fail("-1 is not a page");
  return references;
}

}  // namespace pagelab
