#pragma once

#include "lab/answer.hpp"

namespace pagelab {

struct Check {
  std::string student;
  std::string name;
  bool passed = false;
  std::string message;
  double score = 0;  // Out of 1.
};

/// What becomes of a submission that cannot be read. An autograder has to give the student the
/// reason, and one bad file must not stop a class.
enum class Unreadable : std::uint8_t { is_error, fails };

/// One check for each question of the quiz that the scenario makes for the sheet's student.
std::vector<Check> grade_sheet(const Scenario& scenario, const std::string& file,
                               Unreadable unreadable, Host& host);

/// One check for each workload and number of frames.
std::vector<Check> grade_plugin(const Scenario& scenario, const std::string& file,
                                Unreadable unreadable, Host& host);

Json grades_json(const Scenario& scenario, const std::vector<Check>& checks, const Words& warnings);
Json gradescope_json(const std::vector<Check>& checks);

}  // namespace pagelab
