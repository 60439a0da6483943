#include "views/table.hpp"

#include <fmt/core.h>

#include <cmath>

#include "support/numbers.hpp"

namespace pagelab {

std::string cell(double value) {
  value = rounded(value);
  return value == std::floor(value) ? fmt::format("{:.0f}", value) : fmt::format("{:.3f}", value);
}

std::string cell(const Swept& swept) {
  Words parts;
  for (const auto& [key, value] : swept.values.items()) parts.push_back(key + " " + text_of(value));
  return join(parts, ", ");
}

std::string cell(Bytes bytes) { return format_size(raw(bytes)); }

std::string without_last_zeros(std::string number) {
  number.erase(number.find_last_not_of('0') + 1);
  if (number.ends_with('.')) number.pop_back();
  return number;
}

std::string short_decimal(double value, int most_decimals) {
  constexpr int most_digits = 12;  // The rest would be the noise of rounding.
  const int whole_digits = static_cast<int>(fmt::formatted_size("{:.0f}", value));
  const int decimals = std::clamp(most_digits - whole_digits, 1, most_decimals);
  return without_last_zeros(fmt::format("{:.{}f}", value, decimals));
}

std::string percent(double share) { return fmt::format("{:.2f}%", 100 * rounded(share)); }
std::string spread(double median, double low, double high) {
  return fmt::format("{:.0f}%", 100 * (high - low) / median);
}

std::string hex(std::uint64_t value) { return fmt::format("{:#x}", value); }

void TableWriter::put(const std::string& heading, std::string text, bool worth_showing) {
  auto column = std::ranges::find(columns_, heading, &Column::heading);
  if (column == columns_.end()) column = columns_.insert(column, {heading});

  column->cells.resize(rows_);
  column->cells.back() = std::move(text);
  column->shown |= worth_showing;
}

Rows TableWriter::rows() const {
  Rows rows(rows_ + 1);
  for (const Column& column : columns_) {
    if (!column.shown) continue;
    rows[0].push_back(column.heading);
    for (std::size_t i = 0; i < rows_; ++i)
      rows[i + 1].push_back(i < column.cells.size() ? column.cells[i] : "");
  }
  return rows;
}

void InputNames::note(const Labels& input, const Labels& first) {
  workloads_ |= input.workload != first.workload;
  page_sizes_ |= input.page_size != first.page_size;
  seeds_ |= input.seed != first.seed;
  process_counts_ |= input.process_count != first.process_count;
  for (const std::string& key : input.swept ? keys_of(input.swept->values) : Words()) {
    if (!contains(swept_keys_, key)) swept_keys_.push_back(key);
  }
}

std::vector<InputNames::Label> InputNames::labels(const Labels& input) const {
  std::vector<Label> all;
  for (const std::string& key : swept_keys_)
    all.push_back({key, input.swept && input.swept->values.contains(key)
                            ? text_of(input.swept->values[key])
                            : "-"});
  if (workloads_) all.push_back({"workload", input.workload.value_or("")});
  if (page_sizes_) all.push_back({"page size", cell(OrNull(input.page_size))});
  if (seeds_) all.push_back({"seed", cell(OrNull(input.seed))});
  if (process_counts_) all.push_back({"processes", cell(OrNull(input.process_count))});
  return all;
}

void InputNames::start_row(const Labels& input, TableWriter& table) const {
  table.start_row();
  for (const auto& [heading, value] : labels(input)) table.add(heading, value);
}

std::string InputNames::title(const Labels& input) const {
  Words parts;
  for (const auto& [heading, value] : labels(input)) parts.push_back(heading + " " + value);
  return join(parts, ", ");
}

std::string InputNames::title(const RunName& run) const {
  const std::string input = title(static_cast<const Labels&>(run));
  return input.empty() ? run.title() : run.title() + ", " + input;
}

}  // namespace pagelab
