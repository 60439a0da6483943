// Exercises with their answers. quiz prints them, and grade makes them again to check a sheet.
#pragma once

#include <string>
#include <vector>

#include "lab/records/segments.hpp"
#include "lab/scenario/scenario.hpp"
#include "lab/sweep.hpp"
#include "views/answers/sizes_view.hpp"

namespace pagelab {

inline constexpr std::uint32_t most_quiz_frames = 12;

struct Question {
  /// Answers that follow another convention, or another policy.
  struct Alternative {
    std::string words;
    Rows rows;
  };

  std::string prompt;
  Document given;  // Anything else that the student needs.
  Words header;    // The label "page" or "address", then one cell for each step.
  Rows answer;     // Each row is a label and its cells. A grid's last is its count of faults.
  Document working;
  std::vector<Alternative> alternatives;
  std::string topic = {};       // A few words that tell it from other kinds of question.
  bool is_second_half = false;  // It makes its point only beside the question before it.
  Words reasons = {};           // For each column of the answer.
  Words start = {};             // Of a grid: each frame before the first step.
  Words pages = {};             // Of a grid: the page of each step.
  bool has_open_ties = false;   // Of a grid: it is OPT, and no tie is stated.
  /// Of a grid: the answer if each step went on from the student's own last one.
  std::function<Rows(const Rows& given)> follow_on = {};

  bool is_grid() const { return !pages.empty(); }
  std::size_t steps() const { return header.size() - 1; }
  /// The rows that have a cell for each step.
  std::size_t rows_by_step() const { return answer.size() - (is_grid() ? 1 : 0); }
  /// Such as "page 3". Steps count from 1.
  std::string heading(std::size_t step) const { return header.front() + " " + header[step]; }

  void add_column(const std::string& heading, const Words& cells, const std::string& reason) {
    header.push_back(heading);
    for (std::size_t row = 0; row < cells.size(); ++row) answer[row].push_back(cells[row]);
    reasons.push_back(reason);
  }
};

/// Only the settings that the questions state, so that no answer hangs on any other.
Experiment read_quiz_experiment(const Scenario& scenario, const std::string& command, Host& host);

/// The same experiment and student always give the same questions.
std::vector<Question> make_quiz(const Experiment& experiment, const std::string& student);

std::vector<Question> grid_questions(const Experiment& experiment, Random& random);
Question table_question(const Experiment& experiment, Random& random);
Question translation_question(const Experiment& experiment, Random& random);
Question segments_question(Random& random);
Question question_on_segments(const Segmented& found);
Question sizes_question(Random& random);
Question access_time_question(Random& random);
/// What `translate` answers for the experiment itself.
std::vector<Question> stated_questions(const Experiment& experiment);
/// It asks for the values of the `sums`.
Question question_on_sums(const std::string& prompt, const std::vector<Sum>& sums);
/// Such as "Pages have 4096 bytes. The TLB has 64 entries."
std::string facts_about(const MmuConfig& mmu, std::uint64_t pages_used = 0);
std::string facts_about(const AccessTime& time);

/// What a question on translation asks for.
inline constexpr const char* translation_task =
    "For each address give the page number, the offset and the physical address. In place of the "
    "last, write fault if the page is not present, and protection if the access is not allowed. An "
    "address marked :w is written. Start hexadecimal numbers with 0x.";

/// The policy's full name, and its short one if that differs: "least recently used (LRU)".
std::string full_name(const PolicyChoice& policy);
std::string about_free_frames(const KernelConfig& config);
/// Its rule and its conventions, in plain sentences.
std::string rules_of(const PolicyChoice& policy);

/// The rows of its answer, with only their labels.
Rows blank_answer(const Question& question);
/// `answer` has the shape of the question's own.
void show_answer(const Question& question, const Rows& answer, Document& out);
Document quiz_paper(const Experiment& experiment, const std::vector<Question>& questions,
                    bool with_answers);

}  // namespace pagelab
