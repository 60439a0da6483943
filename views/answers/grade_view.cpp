#include <array>
#include <ranges>
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

/// A message that has a command or a log would not survive the wrapping of a cell.
bool fits_in_cell(const GradeRecord& result) { return result.passages.size() <= 1; }

void show_checks(const Grades& grades, bool with_reasons, Document& out) {
  const auto is_partial = [](const GradeRecord& each) {
    return each.score != (each.passed ? 1 : 0);
  };
  const bool with_scores = std::ranges::any_of(grades.results, is_partial);

  TableWriter table;
  for (const GradeRecord& result : grades.results) {
    table.start_row();
    table.add("student", result.student);
    table.add("check", result.check + (result.hidden ? " (hidden)" : ""));
    table.add("passed", result.passed);
    if (with_scores) table.add("score", result.score);
    if (with_reasons) table.add("why", result.message);
  }
  out.table(table.rows());
}

void show_passages(std::span<const Passage> passages, Document& out) {
  for (const Passage& passage : passages) {
    if (!passage.is_verbatim) {
      out.paragraph(passage.text);
      continue;
    }
    if (out.blocks.back().kind != Block::Kind::chart) out.chart("");
    out.blocks.back().text += "    " + passage.text + "\n";
  }
}

void show_failures(const Grades& grades, Document& out) {
  const GradeRecord* last = nullptr;
  for (const GradeRecord& result : grades.results) {
    const bool same_student = last != nullptr && last->student == result.student;
    if (result.passed || (same_student && last->message == result.message)) continue;

    out.heading(result.student + ": " + result.check);
    const bool same_input = same_student && result.short_input && last->short_input &&
                            last->short_input->command == result.short_input->command;
    show_passages(std::span(result.passages).first(same_input ? 1 : result.passages.size()), out);
    last = &result;
  }
}

void show_points(const Grades& grades, Document& out) {
  TableWriter table;
  for (const StudentRecord& each : grades.students) {
    table.start_row();
    table.add("student", each.student);
    table.add("points", text_of(number(each.points)));
    table.add("out of", text_of(number(each.max_points)));
    if (grades.is_brief) table.add("status", each.status + (each.late ? ", late" : ""));
  }
  out.table(table.rows());
}

constexpr std::size_t most_shown = 10;

void show_failed_checks(const Grades& grades, Document& out) {
  if (grades.failed_checks.empty()) return;

  TableWriter table;
  for (const FailedCheck& each : grades.failed_checks | std::views::take(most_shown)) {
    table.start_row();
    table.add("students", each.students);
    table.add("check", each.check);
  }
  out.heading("The checks that failed most");
  out.table(table.rows());
}

/// In tenths of the points, and then those who have them all.
BarChart spread_of(const Grades& grades) {
  constexpr int bands = 10;
  std::array<std::uint64_t, bands + 1> counts{};
  for (const StudentRecord& each : grades.students)
    ++counts[each.max_points > 0
                 ? static_cast<std::size_t>(bands * each.points / each.max_points + 1e-9)
                 : 0];

  BarChart chart{"Students, by their share of the points"};
  for (int band = bands; band >= 0; --band)
    chart.bars.push_back(
        {band == bands ? "100%" : fmt::format("{} to {}%", 10 * band, 10 * band + 9),
         counts[band],
         std::to_string(counts[band]),
         {}});
  return chart;
}

void show_mistakes(const Grades& grades, Document& out) {
  if (grades.mistakes.empty()) return;

  TableWriter table;
  for (std::size_t i = 0; i < std::min(grades.mistakes.size(), most_shown); ++i) {
    const MistakeRecord& each = grades.mistakes[i];
    table.start_row();
    table.add("students", std::uint64_t{each.students.size()});
    table.add("in", each.topic);
    table.add("mistake", each.mistake);
  }
  out.heading("The commonest mistakes");
  out.table(table.rows());
}

}  // namespace

Figures figures_of(const Grades& grades) { return {spread_of(grades)}; }

Document feedback_of(const StudentRecord& student, std::span<const GradeRecord> checks) {
  const auto out_of = [](double points, double most) {
    return fmt::format("{} of {}", text_of(number(points)), text_of(number(most)));
  };
  Document out;
  out.paragraph(
      fmt::format("{}: {} points", student.student, out_of(student.points, student.max_points)));
  if (std::ranges::all_of(checks, &GradeRecord::stops_all)) {
    show_passages(checks.front().passages, out);
    return out;
  }

  for (int hidden = 0; const GradeRecord& check : checks) {
    const std::string name = check.hidden ? fmt::format("Hidden check {}", ++hidden) : check.check;
    out.heading(name + ": " + out_of(check.score * check.max_points, check.max_points));
    if (!check.hidden && !check.passed) show_passages(check.passages, out);
  }
  return out;
}

std::string points_csv(const Grades& grades) {
  Words topics;
  for (const StudentRecord& each : grades.students) {
    for (const auto& [topic, points] : each.points_by_topic) {
      if (!contains(topics, topic)) topics.push_back(topic);
    }
  }

  Words header{"student", "points", "max_points", "id", "status", "late"};
  const std::size_t first_topic = header.size();
  header.insert(header.end(), topics.begin(), topics.end());
  std::string text = csv_row(header);
  for (const StudentRecord& each : grades.students) {
    Words row{each.student,
              text_of(number(each.points)),
              text_of(number(each.max_points)),
              each.id.value_or(""),
              each.status,
              each.late ? "late" : ""};
    row.resize(header.size(), "0");
    for (const auto& [topic, points] : each.points_by_topic)
      row[first_topic + static_cast<std::size_t>(std::ranges::find(topics, topic) -
                                                 topics.begin())] = text_of(number(points));
    text += csv_row(row);
  }
  return text;
}

void show(const Grades& grades, Document& out) {
  if (grades.is_brief) {
    show_points(grades, out);
    show_failed_checks(grades, out);
    show_mistakes(grades, out);
    return;
  }

  const bool in_one_table = std::ranges::all_of(grades.results, fits_in_cell);
  show_checks(grades, in_one_table, out);
  if (!in_one_table) show_failures(grades, out);

  const bool is_class = grades.students.size() > 1;
  const auto has_weight = [](const GradeRecord& each) { return each.max_points != 1; };
  if (is_class || std::ranges::any_of(grades.results, has_weight)) show_points(grades, out);
  if (is_class) show_mistakes(grades, out);
}

void show(const Audit& audit, Document& out) {
  TableWriter counts;
  for (const AuditedPolicy& each : audit.results) {
    counts.start_row();
    counts.add("policy", each.policy);
    counts.add("slips caught", each.slips_caught);
    counts.add("missed", each.slips_missed);
  }
  out.table(counts.rows());
  if (audit.missed.empty())
    return out.paragraph("No slip that pagelab knows would get full marks.");

  TableWriter missed;
  for (const MissedSlip& each : audit.missed) {
    missed.start_row();
    missed.add("policy", each.policy);
    missed.add("gets full marks with", each.slip);
    missed.add("a generator that catches it", each.workload);
  }
  out.table(missed.rows());
}

}  // namespace pagelab
