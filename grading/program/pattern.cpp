#include "grading/program/pattern.hpp"

#include "grading/program/printed_values.hpp"

namespace pagelab {
namespace {

bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
bool is_letter(char c) { return lower(c) >= 'a' && lower(c) <= 'z'; }
bool is_in_word(char c) { return is_letter(c) || is_digit(c); }

/// For each place between two characters: whether it lies inside a number, which is taken with its
/// sign, its separators and its fraction.
std::vector<bool> insides_of_numbers(std::string_view text) {
  std::vector<bool> inside(text.size() + 1);
  for (std::size_t start = 0; start < text.size(); ++start) {
    // After a word or a row of dashes, a - or a . is no part of the number.
    const bool is_attached =
        start > 0 && (is_in_word(text[start - 1]) || text[start - 1] == text[start]);
    if (!is_digit(text[start]) && is_attached) continue;

    const std::string_view rest = text.substr(start);
    const std::size_t end = start + number_length(rest, rest.starts_with("0x") ? 16 : 10, true);
    for (; start + 1 < end; ++start) inside[start + 1] = true;
  }
  return inside;
}

}  // namespace

std::string squeezed(std::string_view text) {
  std::string plain = lower(text);
  std::erase_if(plain, is_space);
  return plain;
}

/// Tries each way to share the text among the parts, until one fits.
class Pattern::Matcher {
 public:
  /// A list takes as little of the text as it can, or else as much.
  enum class Lists : std::uint8_t { shortest, longest };

  Matcher(const std::vector<Part>& parts, std::string_view text, Lists lists)
      : parts_(parts), text_(text), lists_(lists), hopeless_from_(parts.size(), SIZE_MAX) {}

  std::optional<Captures> match() { return fits(0, 0) ? std::optional(captures_) : std::nullopt; }

 private:
  /// Whether the parts from `index` on take all the text from `start` on.
  bool fits(std::size_t index, std::size_t start) {
    start = past(' ', start);
    if (index == parts_.size()) return start == text_.size();
    if (start >= hopeless_from_[index]) return false;

    const Part& part = parts_[index];
    start = past(part.fill, start);
    for (const std::size_t end : ends_of(part, start)) {
      if (part.is_slot && splits_number(index, end)) continue;
      if (part.is_slot) captures_.push_back(text_.substr(start, end - start));
      if (fits(index + 1, past(part.fill, end))) return true;
      if (part.is_slot) captures_.pop_back();
    }

    // A later start would only try some of the same ends again.
    if (part.kind >= Kind::names) hopeless_from_[index] = start;
    return false;
  }

  std::size_t past(char fill, std::size_t at) const {
    while (at < text_.size() && (is_space(text_[at]) || text_[at] == fill)) ++at;
    return at;
  }

  /// Whether the slot at `index` would cut a number in two if it ended at `end`. Only the lab's own
  /// text, such as a comma, may part what looks like one number.
  bool splits_number(std::size_t index, std::size_t end) {
    if (end == 0 || end == text_.size()) return false;
    if (is_digit(text_[end - 1]) && is_digit(text_[end])) return true;
    if (index + 2 >= parts_.size() || !parts_[index + 1].texts.front().empty()) return false;

    const bool next_is_hex = parts_[index].kind >= Kind::word && parts_[index + 2].base == 16;
    if (next_is_hex && is_in_word(text_[end - 1]) && is_in_word(text_[end])) return true;
    if (insides_.empty()) insides_ = insides_of_numbers(text_);
    return insides_[end];
  }

  /// Where a `part` that begins at `start` can end, the likeliest first.
  std::vector<std::size_t> ends_of(const Part& part, std::size_t start) const {
    std::vector<std::size_t> ends;
    for (const std::string& text : part.texts) {
      if (const auto end = end_of_literal(text, start)) ends.push_back(*end);
    }

    if (part.kind == Kind::number && (start == 0 || !is_digit(text_[start - 1]))) {
      for (const bool in_groups : {false, true}) {
        const std::size_t end = start + number_length(text_.substr(start), part.base, in_groups);
        if (end > start && (ends.empty() || end > ends.back())) ends.push_back(end);
      }
    }

    if (part.kind >= Kind::word) {
      for (std::size_t end = end_of_run(part.kind, start) + 1; end-- > start;) ends.push_back(end);
      const bool is_list = part.kind == Kind::numbers || part.kind == Kind::names;
      if (is_list && lists_ == Lists::shortest) std::ranges::reverse(ends);
    }
    return ends;
  }

  std::optional<std::size_t> end_of_literal(const std::string& literal, std::size_t at) const {
    for (const char wanted : literal) {
      while (at < text_.size() && is_space(text_[at])) ++at;
      if (at == text_.size() || lower(text_[at]) != wanted) return std::nullopt;
      ++at;
    }
    return at;
  }

  std::size_t end_of_run(Kind kind, std::size_t at) const {
    for (; at < text_.size(); ++at) {
      const bool starts_word =
          at + 1 < text_.size() && is_letter(text_[at]) && is_letter(text_[at + 1]);
      if ((kind == Kind::word && is_space(text_[at])) || (kind == Kind::numbers && starts_word))
        break;
    }
    return at;
  }

  const std::vector<Part>& parts_;
  std::string_view text_;
  Lists lists_;
  std::vector<bool> insides_;               // It is filled when it is first needed.
  std::vector<std::size_t> hopeless_from_;  // For each part.
  Captures captures_;
};

Pattern::Part Pattern::part_for(const Placeholder& slot, const std::vector<const Wanted*>& values) {
  const auto all = [&](const auto& test) {
    return std::ranges::all_of(values, [&](const Wanted* wanted) { return test(wanted->value); });
  };
  const auto is_number = [](const Json& value) { return as_number(value).has_value(); };
  const auto is_numbers = [](const Json& value) {
    return value.is_array() && std::ranges::none_of(value, &Json::is_string);
  };

  if (slot.is_anything()) return {Kind::anything};
  if (!slot.choices().empty()) {
    Words words{squeezed(slot.choices()[1]), squeezed(slot.choices()[0])};
    std::ranges::stable_sort(words, std::greater(), &std::string::size);
    return {Kind::choice, words};
  }
  if (values.empty()) return {Kind::word};

  const Wanted& first = *values.front();
  if (first.kind == Wanted::Kind::given && first.value.is_string())
    return {Kind::literal, {squeezed(slot.written(first.value))}};
  const ValueFormat& format = slot.format();
  const char fill = is_digit(format.fill()) ? ' ' : format.fill();
  if (all(is_number)) return {Kind::number, {}, format.base(), fill};
  if (all(is_numbers) && format.base() == 10) return {Kind::numbers};
  if (all([](const Json& value) { return value.is_array(); })) return {Kind::names};

  const auto is_word = [&](const Json& value) {
    return !value.is_array() && slot.written(value).find(' ', 1) == std::string::npos;
  };
  return {all([&](const Json& value) { return is_number(value) || is_word(value); })
              ? Kind::word
              : Kind::anything};
}

Pattern::Pattern(const Template& line, std::span<const WantedLine> lines) {
  std::string unit;  // That of the slot before.
  for (std::size_t i = 0; i < line.pieces().size(); ++i) {
    const auto& [text, slot] = line.pieces()[i];
    parts_.push_back({.texts = {unit + squeezed(text)}, .is_slot = false});
    if (!slot) break;

    std::vector<const Wanted*> values;
    for (const WantedLine& wanted : lines) {
      if (wanted.line == &line) values.push_back(&wanted.slots[i]);
    }
    parts_.push_back(part_for(*slot, values));
    unit = parts_.back().kind == Kind::number && slot->format().is_percent() ? "%" : "";
  }
}

std::optional<Captures> Pattern::match(std::string_view text, const WantedLine* wanted) const {
  constexpr std::size_t longest_line = 20'000;
  if (text.size() > longest_line || trim(text).empty()) return std::nullopt;

  std::optional<Captures> first = Matcher(parts_, text, Matcher::Lists::shortest).match();
  if (!first || wanted == nullptr || agrees(*wanted, *first)) return first;
  std::optional<Captures> second = Matcher(parts_, text, Matcher::Lists::longest).match();
  return agrees(*wanted, *second) ? second : first;
}

std::optional<std::size_t> Pattern::prompt_in(std::string_view text, Prompt kind) const {
  constexpr std::size_t longest_prompt = 1000;
  const std::string& lead = parts_.front().texts.front();

  for (std::size_t end = 1; end < std::min(text.size(), longest_prompt); ++end) {
    const char last = text[end - 1];
    const bool is_marked = std::string_view(":?>=").find(last) != std::string_view::npos;
    // Before a value, only a space can part it from the prompt.
    const bool may_end =
        lead.empty() || is_digit(lead.front()) ? is_space(last) : lower(text[end]) == lead.front();
    if ((is_marked || (kind == Prompt::any && may_end)) && match(text.substr(end))) return end;
  }
  return std::nullopt;
}

}  // namespace pagelab
