// A CSV file whose cells can be replaced, while every other byte stays.
#pragma once

#include <string>
#include <vector>

#include "support/error.hpp"
#include "support/io/text_decoder.hpp"
#include "support/words.hpp"

namespace pagelab {

class Spreadsheet {
 public:
  struct Row {
    Words cells;
    std::vector<std::pair<std::size_t, std::size_t>> spans;  // Where each cell starts and ends.
  };

  struct Edit {
    const Row* row;
    std::string text;  // Without quotes or line breaks.
  };

  Spreadsheet(const std::string& bytes, const Place& place);

  /// In lower case.
  const Words& headings() const { return headings_; }
  const std::vector<Row>& rows() const { return rows_; }
  /// Empty if there is no such column.
  std::string cell(const Row& row, std::string_view heading) const;

  /// The file's bytes, with new cells in one `column`. The `edits` are in the order of the rows.
  std::string with(std::size_t column, const std::vector<Edit>& edits) const;

 private:
  void read_rows(const Place& place);

  TextDecoder decoder_;
  std::string text_;
  char separator_ = ',';
  Words headings_;
  std::vector<Row> rows_;
};

}  // namespace pagelab
