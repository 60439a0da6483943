#pragma once

#include "grading/program/answer_key.hpp"

namespace pagelab {

/// The text in the place of each placeholder.
using Captures = std::vector<std::string_view>;

/// A prompt that ends in a mark such as : is surer than one that ends in a word.
enum class Prompt : std::uint8_t { marked, any };

/// The shape of a line, whatever its values. Letter case and spacing do not matter.
class Pattern {
 public:
  /// The shape that those of `lines` have which come from `line`.
  Pattern(const Template& line, std::span<const WantedLine> lines);

  /// Nothing if `text` has another shape. Of the ways to read it, one that is as `wanted` wins.
  std::optional<Captures> match(std::string_view text, const WantedLine* wanted = nullptr) const;
  /// The length of a prompt, such as "Frames? ", after which `text` has this shape.
  std::optional<std::size_t> prompt_in(std::string_view text, Prompt kind) const;

  /// Whether the two take the same lines.
  bool operator==(const Pattern&) const = default;

 private:
  enum class Kind : std::uint8_t { literal, choice, number, word, numbers, names, anything };

  struct Part {
    Kind kind = Kind::literal;
    Words texts = {};  // Of a literal or a choice, as `squeezed` gives them.
    int base = 10;
    char fill = ' ';
    bool is_slot = true;

    bool operator==(const Part&) const = default;
  };

  class Matcher;
  static Part part_for(const Placeholder& slot, const std::vector<const Wanted*>& values);

  std::vector<Part> parts_;
};

/// In lower case, and without white space.
std::string squeezed(std::string_view text);

}  // namespace pagelab
