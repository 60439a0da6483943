#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grading/class/spreadsheet.hpp"
#include "grading/class/student.hpp"
#include "support/host.hpp"

namespace pagelab {

struct StudentMark {
  Student student;
  double points = 0;
  double most = 0;
};

/// An export of Canvas's gradebook, or Moodle's grading worksheet.
class Gradebook {
 public:
  /// Canvas's column is the assignment that starts with the name of the `lab`.
  Gradebook(const std::string& path, const std::optional<std::string>& lab, Host& host);

  /// All that it calls a student: names, ids and logins.
  Words aliases_of(const Student& student) const;

  /// How marks go in.
  struct Rules {
    bool scales = false;  // To the column's maximum, since the lab states no points.
    bool is_whole_class = true;
  };

  /// The file's bytes, with only these `marks` changed. `host` hears of whoever has no match.
  std::string with(const std::vector<StudentMark>& marks, Rules rules, Host& host) const;

 private:
  using Row = Spreadsheet::Row;

  void find_canvas_column(const std::string& lab);
  std::string name_in(const Row& row) const;
  Words aliases_in(const Row& row) const;
  bool has_id(const Row& row, const Student& student) const;
  std::vector<const Row*> rows_of(const Student& student) const;
  std::string most_in(const Row& row) const;
  std::string written(const StudentMark& mark, const Row& row, Rules rules, Host& host) const;

  Place place_;
  Spreadsheet file_;
  std::vector<Row> rows_;  // Those of students.
  Lms system_ = Lms::none;
  std::size_t column_ = 0;
  Row possible_;  // Canvas's row of the most points.
};

}  // namespace pagelab
