// Named settings. One description serves checking, help and the JSON Schema.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/words.hpp"

namespace pagelab {

struct Option {
  enum class Kind : std::uint8_t { count, size, real, price, flag, choice, text, path };

  std::string name;
  Kind kind = Kind::text;
  std::string fallback;
  std::string help;
  double low = 0;
  double high = 0;
  Words choices = {};
  Words sentences = {};

  static constexpr double huge = 1e15;

  static Option count(std::string name, std::uint64_t fallback, double low, double high,
                      std::string help);
  static Option size(std::string name, std::uint64_t fallback, double low, double high,
                     std::string help);
  static Option real(std::string name, double fallback, double low, double high, std::string help);
  static Option price(std::string name, std::string help);
  static Option flag(std::string name, bool fallback, std::string help);
  /// The first choice is the default.
  static Option choice(std::string name, Words choices, std::string help);
  static Option text(std::string name, std::string help);
  static Option path(std::string name, std::string help);

  /// How an exercise states it: a sentence for each choice, or for 0, 1 and so on. The last serves
  /// all higher numbers, with {} for the number.
  Option says(Words all) && {
    sentences = std::move(all);
    return std::move(*this);
  }

  /// `value` in its normal spelling, or an error if it is not allowed.
  /// `before_error` stands before an error that does not name the option.
  std::string check(std::string_view value, std::string_view before_error = "") const;

  /// What is allowed, in words.
  std::string allowed() const;
};

/// Checked values for a list of options.
class Options {
 public:
  Options() = default;
  explicit Options(std::vector<Option> known) : known_(std::move(known)) {}

  const Option& describe(std::string_view name) const;
  void set(std::string_view name, std::string_view value);
  /// The same, in place of any value that it has.
  void change(std::string_view name, std::string_view value);

  bool given(std::string_view name) const;
  /// Another default for the option `name`, if there is one of that name.
  void fall_back_on(std::string_view name, const std::string& value);

  const std::string& text(std::string_view name) const;
  std::uint64_t count(std::string_view name) const;
  double real(std::string_view name) const;
  bool flag(std::string_view name) const { return text(name) == "true"; }

  /// A choice as the enumerator at the same position.
  template <class Enum>
  Enum choice(std::string_view name) const {
    return static_cast<Enum>(choose(name, text(name), describe(name).choices));
  }

  /// The sentences that state all the values.
  Words in_words() const;
  /// The given values as ":name=value:name=value".
  std::string suffix() const;

 private:
  std::vector<Option> known_;
  std::vector<std::pair<std::string, std::string>> given_;
};

/// A name with options, as in "zipf:pages=1000:alpha=0.9".
struct Call {
  std::string name;
  std::vector<std::pair<std::string, std::string>> arguments;

  /// The arguments, checked against what is `known`.
  Options options(const std::vector<Option>& known) const;
};

Call parse_call(std::string_view text);

}  // namespace pagelab
