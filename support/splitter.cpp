#include "support/splitter.hpp"

#include <algorithm>

namespace pagelab {

std::vector<Delimiters> Delimiters::likely_for(std::string_view line) {
  std::vector<Delimiters> ways;
  for (const char* separator : {",", ";", "\t"}) {
    if (line.find(separator) != std::string_view::npos) ways.push_back({separator});
  }
  if (ways.size() > 1) ways.insert(ways.begin(), {",;\t"});
  ways.push_back(loosely());
  ways.push_back({"", " \t"});  // For keys and times that hold colons.
  return ways;
}

const std::vector<Splitter::Cell>& Splitter::split(std::string_view line) {
  cells_.clear();
  unquoted_.clear();
  unfinished_ = false;
  if (!delimiters_.separators.empty()) {
    for (std::size_t at = 0; at <= line.size(); ++at) {
      const std::size_t start = at;
      cells_.push_back(take_cell(line, at));
      cells_.back().source = line.substr(start, at - start);
    }
    return cells_;
  }
  for (std::size_t start = 0, end = 0; start < line.size(); start = end + 1) {
    end = std::min(line.find_first_of(delimiters_.gaps, start), line.size());
    if (end > start) cells_.push_back({line.substr(start, end - start)});
  }
  return cells_;
}

/// Leaves `at` on the separator after the cell, or at the end.
Splitter::Cell Splitter::take_cell(std::string_view line, std::size_t& at) {
  const auto rest_of_cell = [&] {
    const std::size_t start = at;
    at = std::min(line.find_first_of(delimiters_.separators, at), line.size());
    return trim(line.substr(start, at - start));
  };
  while (at < line.size() && line[at] == ' ') ++at;
  if (at == line.size() || line[at] != '"') return {rest_of_cell()};

  const std::size_t start = at + 1;
  std::string text;
  for (++at; at < line.size() && (line[at] != '"' || line.substr(at, 2) == "\"\""); ++at) {
    text += line[at];
    at += line[at] == '"' ? 1 : 0;
  }
  unfinished_ = at == line.size();
  at += unfinished_ ? 0 : 1;
  if (const std::string_view rest = rest_of_cell(); !rest.starts_with('#')) text += rest;
  if (const std::string_view piece = line.substr(start, text.size()); piece == text)
    return {trim(piece), true};
  return {trim(unquoted_.emplace_back(std::move(text))), true, true};
}

Words split_cells(std::string_view line, const Delimiters& delimiters) {
  Splitter splitter(delimiters);
  Words cells;
  for (const Splitter::Cell& cell : splitter.split(line)) cells.emplace_back(cell.text);
  return cells;
}

}  // namespace pagelab
