// Numbers as people type them. Whatever is not exactly a number is an error.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace pagelab {

/// Digits in `base`, unless a leading 0x or 0b or a trailing H gives another.
std::uint64_t parse_digits(std::string_view text, int base = 10);

/// The same, or as a spreadsheet writes it: 3.0 or 7E+00. One that may be rounded is an error.
std::uint64_t parse_cell(std::string_view text, int base = 10);

/// A whole number: 12, 0x1f, 1_000_000, 2.5e6 or 20M.
std::uint64_t parse_count(std::string_view text);

/// Whether `text` ends in a unit of bytes.
bool is_size(std::string_view text);

/// Bytes: 256, 4KiB or 16 MB. As in textbooks, KB and K mean KiB.
std::uint64_t parse_size(std::string_view text);

/// A finite number: 0.9, 1e-3 or 30%.
double parse_real(std::string_view text);

/// Whether `text` ends in a unit of time, from ns to s.
bool is_time(std::string_view text);

/// A number, or a time such as 6ms in nanoseconds.
double parse_price(std::string_view text);

bool parse_flag(std::string_view text);

/// "4 KiB" or "1.5 GiB".
std::string format_size(std::uint64_t bytes);

/// Both ends are included.
struct Range {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
};

/// "3..7", or one count.
Range parse_range(std::string_view text);

}  // namespace pagelab
