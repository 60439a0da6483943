// Answers as people read them. Each kind of findings has its own functions in answers/.
#pragma once

#include <functional>

#include "lab/answer.hpp"
#include "lab/records/lesson_step.hpp"
#include "views/figures.hpp"

namespace pagelab {

/// These add tables and sentences.
void show(const Runs& runs, Document& out);
void show(const FaultCurves& curves, Document& out);
void show(const Partitions& partitions, Document& out);
void show(const Ratios& ratios, Document& out);
void show(const Translations& translations, Document& out);
void show(const SweptSums& sums, Document& out);
void show(const Segmented& segmented, Document& out);
void show(const Censuses& censuses, Document& out);
void show(const Strategies& strategies, Document& out);
void show(const PriceList& list, Document& out);
void show(const Listing& listing, Document& out);
void show(const Grades& grades, Document& out);
void show(const Audit& audit, Document& out);

struct Remark {
  std::string text;
  bool right = false;
  std::uint64_t faults = 0;  // The true count.
};
BOOST_DESCRIBE_STRUCT(Remark, (), (text, right, faults))

/// One for each run, if the scenario has a count to `explain`.
std::vector<Remark> remarks_on_claims(const Runs& runs);

/// Whatever the runs measured besides faults.
/// Whether read-ahead, a daemon or a kill has made the disk's work differ from the faults.
bool has_own_traffic(const std::vector<RunRecord>& results);
void show_costs(const Runs& runs, Document& out);

Rows rows_of(const SegmentTable& table);

/// The grid and the reasons of a run that has steps.
void show_steps(const RunRecord& run, Document& out);
/// What happened at a step, in sentences.
std::string story_of(const StepRecord& step);

/// A step of a lesson, with its answer.
void show(const LessonStep& step, Document& out);
void show_conclusion(const std::string& text, Document& out);

/// What a page draws besides.
Figures figures_of(const Runs& runs);
Figures figures_of(const FaultCurves& curves);
Figures figures_of(const Partitions& partitions);
Figures figures_of(const Ratios& ratios);
Figures figures_of(const PriceList& list);
Figures figures_of(const Grades& grades);
Figures figures_of(const auto& /*other*/) { return {}; }

/// A result has a CSV row for each step, size or phase. Any other has one row, of its flat fields.
using RowTaker = std::function<void(const Json& fields)>;
void csv_rows(const RunRecord& run, const RowTaker& take);
void csv_rows(const CurveRecord& curve, const RowTaker& take);
void csv_rows(const PhaseRecord& partition, const RowTaker& take);
void for_each_row_of(const Findings& findings, const RowTaker& take);

/// The counts of all its processes together, but for those that a run has itself.
Json totals_of(const RunRecord& run);

/// What a student is told of their `checks`. Of a hidden one, that is only its points.
Document feedback_of(const StudentRecord& student, std::span<const GradeRecord> checks);

/// One row for each student.
std::string points_csv(const Grades& grades);

/// The whole output of a command. `host` words the warnings.
std::string render(const Answer& answer, Format format, const Terminal& terminal, const Host& host);
/// For any format but JSON and CSV.
std::string render(const Document& document, Format format, const Terminal& terminal);

}  // namespace pagelab
