#include "grading/class/student.hpp"

#include <algorithm>
#include <regex>

#include "support/io/clean_text.hpp"
#include "support/unicode.hpp"

namespace pagelab {

namespace {

Words words_of_name(const std::string& name) { return split(lower(composed(name)), " ,.-_'()\"="); }

}  // namespace

bool is_same_name(const std::string& one, const std::string& other) {
  const Words first = words_of_name(one);
  const Words second = words_of_name(other);
  return !first.empty() &&
         (join(first, "") == join(second, "") || std::ranges::is_permutation(first, second));
}

bool Student::is_called(const std::string& word) const {
  const auto is_it = [&](const std::string& own) { return is_same_name(own, word); };
  return is_it(name) || is_it(id) || std::ranges::any_of(aliases, is_it);
}

bool Student::may_be_called(const std::string& word) const {
  const Words parts = words_of_name(word);
  const Words own = words_of_name(name);
  const auto is_part = [&](const std::string& part) {
    // Canvas runs the last name and the first together.
    const bool is_at_an_end = lower(name).starts_with(part) || lower(name).ends_with(part);
    return contains(own, part) || (system == Lms::canvas && part.size() > 1 && is_at_an_end);
  };
  return is_called(word) || (!parts.empty() && std::ranges::all_of(parts, is_part));
}

std::optional<Upload> upload_called(const std::string& name) {
  static const std::regex moodle(R"((.+?)_(\d+)_assignsubmission_([a-z]+)_?(.*?)/?)");
  static const std::regex blackboard(R"((.+?_.+?)_attempt_([-\d]+)(?:\.txt|_(.*[^/])))");
  static const std::regex anonymous(R"((LATE_)?(anon_[^_]+)_\d+_(.*[^/]))");
  static const std::regex canvas(
      R"((.+?)(_LATE|_late)?_(\d+)_(?:\d+_(.*[^/])|text\.html|link\.html))");

  constexpr std::size_t longest = 255;
  if (name.size() > longest + 1) return std::nullopt;

  std::smatch parts;
  if (std::regex_match(name, parts, moodle))
    return Upload{
        {clean_text(parts.str(1)), Lms::moodle, parts[2]}, parts[4], "", parts[3] == "file"};
  if (std::regex_match(name, parts, blackboard))
    return Upload{
        {clean_text(parts.str(1)), Lms::blackboard}, parts[3], parts[2], parts[3].matched};
  if (std::regex_match(name, parts, anonymous))
    return Upload{{clean_text(parts.str(2)), Lms::canvas, "", parts[1].matched}, parts[3]};
  if (std::regex_match(name, parts, canvas))
    return Upload{{clean_text(parts.str(1)), Lms::canvas, parts[3], parts[2].matched},
                  parts[4],
                  "",
                  parts[4].matched};
  return std::nullopt;
}

}  // namespace pagelab
