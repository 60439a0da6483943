#include "lab/templates/value_format.hpp"

#include <algorithm>
#include <cmath>

#include "lab/json.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/unicode.hpp"

namespace pagelab {
namespace {

constexpr int usual_precision = 6;

/// Removes the first character of `text` if it is one of `wanted`. Otherwise it gives 0.
char take_one_of(std::string_view wanted, std::string_view& text) {
  if (text.empty() || wanted.find(text.front()) == std::string_view::npos) return 0;
  const char taken = text.front();
  text.remove_prefix(1);
  return taken;
}

int take_size(std::string_view& text) {
  constexpr int most = 400;
  int size = 0;
  while (const char digit = take_one_of("0123456789", text)) {
    size = 10 * size + digit - '0';
    if (size > most) fail("the format is too wide; the limit is {}", most);
  }
  return size;
}

}  // namespace

ValueFormat::ValueFormat(std::string_view text) {
  const std::string_view aligns = "<>^=";
  std::string_view rest = text;
  if (rest.size() > 1 && aligns.find(rest[1]) != std::string_view::npos)
    fill_ = take_one_of(rest, rest);
  align_ = take_one_of(aligns, rest);
  sign_ = take_one_of("+- ", rest);
  shows_base_ = take_one_of("#", rest) != 0;
  pads_with_zeros_ = take_one_of("0", rest) != 0;
  width_ = static_cast<std::size_t>(take_size(rest));
  grouping_ = take_one_of(",_", rest);
  if (rest.size() > 1 && is_digit(rest[1]) && take_one_of(".", rest) != 0)
    precision_ = take_size(rest);
  type_ = take_one_of("bdoxXeEfFgGns%", rest);

  if (!rest.empty() || (precision_ && writes_integers()))
    fail("{} is no format; some are .2f, .1%, 08x, >5 and no/yes", quote(text));
}

int ValueFormat::base() const {
  switch (lower(type_)) {
    case 'b': return 2;
    case 'o': return 8;
    case 'x': return 16;
    default: return 10;
  }
}

std::optional<int> ValueFormat::decimals(long double value) const {
  const int precision = precision_.value_or(usual_precision);
  if (lower(type_) == 'f' || is_percent()) return precision;
  if (lower(type_) == 'e') return decimals_for(precision + 1, value);
  if (lower(type_) == 'g' || precision_) return decimals_for(precision, value);
  return std::nullopt;
}

std::string ValueFormat::number(long double value) const {
  if (writes_integers()) value = whole_part(value);

  std::string lead = value < 0 ? "-" : sign_ == '+' || sign_ == ' ' ? std::string(1, sign_) : "";
  if (shows_base_ && base() != 10) lead += {'0', type_};
  return padded(lead, grouped(digits(std::abs(value))), pads_with_zeros_ ? '=' : '>');
}

std::string ValueFormat::text(std::string value) const {
  if (precision_ && (type_ == 0 || type_ == 's')) {
    std::string_view rest = value;
    for (int kept = 0; kept < *precision_ && !rest.empty(); ++kept) take_character(rest);
    value.resize(value.size() - rest.size());
  }
  return padded("", value, type_ == 0 || type_ == 's' ? '<' : '>');
}

std::string ValueFormat::digits(long double size) const {
  const double real = rounded(static_cast<double>(is_percent() ? 100 * size : size));
  const int precision = precision_.value_or(usual_precision);
  if (is_percent()) return fmt::format("{:.{}f}%", real, precision);
  if (made_of({&type_, 1}, "eEfFgG"))
    return fmt::format(fmt::runtime(std::string("{:.{}") + type_ + "}"), real, precision);
  if (precision_) return fmt::format("{:.{}}", real, precision);
  if (size != std::floor(size) || size > UINT64_MAX) return fmt::format("{}", real);

  const char type = base() == 10 ? 'd' : type_;
  return fmt::format(fmt::runtime(std::string("{:") + type + "}"),
                     static_cast<std::uint64_t>(size));
}

std::string ValueFormat::grouped(std::string digits) const {
  if (grouping_ == 0 || base() != 10) return digits;
  for (auto end = std::min(digits.find_first_not_of("0123456789"), digits.size()); end > 3;
       end -= 3)
    digits.insert(end - 3, 1, grouping_);
  return digits;
}

std::string ValueFormat::padded(const std::string& lead, const std::string& rest,
                                char usual_align) const {
  const std::size_t room = width_ - std::min(width_, display_width(lead + rest));
  const std::string pad(room, pads_with_zeros_ && fill_ == ' ' && usual_align == '=' ? '0' : fill_);
  switch (align_ != 0 ? align_ : usual_align) {
    case '<': return lead + rest + pad;
    case '^': return pad.substr(0, room / 2) + lead + rest + pad.substr(room / 2);
    case '=': return lead + pad + rest;
    default: return pad + lead + rest;
  }
}

long double whole_part(long double number) {
  constexpr long double rounding_error = 1e-9L;
  return std::trunc(number + std::copysign(rounding_error, number));
}

int decimals_for(int digits, long double value) {
  if (value == 0 || !std::isfinite(value)) return digits;
  return digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value))));
}

}  // namespace pagelab
