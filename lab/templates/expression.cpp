#include "lab/templates/expression.hpp"

#include <algorithm>
#include <cmath>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace pagelab {
namespace {

/// An exact ratio is text, such as "4/3". What is no number gives NaN.
long double operand(const Json& value) {
  if (!value.is_string()) return as_number(value).value_or(NAN);
  if (value == "unbounded") return HUGE_VALL;

  const Words parts = split(value.get<std::string>(), "/");
  const auto is_count = [](const std::string& part) { return made_of(part, "0123456789"); };
  if (parts.empty() || parts.size() > 2 || !std::ranges::all_of(parts, is_count)) return NAN;
  return static_cast<long double>(parse_real(parts[0])) /
         (parts.size() == 2 ? parse_real(parts[1]) : 1);
}

Json from_number(long double number) {
  if (!std::isfinite(number)) return {};
  const bool is_count = number == std::floor(number) && number >= 0 && number <= UINT64_MAX;
  return is_count ? Json(static_cast<std::uint64_t>(number)) : Json(static_cast<double>(number));
}

}  // namespace

class Expression::Parser {
 public:
  Parser(std::string_view text, const Words& known, Expression& out)
      : whole_(lower(text)), rest_(whole_), known_(known), out_(out) {}

  void read_all() {
    read_alternatives();
    if (!trim(rest_).empty()) fail_here();
  }

 private:
  [[noreturn]] void fail_here() const {
    fail("cannot read the placeholder {}; for a brace itself, write it twice", quote(whole_));
  }

  using Signs = std::initializer_list<std::pair<std::string_view, Operator>>;

  bool take(std::string_view sign) {
    rest_ = trim(rest_);
    const bool is_word = sign.front() >= 'a';
    const std::string_view after = rest_.substr(std::min(sign.size(), rest_.size()), 1);
    if (!rest_.starts_with(sign) || (is_word && !made_of(after, " ("))) return false;
    rest_.remove_prefix(sign.size());
    return true;
  }

  /// Reads parts for as long as one of the `signs` stands between them.
  void read_joined(void (Parser::*read_part)(), Signs signs) {
    const auto comes_next = [&](const auto& sign) { return take(sign.first); };
    (this->*read_part)();
    for (const auto* sign = signs.begin();
         (sign = std::ranges::find_if(signs, comes_next)) != signs.end();) {
      (this->*read_part)();
      out_.postfix_.emplace_back(sign->second);
    }
  }

  void read_alternatives() { read_joined(&Parser::read_conditions, {{"or", Operator::either}}); }
  void read_conditions() { read_joined(&Parser::read_comparison, {{"and", Operator::both}}); }

  void read_comparison() {
    using enum Operator;
    if (take("not")) {
      read_comparison();
      out_.postfix_.emplace_back(negation);
      return;
    }
    read_joined(&Parser::read_sum, {{"<=", at_most},
                                    {">=", at_least},
                                    {"!=", unequal},
                                    {"==", equal},
                                    {"<", below},
                                    {">", above},
                                    {"=", equal}});
  }

  void read_sum() {
    read_joined(&Parser::read_product, {{"+", Operator::plus}, {"-", Operator::minus}});
  }

  void read_product() {
    using enum Operator;
    read_joined(&Parser::read_operand, {{"*", times}, {"/", over}, {"%", modulo}});
  }

  void read_operand() {
    if (take("(")) {
      read_alternatives();
      if (!take(")")) fail_here();
    } else if (!rest_.empty() && is_digit(rest_.front())) {
      const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789."));
      out_.postfix_.emplace_back(static_cast<long double>(parse_real(digits)));
      rest_.remove_prefix(digits.size());
    } else {
      out_.names_.emplace_back(next_name());
      out_.postfix_.emplace_back(out_.names_.back());
      rest_.remove_prefix(out_.names_.back().size());
    }
  }

  /// A hyphen may be part of a policy's name, or a minus. The longest known name wins.
  std::string_view next_name() const {
    const std::string_view run =
        rest_.substr(0, rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.-"));
    if (run.empty() || run.front() == '-') fail_here();

    for (std::size_t end = run.size(); end != std::string_view::npos;
         end = run.rfind('-', end - 1)) {
      if (contains(known_, run.substr(0, end))) return run.substr(0, end);
    }
    const std::size_t dot = run.find('.');
    fail_unknown("placeholder", run.substr(0, run.find('-', dot == run.npos ? 0 : dot)), known_);
  }

  std::string whole_;
  std::string_view rest_;
  const Words& known_;
  Expression& out_;
};

Expression::Expression(std::string_view text, const Words& known) {
  constexpr std::size_t longest = 200;
  if (text.size() > longest) fail("a placeholder is limited to {} characters", longest);
  Parser(text, known, *this).read_all();
}

Json Expression::value(const ValueOf& value_of) const {
  if (postfix_.size() == 1 && !names_.empty()) return value_of(names_.front());
  return from_number(worked_out(value_of).number);
}

std::optional<double> Expression::number(const ValueOf& value_of) const {
  const auto value = static_cast<double>(worked_out(value_of).number);
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

Expression::Value Expression::applied(Operator operation, Value left, Value right) {
  const auto [a, b] = std::pair(left.number, right.number);
  const auto number = [](long double value) {
    return Value{value, value != 0 && !std::isnan(value)};
  };
  const auto truth = [](bool holds) { return Value{holds ? 1.0L : 0.0L, holds}; };
  const auto compared = [&, known = !std::isunordered(a, b)](bool holds) {
    return known ? truth(holds) : number(NAN);
  };

  switch (operation) {
    case Operator::plus: return number(a + b);
    case Operator::minus: return number(a - b);
    case Operator::times: return number(a * b);
    case Operator::over: return number(a / b);
    case Operator::modulo: return number(std::fmod(a, b));
    case Operator::at_most: return compared(a <= b);
    case Operator::at_least: return compared(a >= b);
    case Operator::unequal: return compared(a != b);
    case Operator::below: return compared(a < b);
    case Operator::above: return compared(a > b);
    case Operator::equal: return compared(a == b);
    case Operator::both: return truth(left.holds && right.holds);
    case Operator::either: return truth(left.holds || right.holds);
    default: return truth(!right.holds);
  }
}

Expression::Value Expression::worked_out(const ValueOf& value_of) const {
  std::vector<Value> stack;
  for (const Token& token : postfix_) {
    if (const auto* number = std::get_if<long double>(&token)) {
      stack.push_back({*number, *number != 0});
    } else if (const auto* name = std::get_if<std::string>(&token)) {
      const Json value = value_of(*name);
      stack.push_back({operand(value), !value.empty() && value != false});
    } else {
      const Value right = stack.back();
      if (std::get<Operator>(token) != Operator::negation) stack.pop_back();
      stack.back() = applied(std::get<Operator>(token), stack.back(), right);
    }
  }
  return stack.back();
}

std::optional<long double> as_number(const Json& value) {
  if (value.is_boolean()) return value.get<bool>() ? 1 : 0;
  if (value.is_number_unsigned()) return value.get<std::uint64_t>();
  if (value.is_number()) return value.get<double>();
  return std::nullopt;
}

}  // namespace pagelab
