#include "workloads/readings/doubts.hpp"

#include <cmath>
#include <span>

#include "support/lines.hpp"
#include "workloads/ambiguities.hpp"
#include "workloads/strings.hpp"
#include "workloads/traces/layout.hpp"

namespace pagelab {
namespace {

struct StringLine {
  std::size_t number = 0;  // From 1.
  std::size_t length = 0;  // In bytes.
  Words words;
};
using StringLines = std::vector<StringLine>;

/// Those that have words.
StringLines string_lines(std::string_view text) {
  StringLines lines;
  for (std::size_t number = 1; const std::string_view line : lines_of(text)) {
    const std::string tidy = tidied(line.substr(0, line.find('#')));
    Words words;
    for (const std::string_view word : words_of(tidy)) words.push_back(lower(word));
    std::erase(words, "-1");
    if (!words.empty()) lines.push_back({number, tidy.size(), words});
    ++number;
  }
  return lines;
}

std::optional<Doubt> doubt_with(std::string message, Evidence evidence, const Changes& changes,
                                const TraceSample& sample) {
  const std::optional<Trial> other = sample.read_with(changes);
  return other ? std::optional(Doubt{std::move(message), evidence, {*other}}) : std::nullopt;
}

/// With the likeliest readings but for `own`. Nothing if that is the likeliest of all.
std::optional<Doubt> doubt_among(std::string message, Evidence evidence, const Trial& own,
                                 const TraceSample& sample) {
  // Most traces are what they seem, and should not wait for more trials.
  const std::vector<Trial> best = sample.likeliest(1);
  if (!best.empty() && best.front().fingerprint == own.fingerprint) return std::nullopt;

  Doubt doubt{std::move(message), evidence, sample.likeliest()};
  std::erase_if(doubt.others,
                [&](const Trial& other) { return other.fingerprint == own.fingerprint; });
  return doubt;
}

/// In a wrapped string all columns are alike. In a table, some keep to a range of their own.
Evidence evidence_of_columns(const ColumnTable& table) {
  const std::size_t width = table.columns.size();
  const auto operations = std::ranges::count_if(table.columns, &Column::holds_operation_words);
  if (width < 2 || table.rows() < 2 || std::ranges::all_of(table.columns, &Column::is_constant))
    return Evidence::none;
  if (operations == 1 || known_shape(table)) return Evidence::strong;

  std::vector<std::vector<std::uint64_t>> columns;
  for (const Column& column : table.columns) {
    columns.push_back(column.numbers(16));
    if (columns.back().size() == table.rows()) continue;
    const bool stands_out =
        column.heading.topic != Topic::none || (column.is_constant() && table.rows() > 2);
    return stands_out && operations == 0 ? Evidence::strong : Evidence::none;
  }

  // A wrapped loop or scan counts up along its rows.
  std::size_t steps = 0;
  for (std::size_t i = 1; i < width; ++i) {
    for (std::size_t row = 0; row < table.rows(); ++row)
      steps += columns[i][row] == columns[i - 1][row] + 1 ? 1 : 0;
  }
  if (table.rows() < 3 || 5 * steps >= 3 * (width - 1) * table.rows()) return Evidence::none;

  // The wider the rows, the likelier a string is, and the rarer a chance must be to rule it out.
  const double rare = std::max(std::pow(8, 1.5 - static_cast<double>(width)), 1e-5);
  for (const std::vector<std::uint64_t>& column : columns) {
    const auto [low, high] = std::ranges::minmax(column);
    double within = 0;
    for (const std::vector<std::uint64_t>& other : columns) {
      for (const std::uint64_t number : other) within += number >= low && number <= high ? 1 : 0;
    }
    // That of a string's cells all falling into this range.
    const double chance =
        std::pow(within / static_cast<double>(table.rows() * width), table.rows() - 1);
    if (chance <= rare) return Evidence::strong;
  }
  return width == 2 && !table.ragged ? Evidence::some : Evidence::none;
}

std::optional<Doubt> doubt_about_columns(const StringLines& lines, const Trial& own,
                                         const TraceSample& sample) {
  if (!sample.table || lines.size() < 2) return std::nullopt;
  // A string that is only wrapped has a shorter last row.
  if (sample.table->ragged && lines.back().words.size() < lines[lines.size() - 2].words.size() &&
      sample.is_whole && lines.size() <= 10)
    return std::nullopt;

  const Evidence evidence = evidence_of_columns(*sample.table);
  if (evidence == Evidence::none) return std::nullopt;
  return doubt_among("the rows look like columns, but every field is read as a reference", evidence,
                     own, sample);
}

/// Labs often put a title, or the number of frames or of references, above the string.
std::optional<Doubt> doubt_about_header(const StringLines& lines, const TraceSample& sample) {
  constexpr std::size_t longest_header = 4;
  constexpr std::size_t shortest_string = 5;
  const std::optional<ColumnTable>& table = sample.table;
  if (table && table->preamble > 0 && table->columns.size() == 1 &&
      table->rows() >= 2 * longest_header)
    return doubt_with("the first lines are read as references, but are unlike the rest",
                      Evidence::strong, {{"skip", std::to_string(table->preamble)}}, sample);

  Words all;
  for (const StringLine& line : lines) all.insert(all.end(), line.words.begin(), line.words.end());
  std::optional<Doubt> doubt;
  for (std::size_t i = 0, header = 0; i + 1 < lines.size(); ++i) {
    header += lines[i].words.size();
    if (header > longest_header) break;

    const Changes skip{{"skip", std::to_string(lines[i].number)}};
    const std::string count = std::to_string(all.size() - header);
    const bool stands_apart =
        lines[i + 1].words.size() >= std::max(shortest_string, 2 * header + 1);
    if (sample.is_whole && all.size() >= header + shortest_string &&
        contains(lines[i].words, count))
      return doubt_with(
          count + " is read as a reference, but may be the number of those that follow",
          stands_apart || std::ranges::count(all, count) == 1 ? Evidence::strong : Evidence::some,
          skip, sample);
    if (stands_apart)
      return doubt_with("the lines above the long one are read as references, but may be a header",
                        Evidence::strong, skip, sample);
    if (header == 1 && all.front() != "0" &&
        all.front() == std::to_string(sample.context.only_frames))
      doubt = doubt_with("the first line, " + all.front() +
                             ", is read as a reference, but may be the number of frames",
                         Evidence::some, skip, sample);
  }
  return doubt;
}

/// A wrapped string has lines of about one length, in words or in letters, until its last.
std::optional<Doubt> doubt_about_lengths(const StringLines& lines) {
  constexpr std::size_t shortest_exercise = 6;
  const auto is_shorter = [](std::size_t one, std::size_t other) { return 5 * one <= 4 * other; };
  const auto is_short = [](const StringLine& line) {
    return line.words.size() < shortest_exercise;
  };
  if (lines.empty() || std::ranges::any_of(lines, is_short)) return std::nullopt;

  const StringLine longest = std::ranges::max(lines, {}, &StringLine::length);
  for (const StringLine& line : std::span(lines).first(lines.size() - 1)) {
    if (is_shorter(line.length, longest.length) &&
        is_shorter(line.words.size(), longest.words.size()))
      return Doubt{
          "the lines are read as one string, but their lengths differ so much that each may be an "
          "exercise of its own"};
  }
  return std::nullopt;
}

/// Whether the numbers of a string are pages or addresses.
std::optional<Doubt> doubt_about_unit(const StringLines& lines, bool as_addresses, const Trial& own,
                                      const TraceSample& sample) {
  Words words;
  for (const StringLine& line : lines) {
    for (const std::string& word : line.words) {
      if (is_digit(word.front()) || !operation_named(word))
        words.push_back(word.substr(0, word.find_first_of(":rw")));
    }
  }
  const Column column(words);
  if (words.size() < 2 || !column.is_integer()) return std::nullopt;

  const Evidence evidence = evidence_of_addresses(column, sample.context);
  const std::string likeliest = place_words(column, sample.context).front();
  const bool needs_base = likeliest.starts_with("address:");
  const std::optional<Trial> other =
      sample.read_with({needs_base ? Change{"layout", likeliest}
                                   : Change{"format", as_addresses ? "pages" : "addresses"}});
  if (!other) return std::nullopt;

  const std::string such = fmt::format("numbers such as {} are read as ", quote(words.front()));
  const bool differs = other->fingerprint != own.fingerprint;
  if (as_addresses) {
    if (!differs || evidence == Evidence::strong) return std::nullopt;
    return Doubt{such + "addresses in " + counted(own.reading.pages, "page") +
                     ", but look like page numbers",
                 evidence == Evidence::none ? Evidence::strong : Evidence::some,
                 {*other}};
  }
  if (differs && evidence != Evidence::none && other->reading.pages > 1) {
    Doubt doubt{such + "pages, but look like addresses", evidence, {*other}};
    // Digits alone do not prove their base.
    const std::optional<Trial> decimal = sample.read_with({{"format", "addresses"}});
    if (needs_base && decimal) doubt.others.push_back(*decimal);
    return doubt;
  }
  if (!sample.context.expects_addresses) return std::nullopt;
  return Doubt{such + "pages, so the page size does not divide them", Evidence::some, {*other}};
}

std::vector<Doubt> doubts_about_string(bool as_addresses, const Trial& own,
                                       const TraceSample& sample) {
  const StringLines lines = string_lines(sample.text);
  if (const auto doubt = doubt_about_columns(lines, own, sample)) return {*doubt};
  if (const auto doubt = doubt_about_run(sample)) return {*doubt};
  if (const auto message = ambiguity_in(sample.text)) return {{*message, Evidence::strong}};

  std::vector<Doubt> doubts;
  for (const auto& doubt : {doubt_about_unit(lines, as_addresses, own, sample),
                            doubt_about_header(lines, sample), doubt_about_lengths(lines)}) {
    if (doubt)
      doubts.insert(doubt->evidence == Evidence::strong ? doubts.begin() : doubts.end(), *doubt);
  }
  return doubts;
}

}  // namespace

std::vector<Doubt> doubts_about(const TraceFormat& format, const Trial& own,
                                const TraceSample& sample) {
  if (format.name == "pages" || format.name == "addresses")
    return doubts_about_string(format.name == "addresses", own, sample);
  if (!sample.table || (format.is_unmistakable != nullptr && format.is_unmistakable(sample.text)))
    return {};

  // The table must have been found where the format finds its data: in CSV, below a header.
  const bool has_same_data = format.name == "csv" ? sample.table->preamble > 0
                                                  : sample.table->preamble < sample.table->rows();
  if (!has_same_data || sample_rows(sample.text).size() < 2) return {};

  const auto doubt = doubt_among(
      fmt::format("the columns suggest another reading than the format {}", format.name),
      Evidence::strong, own, sample);
  return doubt && !doubt->others.empty() ? std::vector{*doubt} : std::vector<Doubt>();
}

std::optional<Doubt> doubt_about_run(const TraceSample& sample) {
  constexpr std::size_t longest_header_word = 5;
  const StringLines lines = string_lines(sample.text);
  if (lines.empty() || lines.size() > 3 || lines.back().words.size() > 1) return std::nullopt;

  Changes changes{{"layout", "chars"}};
  for (const StringLine& line : std::span(lines).first(lines.size() - 1)) {
    if (std::ranges::max(line.words, {}, &std::string::size).size() > longest_header_word)
      return std::nullopt;
    changes = {{"skip", std::to_string(line.number)}, {"layout", "chars"}};
  }

  const std::string& run = lines.back().words.front();
  const bool is_plain = made_of(run, "abcdefghijklmnopqrstuvwxyz-") || made_of(run, "0123456789");
  if (!is_plain || run.size() < (lines.size() == 1 ? 5 : 8)) return std::nullopt;
  return doubt_with(
      "one long word is read as one page, but each character may be one; put spaces between pages",
      Evidence::strong, changes, sample);
}

}  // namespace pagelab
