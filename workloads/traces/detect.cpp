#include "workloads/traces/text_trace.hpp"

#include <algorithm>
#include <filesystem>

namespace pagelab {

namespace {

bool made_of(std::string_view word, std::string_view letters) {
  return !word.empty() && word.find_first_not_of(letters) == std::string_view::npos;
}

bool is_hex(std::string_view word) {
  return made_of(word.substr(word.starts_with("0x") ? 2 : 0), "0123456789abcdef");
}

/// Hexadecimal, and not a page name such as "a" or "face".
bool is_address(std::string_view word) {
  return is_hex(word) && (word.size() > 4 || std::ranges::any_of(word, is_digit));
}

/// The format that one line in lower case speaks for.
TraceFormat format_of_line(std::string_view line) {
  const auto [word, count] = Fields(line);
  const bool starts_with_letter =
      word[0].size() == 1 && (count == 2 || count == 3) && is_address(word[1]);
  if (count == 2 && is_address(word[0]) && contains({"r", "w", "read", "write"}, word[1]))
    return TraceFormat::rw;
  if (starts_with_letter && made_of(word[0], "lsrw") && word[1].starts_with("0x") &&
      line.find(',') == std::string_view::npos)
    return TraceFormat::ls;
  if (starts_with_letter && made_of(word[0], "ilsm")) return TraceFormat::lackey;
  if (line.starts_with("==") || line.starts_with("**") ||
      (count == 2 && word[0] == "sb" && is_address(word[1])))
    return TraceFormat::lackey;
  if (count == 2 && word[0] == "c" && made_of(word[1], "0123456789")) return TraceFormat::nyu;
  return word[0].starts_with("0x") ? TraceFormat::addresses : TraceFormat::automatic;
}

}  // namespace

TraceFormat format_of_name(const std::string& path) {
  const std::string name = lower(std::filesystem::path(path).filename().string());
  return name.find(".oraclegeneral") != std::string::npos ? TraceFormat::oracle_general
                                                          : TraceFormat::automatic;
}

TraceFormat detect_format(std::string_view text) {
  if (text.find('\0') != std::string_view::npos)
    fail("this is not text; for libCacheSim's binary format, give --trace-format oracle-general");
  const Words lines = split(lower(text.substr(0, 16 << 10)), "\n");
  if (text.starts_with(format_mark))
    return static_cast<TraceFormat>(
        choose("format", lines.front().substr(format_mark.size()), names_of(trace_formats())));
  bool data_seen = false;
  // The first line that speaks for a format decides, so a bad line is reported as one.
  for (const std::string& line : lines) {
    if (!data_seen && csv_header_separator(line) != 0) return TraceFormat::csv;
    const TraceFormat format =
        format_of_line(trim(std::string_view(line).substr(0, line.find('#'))));
    if (format != TraceFormat::automatic) return format;
    data_seen = data_seen || made_of(line, "0123456789 ");
  }
  return TraceFormat::pages;
}

}  // namespace pagelab
