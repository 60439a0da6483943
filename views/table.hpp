// From values to the cells of a table.
#pragma once

#include <concepts>
#include <map>

#include "lab/records/runs.hpp"
#include "views/document.hpp"

namespace pagelab {

inline std::string cell(const std::string& text) { return text; }
inline std::string cell(bool yes) { return yes ? "yes" : "no"; }
std::string cell(const Swept& swept);
inline std::string cell(const PageLabel& page) { return page.text(); }
std::string cell(std::integral auto count) { return std::to_string(count); }
/// With three decimals, unless it is whole.
std::string cell(double value);
std::string cell(Bytes bytes);

template <class T>
std::string cell(const OrNull<T>& value) {
  return value ? cell(*value) : "-";
}

template <class T>
std::string cell(const std::vector<T>& items) {
  Words cells;
  for (const T& item : items) cells.push_back(cell(item));
  return cells.empty() ? "-" : join(cells, " ");
}

/// For a number that has a decimal point: 12.50 becomes 12.5, and 3.0 becomes 3.
std::string without_last_zeros(std::string number);
/// Never with an exponent.
std::string short_decimal(double value, int most_decimals = 10);

std::string percent(double share);
/// The gap between the least and the most of a timing, as a share of its median.
std::string spread(double median, double low, double high);
inline constexpr const char* about_spread =
    "Each figure is the median of several repeats. Its spread is the gap from the least of them to "
    "the most.";
std::string hex(std::uint64_t value);

/// A table that is written row by row. A column in which nothing is worth showing is left out.
class TableWriter {
 public:
  void start_row() { ++rows_; }

  template <class T>
  void add(const std::string& heading, const T& value) {
    put(heading, cell(value), true);
  }
  template <class T>
  void add(const std::string& heading, const std::optional<T>& value) {
    put(heading, value ? cell(*value) : "", value.has_value());
  }
  void add_unless_zero(const std::string& heading, std::uint64_t count) {
    put(heading, cell(count), count != 0);
  }

  /// The headings, and then the rows.
  Rows rows() const;

 private:
  struct Column {
    std::string heading;
    Words cells = {};
    bool shown = false;
  };

  void put(const std::string& heading, std::string text, bool worth_showing);

  std::vector<Column> columns_;
  std::size_t rows_ = 0;
};

/// Whether some of the `results` differ in a field.
template <class Results, class Field>
bool varies(const Results& results, Field field) {
  return std::ranges::any_of(
      results, [&](const auto& each) { return each.*field != results.front().*field; });
}

/// Knows which labels differ between the inputs of a sweep. Only those are worth showing.
class InputNames {
 public:
  struct Label {
    std::string heading;
    std::string value;
  };

  template <class Results>
  explicit InputNames(const Results& all) {
    std::map<std::string, const Labels*> firsts;
    for (const Labels& each : all)
      note(each,
           *firsts.try_emplace(each.swept ? each.swept->values.dump() : "", &each).first->second);
  }

  std::vector<Label> labels(const Labels& input) const;
  /// Starts a row with them.
  void start_row(const Labels& input, TableWriter& table) const;

  /// Such as "seed 2".
  std::string title(const Labels& input) const;
  /// Such as "lru, 4 frames, seed 2".
  std::string title(const RunName& run) const;

 private:
  /// What changes only with a swept key is told by that key. So `first` has the same swept values.
  void note(const Labels& input, const Labels& first);

  Words swept_keys_;
  bool workloads_ = false;
  bool page_sizes_ = false;
  bool seeds_ = false;
  bool process_counts_ = false;
};

}  // namespace pagelab
