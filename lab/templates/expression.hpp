#pragma once

#include <cstdint>
#include <functional>
#include <variant>

#include "lab/json.hpp"

namespace pagelab {

/// The value of a name, which is null if it has none.
using ValueOf = std::function<Json(const std::string& name)>;

/// A name, or arithmetic on names and numbers with + - * / % and brackets. Two such can be compared
/// by < <= = != >= or >, and conditions can be joined by not, and, or. These give 0 or 1.
class Expression {
 public:
  /// It is an error if it has a name that is not `known`. Letter case does not matter.
  Expression(std::string_view text, const Words& known);

  const Words& names() const { return names_; }
  /// Arithmetic gives null for a division by zero, or on what is no number.
  Json value(const ValueOf& value_of) const;

  /// The same as a number, if it is one. So is an exact ratio such as "4/3".
  std::optional<double> number(const ValueOf& value_of) const;

  /// A name holds if it has a value that is not false or empty, so page 0 does. Arithmetic holds
  /// unless it gives 0 or nothing.
  bool holds(const ValueOf& value_of) const { return worked_out(value_of).holds; }

 private:
  class Parser;

  struct Value {
    long double number = 0;  // NaN if it is none.
    bool holds = false;
  };

  enum class Operator : std::uint8_t {
    plus,
    minus,
    times,
    over,
    modulo,
    at_most,
    at_least,
    unequal,
    below,
    above,
    equal,
    both,
    either,
    negation
  };

  static Value applied(Operator operation, Value left, Value right);
  Value worked_out(const ValueOf& value_of) const;

  /// A number, a name or an operator.
  using Token = std::variant<long double, std::string, Operator>;

  std::vector<Token> postfix_;
  Words names_;
};

/// Exact for every 64-bit integer. False and true are 0 and 1.
std::optional<long double> as_number(const Json& value);

}  // namespace pagelab
