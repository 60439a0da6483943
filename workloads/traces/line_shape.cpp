#include "workloads/traces/line_shape.hpp"

#include <algorithm>
#include <cmath>

namespace pagelab {
namespace {

void allow(LineShape& shape, std::size_t place, char first, int count, int letters) {
  shape.allowed[place / 16].allow(place % 16, first, count, letters);
}

/// Any digit or letter may stand where one does.
void allow_any_word(LineShape& shape, std::string_view line, std::size_t start,
                    std::size_t length) {
  for (std::size_t i = start; i < start + length; ++i) {
    if (is_digit(line[i]) || (lower(line[i]) >= 'a' && lower(line[i]) <= 'z'))
      allow(shape, i, '0', 10, 26);
  }
}

/// False unless every number with so many digits is plain, and fits in 64 bits.
bool allow_number(LineShape& shape, std::string_view line, std::string_view cell,
                  const Field& field, LineShape::Number& number) {
  const bool prefixed = cell.starts_with("0x");
  const int base = prefixed ? 16 : field.base;
  cell.remove_prefix(prefixed ? 2 : 0);
  const std::string_view of_base =
      std::string_view("0123456789abcdefABCDEF").substr(0, base == 16 ? 22 : base);
  if (!made_of(cell, of_base) ||
      std::pow(base, cell.size()) * static_cast<double>(field.multiple) > 0x1p64)
    return false;

  const auto start = static_cast<std::size_t>(cell.data() - line.data());
  for (std::size_t i = start; i < start + cell.size(); ++i)
    allow(shape, i, '0', std::min(base, 10), std::max(base - 10, 0));
  number = {{static_cast<std::uint8_t>(start), static_cast<std::uint8_t>(cell.size())},
            static_cast<std::uint8_t>(base),
            cell.size() <= 16 && field.multiple == 1,
            field.multiple,
            Digits16(std::min<std::size_t>(cell.size(), 16), base)};
  return true;
}

bool allow_cell(LineShape& shape, std::string_view line, std::string_view cell,
                const Field& field) {
  const LineShape::Word word{static_cast<std::uint8_t>(cell.data() - line.data()),
                             static_cast<std::uint8_t>(cell.size())};
  LineShape::Number unused;
  switch (field.kind) {
    case Field::Kind::key:
      allow_any_word(shape, line, word.start, word.length);
      shape.key = word;
      return !cell.empty();
    case Field::Kind::same: return cell == field.only;
    case Field::Kind::ignored: allow_any_word(shape, line, word.start, word.length); return true;
    case Field::Kind::op:
    case Field::Kind::pid:
      allow_any_word(shape, line, word.start, word.length);
      (field.kind == Field::Kind::op ? shape.operation : shape.pid) = word;
      return !cell.empty() && cell.size() <= 8;
    case Field::Kind::number: return allow_number(shape, line, cell, field, unused);
    case Field::Kind::cycles: return allow_number(shape, line, cell, field, shape.cycles);
    default:
      return allow_number(shape, line, cell, field, field.is_page() ? shape.place : shape.extent);
  }
}

}  // namespace

std::uint64_t LineShape::Number::before_last_16(const char* line) const {
  std::uint64_t number = 0;
  for (int i = 0; i < digits.length; ++i)
    number = number * base + (i < digits.length - 16 ? line[digits.start + i] - '0' : 0);
  return number;
}

std::optional<LineShape> LineShape::of(std::string_view line, const LineParts& parts) {
  if (parts.empty() || line.find_first_of(std::string_view("#\0", 2)) != std::string_view::npos)
    return std::nullopt;

  LineShape shape;
  shape.length = static_cast<std::uint8_t>(line.size());
  for (std::size_t i = 0; i < line.size(); ++i) allow(shape, i, line[i], 1, 0);
  for (const auto& [text, field] : parts) {
    if (!allow_cell(shape, line, text, field)) return std::nullopt;
  }
  return shape;
}

}  // namespace pagelab
