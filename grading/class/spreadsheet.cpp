#include "grading/class/spreadsheet.hpp"

#include <algorithm>

#include "support/io/clean_text.hpp"
#include "support/splitter.hpp"

namespace pagelab {

Spreadsheet::Spreadsheet(const std::string& bytes, const Place& place) {
  text_ = at(place, [&] { return decoder_.decode(bytes, true); });
  if (decoder_.encoded(text_) != bytes)
    fail_at(place, "it is no text in one encoding; save it as CSV in UTF-8");
  read_rows(place);
}

void Spreadsheet::read_rows(const Place& place) {
  const std::string_view text = text_;
  const auto line_end = [&](std::size_t from) {
    return std::min(text.find_first_of("\r\n", from), text.size());
  };
  separator_ = std::ranges::max(std::string(",;\t"), {}, [&](char c) {
    return std::ranges::count(text.substr(0, line_end(0)), c);
  });

  Splitter splitter({std::string(1, separator_)});
  const std::string_view mark = "\uFEFF";
  for (std::size_t start = text.starts_with(mark) ? mark.size() : 0, end = start;
       start < text.size(); start = ++end) {
    // A row goes on for as long as a quote is open.
    end = line_end(start);
    for (splitter.split(text.substr(start, end - start)); splitter.unfinished();
         splitter.split(text.substr(start, end - start))) {
      const std::size_t quote = text.find('"', end);
      if (quote == text.npos)
        fail_at({place.file,
                 1 + static_cast<std::uint64_t>(std::ranges::count(text.substr(0, start), '\n'))},
                "the quote that opens in this line is not closed");
      end = line_end(quote);
    }

    Row row;
    for (const Splitter::Cell& each : splitter.split(text.substr(start, end - start))) {
      const auto first = static_cast<std::size_t>(each.source.data() - text.data());
      row.cells.emplace_back(trim(clean_text(each.text)));
      row.spans.emplace_back(first, first + each.source.size());
    }
    if (!headings_.empty()) {
      rows_.push_back(std::move(row));
    } else if (end > start) {
      for (const std::string& name : row.cells) headings_.push_back(lower(name));
    }
  }
}

std::string Spreadsheet::cell(const Row& row, std::string_view heading) const {
  const auto column =
      static_cast<std::size_t>(std::ranges::find(headings_, heading) - headings_.begin());
  return column < std::min(headings_.size(), row.cells.size()) ? row.cells[column] : "";
}

std::string Spreadsheet::with(std::size_t column, const std::vector<Edit>& edits) const {
  std::string filled;
  std::size_t copied = 0;
  for (const auto& [row, text] : edits) {
    const bool is_short = column >= row->cells.size();
    const std::size_t row_end = row->spans.back().second;
    const auto [start, end] = is_short ? std::pair(row_end, row_end) : row->spans[column];

    filled += text_.substr(copied, start - copied);
    if (is_short) filled.append(column + 1 - row->cells.size(), separator_);
    filled += text.find(separator_) == text.npos ? text : '"' + text + '"';
    copied = end;
  }
  return decoder_.encoded(filled + text_.substr(copied));
}

}  // namespace pagelab
