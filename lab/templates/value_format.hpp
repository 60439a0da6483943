#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pagelab {

/// What follows the colon of a placeholder, as in Python:
/// [[fill]align][sign][#][0][width][grouping][.precision][type]
class ValueFormat {
 public:
  explicit ValueFormat(std::string_view text = "");

  std::string number(long double value) const;
  std::string text(std::string value) const;

  char fill() const { return fill_; }
  /// In which it writes a number: 2, 8, 10 or 16.
  int base() const;
  /// Whether it drops a number's fraction, as integer division does.
  bool writes_integers() const { return type_ == 'd' || base() != 10; }
  /// Whether it writes a hundred times the number, and then a %.
  bool is_percent() const { return type_ == '%'; }
  /// The decimal places to which it writes `value`, if it fixes them.
  std::optional<int> decimals(long double value) const;

 private:
  std::string digits(long double size) const;
  std::string grouped(std::string digits) const;
  std::string padded(const std::string& lead, const std::string& rest, char usual_align) const;

  char fill_ = ' ';
  char align_ = 0;
  char sign_ = 0;
  bool shows_base_ = false;
  bool pads_with_zeros_ = false;
  std::size_t width_ = 0;
  char grouping_ = 0;
  std::optional<int> precision_;
  char type_ = 0;
};

/// Without its fraction, but 2.9999999999 is 3.
long double whole_part(long double number);

/// The decimal places that give `value` so many significant `digits`.
int decimals_for(int digits, long double value);

}  // namespace pagelab
