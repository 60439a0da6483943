#include "support/numbers.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <optional>

#include "support/error.hpp"
#include "support/words.hpp"

namespace pagelab {
namespace {

bool has_hex_prefix(std::string_view text) {
  return text.size() > 2 && text[0] == '0' && lower(text[1]) == 'x';
}

/// The number, and the nanoseconds in its unit. Nothing if it has no unit of time.
std::optional<std::pair<std::string, double>> with_time_unit(std::string_view text) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const std::string unit = lower(trim(text.substr(end)));
  double scale = 1;
  for (const char* names : {"ns nsec nanoseconds", "us \u00b5s \u03bcs usec microseconds",
                            "ms msec milliseconds", "s sec seconds"}) {
    if (end > 0 && contains(split(names, " "), unit))
      return {{std::string(text.substr(0, end)), scale}};
    scale *= 1000;
  }
  return std::nullopt;
}

std::uint64_t whole(double value, std::string_view text) {
  if (value < 0 || value != std::floor(value)) fail("{} is not a whole number >= 0", quote(text));
  if (value >= 0x1p63) fail("{} is too large", quote(text));
  return static_cast<std::uint64_t>(value);
}

}  // namespace

std::uint64_t parse_digits(std::string_view text, int base) {
  std::string_view digits = text;
  if (has_hex_prefix(text)) {
    digits.remove_prefix(2);
    base = 16;
  } else if (text.size() > 1 && lower(text.back()) == 'h') {
    digits.remove_suffix(1);
    base = 16;
  } else if (base != 16 && text.size() > 2 && text[0] == '0' && lower(text[1]) == 'b') {
    digits.remove_prefix(2);
    base = 2;
  }
  const char* end = digits.data() + digits.size();
  std::uint64_t value = 0;
  const auto [stop, error] = std::from_chars(end - digits.size(), end, value, base);
  if (error == std::errc::result_out_of_range) fail("{} does not fit in 64 bits", quote(text));
  if (error != std::errc() || stop != end) {
    if (base != 10)
      fail("{} is not {} number", quote(text),
           base == 16  ? "a hexadecimal"
           : base == 8 ? "an octal"
                       : "a binary");
    const bool looks_hex =
        !text.empty() && text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
    fail("{} is not a whole number{}", quote(text),
         looks_hex ? "; hexadecimal starts with 0x" : "");
  }
  return value;
}

std::uint64_t parse_cell(std::string_view text, int base) {
  if (text.ends_with(".0") && is_digit(text.front())) text.remove_suffix(2);
  const std::size_t plus = text.find('+');
  if (base != 10 || plus == std::string_view::npos || plus < 2 || lower(text[plus - 1]) != 'e')
    return parse_digits(text, base);

  // Zeros stand in for the digits that are not written. They may be false if the spreadsheet cut
  // the number to fit a format such as 0.00E+00, or because it was long.
  const std::size_t decimals = text.find('.') < plus ? plus - text.find('.') - 2 : 0;
  const std::uint64_t exponent = parse_digits(text.substr(plus + 1));
  if (exponent > decimals && (decimals >= 2 || exponent >= 11))
    fail("{} may have been rounded; format the column as whole numbers, and save it again",
         quote(text));
  if (exponent > 15) fail("{} is too long to be exact", quote(text));
  return whole(parse_real(text), text);
}

std::uint64_t parse_count(std::string_view text) {
  std::string digits = lower(trim(text));
  std::erase(digits, '_');
  if (has_hex_prefix(digits) || digits.find_first_not_of("0123456789") == std::string::npos) {
    return parse_digits(digits);
  }
  if (const auto unit = std::string_view("kmg").find(digits.back());
      unit != std::string::npos && is_digit(digits.front())) {
    digits.replace(digits.size() - 1, 1, fmt::format("e{}", 3 * (unit + 1)));
  } else if (digits.ends_with(".000")) {
    fail("{} could be a fraction or thousands; write plain digits", quote(text));
  } else {
    return whole(parse_real(text), text);
  }
  return whole(parse_real(digits), text);
}

bool is_size(std::string_view text) { return lower(text).ends_with('b') && !has_hex_prefix(text); }

std::uint64_t parse_size(std::string_view text) {
  const std::size_t end = text.find_first_not_of("0123456789.");
  if (end == std::string_view::npos || has_hex_prefix(text)) return parse_count(text);
  const std::string unit = lower(trim(text.substr(end)));
  double scale = 1;
  for (const std::string prefix : {"", "k", "m", "g", "t"}) {
    if (end > 0 && (unit == prefix || unit == prefix + "b" || unit == prefix + "ib")) {
      return whole(parse_real(text.substr(0, end)) * scale, text);
    }
    scale *= 1024;
  }
  fail("{} is not a size such as 256, 4KiB or 16MiB", quote(text));
}

double parse_real(std::string_view text) {
  std::string_view digits = trim(text);
  const bool percent = digits.ends_with('%');
  if (percent) digits = trim(digits.substr(0, digits.size() - 1));
  // Not every library has from_chars for doubles. pagelab never sets a locale.
  const std::string plain(digits);
  char* stop = nullptr;
  const double value = std::strtod(plain.c_str(), &stop);
  if (!made_of(plain, "0123456789.eE+-") || *stop != '\0' || !std::isfinite(value)) {
    const bool comma = text.find(',') != std::string_view::npos;
    fail("{} is not a number{}", quote(text),
         comma ? "; give only one, without commas, such as 1500.5" : "");
  }
  return percent ? value / 100 : value;
}

bool is_time(std::string_view text) { return with_time_unit(text).has_value(); }

double parse_price(std::string_view text) {
  const auto time = with_time_unit(text);
  return time ? parse_real(time->first) * time->second : parse_real(text);
}

bool parse_flag(std::string_view text) {
  return choose("value", text, {"false", "true", "no", "yes", "off", "on", "0", "1"}) % 2 == 1;
}

std::string format_size(std::uint64_t bytes) {
  constexpr std::array units{"B", "KiB", "MiB", "GiB", "TiB"};
  auto value = static_cast<double>(bytes);
  std::size_t unit = 0;
  for (; value >= 1024 && unit + 1 < units.size(); ++unit) value /= 1024;
  return fmt::format("{:.4g} {}", value, units[unit]);
}

Range parse_range(std::string_view text) {
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos) return {parse_count(text), parse_count(text)};
  const Range range{parse_count(text.substr(0, dots)), parse_count(text.substr(dots + 2))};
  if (range.first > range.last) fail("the range {} runs backwards", quote(text));
  return range;
}

}  // namespace pagelab
