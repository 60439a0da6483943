#include "lab/templates/expression.hpp"

#include <algorithm>
#include <cmath>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace pagelab {
namespace {

long double applied(char operation, long double left, long double right) {
  if (std::isnan(left) || std::isnan(right)) return NAN;  // Even a comparison has no answer.
  switch (operation) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case '/': return left / right;
    case '<': return left < right ? 1 : 0;
    case '>': return left > right ? 1 : 0;
    case '=': return left == right ? 1 : 0;
    default: return std::fmod(left, right);
  }
}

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
    read_sum();
    if (const char comparison = take("<>=")) {
      read_sum();
      out_.postfix_.emplace_back(comparison);
    }
    if (!trim(rest_).empty()) fail_here();
  }

 private:
  [[noreturn]] void fail_here() const {
    fail("cannot read the placeholder {}; for a brace itself, write it twice", quote(whole_));
  }

  /// The next character if it is one of `wanted`, and else 0.
  char take(std::string_view wanted) {
    rest_ = trim(rest_);
    if (rest_.empty() || wanted.find(rest_.front()) == std::string_view::npos) return 0;
    const char taken = rest_.front();
    rest_.remove_prefix(1);
    return taken;
  }

  void read_sum() {
    read_product();
    while (const char operation = take("+-")) {
      read_product();
      out_.postfix_.emplace_back(operation);
    }
  }

  void read_product() {
    read_operand();
    while (const char operation = take("*/%")) {
      read_operand();
      out_.postfix_.emplace_back(operation);
    }
  }

  void read_operand() {
    if (take("(") != 0) {
      read_sum();
      if (take(")") == 0) fail_here();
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

  std::vector<long double> stack;
  for (const Token& token : postfix_) {
    if (const auto* number = std::get_if<long double>(&token)) {
      stack.push_back(*number);
    } else if (const auto* name = std::get_if<std::string>(&token)) {
      stack.push_back(operand(value_of(*name)));
    } else {
      const long double right = stack.back();
      stack.pop_back();
      stack.back() = applied(std::get<char>(token), stack.back(), right);
    }
  }
  return from_number(stack.back());
}

std::optional<long double> as_number(const Json& value) {
  if (value.is_boolean()) return value.get<bool>() ? 1 : 0;
  if (value.is_number_unsigned()) return value.get<std::uint64_t>();
  if (value.is_number()) return value.get<double>();
  return std::nullopt;
}

}  // namespace pagelab
