#pragma once

#include "support/vector_text.hpp"
#include "workloads/traces/layout.hpp"

namespace pagelab {

/// A field, and its text within a line.
struct LinePart {
  std::string_view text;
  Field field;
};
using LineParts = std::vector<LinePart>;

/// All the lines that differ from one another only in their digits and letters. Their fields lie in
/// the same places, so they can be checked and read without looking for the fields.
struct alignas(64) LineShape {
  static constexpr std::size_t longest = 64;  // With the line end.

  /// A field that is not there has length 0.
  struct Word {
    std::uint8_t start = 0;
    std::uint8_t length = 0;
  };

  struct Number {
    Word digits;
    std::uint8_t base = 10;
    bool plain = true;  // It has at most 16 digits, and no multiple.
    std::uint64_t multiple = 1;
    Digits16 last_16;

    std::uint64_t in(const char* line) const {
      const std::uint64_t number = last_16.before(line + digits.start + digits.length);
      if (plain) [[likely]]
        return number;
      return (number + (digits.length > 16 ? before_last_16(line) : 0)) * multiple;
    }
    std::uint64_t before_last_16(const char* line) const;
  };

  /// The shape of `line`, which has its line end. All that is in none of its `parts` must stay as
  /// it is. Nothing unless it is plainly regular.
  static std::optional<LineShape> of(std::string_view line, const LineParts& parts);

  std::uint8_t length = 0;  // With the line end.
  Word operation;
  Word pid;
  Word key;  // The name of a page, in place of its number.
  Number place;
  std::array<Allowed16, longest / 16> allowed;
  Number extent;
  Number cycles;
};

}  // namespace pagelab
