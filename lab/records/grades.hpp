// The results of `grade`.
#pragma once

#include <cstdint>

#include "lab/records/record.hpp"
#include "support/words.hpp"

namespace pagelab {

/// A line of a message.
struct Passage {
  std::string text;
  bool is_verbatim = false;  // A command, or what a program printed. It must not be wrapped.
};

struct ShortInputRecord {
  std::uint64_t references = 0;
  std::optional<std::string> command;
};
BOOST_DESCRIBE_STRUCT(ShortInputRecord, (), (references, command))

struct GradeRecord {
  std::string student;
  std::string check;
  bool passed = false;
  double score = 0;  // Out of 1.
  std::string message = {};
  std::optional<bool> hidden = {};
  std::optional<ShortInputRecord> short_input = {};

  // These are no fields.
  std::vector<Passage> passages = {};  // Of the message.
  double max_points = 1;
  bool stops_all = false;  // Its message is about the submission, and tells nothing of the check.
};
BOOST_DESCRIBE_STRUCT(GradeRecord, (),
                      (student, check, passed, score, message, hidden, short_input))

struct StudentRecord {
  std::string student;
  double points = 0;
  double max_points = 0;
  std::optional<std::string> id = {};
  std::string status = {};
  std::optional<bool> late = {};

  // These are no fields.
  std::vector<std::pair<std::string, double>> points_by_topic = {};
  std::size_t checks = 0;  // So many of the results are theirs.
};
BOOST_DESCRIBE_STRUCT(StudentRecord, (), (student, points, max_points, id, status, late))

struct FailedCheck {
  std::string check;
  std::uint64_t students = 0;
};
BOOST_DESCRIBE_STRUCT(FailedCheck, (), (check, students))

struct MistakeRecord {
  std::string topic;  // A policy or a question.
  std::string mistake;
  Words students;
};
BOOST_DESCRIBE_STRUCT(MistakeRecord, (), (topic, mistake, students))

struct Grades {
  std::vector<GradeRecord> results;
  std::vector<StudentRecord> students = {};
  std::vector<MistakeRecord> mistakes = {};
  std::vector<FailedCheck> failed_checks = {};  // The commonest first, as are the mistakes.

  bool is_brief = false;  // No field: a reader wants the class at a glance, and not each check.
};
BOOST_DESCRIBE_STRUCT(Grades, (), (results, students, mistakes, failed_checks))

/// A mistake that would get full marks.
struct MissedSlip {
  std::string policy;
  std::string slip;
  std::string workload;  // A generator that would catch it.
};
BOOST_DESCRIBE_STRUCT(MissedSlip, (), (policy, slip, workload))

struct AuditedPolicy {
  std::string policy;
  std::uint64_t slips_caught = 0;
  std::uint64_t slips_missed = 0;
};
BOOST_DESCRIBE_STRUCT(AuditedPolicy, (), (policy, slips_caught, slips_missed))

struct Audit {
  std::vector<AuditedPolicy> results;
  std::vector<MissedSlip> missed;
};
BOOST_DESCRIBE_STRUCT(Audit, (), (results, missed))

}  // namespace pagelab
