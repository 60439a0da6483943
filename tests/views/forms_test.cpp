// Each form is parsed again, and its figures are held against the JSON's.
#include <regex>

#include "support/numbers.hpp"
#include "support/splitter.hpp"
#include "support/unicode.hpp"
#include "tests/shell.hpp"
#include "views/document.hpp"

namespace pagelab {
namespace {

using nlohmann::json;

Words pieces(const std::string& line, const std::string& between) {
  const std::regex pattern(between);
  Words cells;
  for (std::sregex_token_iterator piece(line.begin(), line.end(), pattern, -1), end; piece != end;
       ++piece)
    cells.emplace_back(trim(piece->str()));
  return cells;
}

/// The rows of all the tables in an output.
Rows rows_in(const std::string& text, const std::string& format) {
  Rows rows;
  for (const std::string& line : split(text, "\n")) {
    if (format == "table") rows.push_back(pieces(line, "  +"));
    if (format == "markdown" && line.starts_with("| "))
      rows.push_back(pieces(line.substr(1), " \\|"));
    if (format == "latex" && line.find(" \\\\") != std::string::npos)
      rows.push_back(pieces(line.substr(0, line.find(" \\\\")), " & "));
  }
  for (Words& row : rows) {
    for (std::string& cell : row) std::erase(cell, '\\');
  }
  return rows;
}

/// `count` cells of the column under `heading`, or else of the row after it.
Words cells_by(const Rows& rows, const std::string& heading, bool across, std::size_t count) {
  Words cells;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (across && rows[i].front() == heading)
      cells.insert(cells.end(), rows[i].begin() + 1, rows[i].end());
    const auto column =
        static_cast<std::size_t>(std::ranges::find(rows[i], heading) - rows[i].begin());
    if (across || column == 0 || column == rows[i].size()) continue;

    cells.clear();  // The last such table has the totals.
    for (std::size_t below = i + 1; below < rows.size() && cells.size() < count; ++below)
      cells.push_back(column < rows[below].size() ? rows[below][column] : "");
  }
  cells.resize(std::min(cells.size(), count));
  return cells;
}

/// A figure may be rounded, or be followed by its hexadecimal form.
bool shows(const std::string& cell, const json& value) {
  if (value.is_string()) return cell == value.get<std::string>();
  if (value.is_boolean()) return cell == (value == true ? "yes" : "no") || cell == value.dump();
  return parse_real(cell.substr(0, cell.find(' '))) == Approx(value.get<double>()).margin(0.0005);
}

struct Shown {
  std::string command;
  std::string field;
  std::string heading;
  bool across = false;
};

}  // namespace

TEST_CASE("Every form of every analysis has the figures of its JSON") {
  const Shell shell;
  const std::string string = " --refs '1 2 3 4 1 2 5 1 2 3 4 5' ";
  const std::vector<Shown> figures{
      {"run" + string + "--frames 3,4", "faults", "faults"},
      {"run" + string + "--frames 3,4", "fault_rate", "fault rate"},
      {"run" + string + "--frames 4 --opt-frames 2,3 --policy lru", "ratio", "ratio"},
      {"run" + string + "--frames 3 --set mmu.tlb.entries=2", "tlb_misses", "TLB misses"},
      {"curve" + string + "--policy fifo --frames 2..5", "faults", "fifo"},
      {"phases" + string + "--frames 3 --policy lru,mru", "marking", "marking"},
      {"phases" + string + "--frames 3 --policy mru", "phase_faults", "faults", true},
      {"adversary --frames 3,4 --length 30", "opt_faults", "OPT"},
      {"ratio --policy lru,fwf --frames 4 --opt-frames 2", "ratio", "ratio"},
      {"ratio --frames 2..4 --opt-frames 2", "ratio", "h = 2", true},
      {"translate --addresses '0x1234 0x8765'", "page", "page", true},
      {"classic ski", "online", "online"},
      {"trace info" + string, "distinct_pages", "distinct pages", true},
      {"list adversaries", "name", ""}};

  for (const auto& [command, field, heading, across] : figures) {
    CAPTURE(command, field);
    const auto printed = [&, line = "COLUMNS=400 pagelab " + command](const std::string& format) {
      return shell.out(line + " --format " + format);
    };
    std::vector<json> values;
    for (const json& result : shell.results("pagelab " + command)) {
      const json& value = result.at(field);
      for (const json& each : value.is_array() ? value : json::array({value}))
        values.push_back(each);
    }
    REQUIRE(!values.empty());
    const auto check = [&](const Words& cells) {
      CAPTURE(cells, values);
      CHECK(std::ranges::equal(cells, values, shows));
    };

    Rows csv;
    for (const std::string& line : split(printed("csv"), "\n"))
      csv.push_back(split_cells("," + line, ','));
    if (field != "marking")
      check(cells_by(csv, field, false, SIZE_MAX));  // It has a row for each phase.

    for (const std::string format : {"table", "markdown", "latex"}) {
      CAPTURE(format);
      if (!heading.empty())
        check(cells_by(rows_in(printed(format), format), heading, across, values.size()));
    }
  }
}

TEST_CASE("Columns line up whatever the script and however long a word") {
  Document document;
  document.table({{"name", "n"}, {std::string(30, 'x'), "1"}});
  const Words lines = split(to_text(document, {.width = 20}), "\n");
  CHECK(lines[0].size() == lines[1].size());

  CHECK(display_width("山田") == 4);
  CHECK(display_width("Nguye\u0302\u0303n") == 6);
  CHECK(display_width("ＡＢ") == 4);
}

}  // namespace pagelab
