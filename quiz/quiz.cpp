#include "quiz/quiz.hpp"

namespace pagelab {

Rows blank_answer(const Question& question) {
  Rows rows;
  for (const Words& row : question.answer) {
    rows.emplace_back(row.size());
    rows.back().front() = row.front();
  }
  return rows;
}

void show_answer(const Question& question, const Rows& answer, Document& out) {
  Rows grid{question.header};
  for (std::size_t row = 0; row < question.rows_by_step(); ++row) grid.push_back(answer[row]);

  out.grid(grid);
  if (question.is_grid()) out.paragraph("Faults: " + answer.back()[1]);
}

std::string full_name(const PolicyChoice& policy) {
  const PolicyInfo& info = policy.info();
  if (info.name.size() > 4)
    return lower(info.title) == info.name || info.name.find('-') != std::string::npos
               ? info.title
               : info.title + " (" + info.name + ")";
  std::string initials = info.name;
  for (char& c : initials) c = static_cast<char>(std::toupper(c));
  return info.title + " (" + initials + ")";
}

std::string about_free_frames(const KernelConfig& config) {
  Words free;
  for (const Frame frame : config.start.free_frames) free.push_back(std::to_string(raw(frame)));

  if (free.empty()) return "Free frames fill from the lowest.";
  return "Free frames fill in the order " + join(free, " ") + ".";
}

std::string rules_of(const PolicyChoice& policy) {
  const std::string& rule = policy.info().rule;
  Words sentences{rule.starts_with("Evicts") || rule.starts_with("Keeps") ||
                          rule.starts_with("Follows")
                      ? "It " + lower(rule.substr(0, 1)) + rule.substr(1)
                      : rule};
  for (const std::string& sentence : policy.options.in_words()) sentences.push_back(sentence);
  return join(sentences, " ");
}

Document quiz_paper(const Experiment& experiment, const std::vector<Question>& questions,
                    bool with_answers) {
  const std::optional<std::string>& student = experiment.quiz.student;
  Document out;
  out.heading(experiment.name.value_or("Paging quiz") + (with_answers ? ": key" : ""));
  out.paragraph((student ? "For " + *student + ". " : "") +
                fmt::format("Seed {}.", raw(experiment.only_seed())));
  for (std::size_t number = 1; const Question& question : questions) {
    out.heading(fmt::format("Question {}", number++));
    out.paragraph(question.prompt);
    out.append(question.given);
    if (with_answers) {
      out.append(question.working);
    } else {
      show_answer(question, blank_answer(question), out);
    }
  }
  return out;
}

namespace {

std::string keys_for(const Scenario& scenario) {
  using Kind = QuizSettings::Kind;
  switch (scenario.quiz().kind) {
    case Kind::grid:
      return std::string("policies frames preload free_frames hand count_fills quiz.belady ") +
             (scenario.has_workload() ? "workload mmu.page_size" : "quiz.length quiz.pages");
    case Kind::translate: return "mmu.page_size mmu.levels mmu.address_bits";
    case Kind::table: return "policies frames mmu.page_size";
    case Kind::stated:
      return "workload mmu kernel.costs translate policies frames preload free_frames hand";
    default: return "";
  }
}

std::vector<Question> questions_for(const Experiment& experiment, Random& random) {
  using Kind = QuizSettings::Kind;
  switch (experiment.quiz.kind) {
    case Kind::translate: return {translation_question(experiment, random)};
    case Kind::table: return {table_question(experiment, random)};
    case Kind::sizes: return {sizes_question(random)};
    case Kind::access_time: return {access_time_question(random)};
    case Kind::segments: return {segments_question(random)};
    case Kind::stated: return stated_questions(experiment);
    default: return grid_questions(experiment, random);
  }
}

}  // namespace

Experiment read_quiz_experiment(const Scenario& scenario, const std::string& command, Host& host) {
  const std::string keys =
      "seed quiz.kind quiz.exercises quiz.student quiz.variants grade.credit grade.points " +
      keys_for(scenario);
  if (command == "quiz" && scenario.quiz().belady && scenario.has_workload())
    host.notice({}, "the string is given, so it may not show Belady's anomaly; check the key");
  return scenario.read(command, keys, {}, host).front();
}

std::vector<Question> make_quiz(const Experiment& experiment, const std::string& student) {
  std::vector<Question> questions;
  for (std::uint64_t exercise = 0; exercise < experiment.quiz.exercises; ++exercise) {
    Random random(derive(derive(experiment.only_seed(), lower(trim(student))), "quiz", exercise));
    std::ranges::move(questions_for(experiment, random), std::back_inserter(questions));
  }
  return questions;
}

}  // namespace pagelab
