// Grades imagined students, each with one slip, to find out whether a lab is too weak.
#pragma once

#include "grading/program/lab.hpp"
#include "lab/records/grades.hpp"

namespace pagelab {

/// A slip is left out if no workload could show it in the lines that the lab asks for.
Audit audit(const ProgramLab& lab, Host& host);

void warn_if_weak(const ProgramLab& lab, Host& host);

/// Throws if a program would fail `check` by printing just what the lab says.
void require_passable(const PlannedCheck& check, const Program& program, const Host& host);

}  // namespace pagelab
