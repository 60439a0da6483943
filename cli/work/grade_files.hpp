// The folders that `grade` writes.
#pragma once

#include <string>

#include "cli/console.hpp"
#include "grading/program/lab.hpp"
#include "lab/records/grades.hpp"

namespace pagelab {

void write_handout(const ProgramLab& lab, const std::string& folder, Console& host);

/// Call it before the work, so that a bad path is known at once.
void make_folder(const std::string& folder);

void write_feedback(const Grades& grades, const std::string& folder, Console& host);

}  // namespace pagelab
