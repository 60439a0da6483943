#include "grading/program/answer_key.hpp"
#include "grading/program/scope.hpp"

namespace pagelab {
namespace {

/// Adds the `lines` of one occasion: a step, or else the end. `values` are those of the step.
void add_lines(const Lines& lines, std::optional<std::size_t> step, const Json& values,
               const Steps& steps, Scope& scope, std::vector<WantedLine>& all) {
  constexpr std::size_t most_lines = 1'000'000;
  const auto add = [&](const LineTemplate& line) {
    if (line.when && !scope.holds(*line.when)) return;
    if (all.size() == most_lines) fail("a check is limited to {} lines of one kind", most_lines);
    all.push_back(scope.wanted(line, step ? std::optional(*step + 1) : std::nullopt));
  };

  scope.enter(values);
  for (auto first = lines.templates.begin(); first != lines.templates.end();) {
    if (first->list.empty()) {
      add(*first++);
      continue;
    }

    // Neighbours with one list are printed by one loop over it.
    const auto last = std::find_if(first, lines.templates.end(), [&](const LineTemplate& line) {
      return line.list != first->list;
    });
    for (const Json& item : steps.items(first->list, step)) {
      Json both = values;
      both.update(item);
      scope.enter(std::move(both));
      std::for_each(first, last, add);
    }
    scope.enter(values);
    first = last;
  }
}

void count_lines(const Task& task, const Program& program,
                 std::map<const LineTemplate*, std::size_t>& counts) {
  if (!std::ranges::all_of(program.step_lines(), &Lines::is_plain)) {
    const Figures figures{result_values(task.run()), {}};
    for (const auto& kind : step_lines_of(task, program, steps_for(task.run(), program), figures)) {
      for (const WantedLine& wanted : kind) ++counts[wanted.line];
    }
    return;
  }

  for (const Steps steps(task.run(), {}); const Step& step : steps.all()) {
    for (const Lines& lines : program.step_lines()) {
      for (const LineTemplate& line : lines.templates)
        counts[&line] += happens(lines.occasion, step) ? 1 : 0;
    }
  }
}

void count_tables(const Task& task, const Program& program, AnswerKey& key) {
  for (const Lines& lines : program.step_lines()) {
    for (const LineTemplate& line : lines.templates)
      key.lines_before[&line] = key.lines_in_all[&line] = 0;
  }
  if (!program.has_table_for_each()) return;

  RunSpec other = task.asked();
  for (const PolicyChoice& policy : program.policies()) {
    if (policy.own_label() == task.asked().policy.own_label()) key.lines_before = key.lines_in_all;
    other.policy = policy;
    count_lines(Task(other), program, key.lines_in_all);
  }
}

std::string spelled(const WantedLine& wanted, bool with_leeway) {
  std::string text;
  auto each = wanted.slots.begin();
  for (const auto& [before, slot] : wanted.line->pieces()) {
    text += before;
    if (!slot) break;

    const Wanted& value = *each++;
    if (value.kind == Wanted::Kind::open) {
      text += "...";
    } else if (value.leeway && value.leeway->low == value.leeway->high) {
      text += slot->written(value.leeway->low);
    } else if (value.leeway && with_leeway) {
      text += fmt::format("<{} to {}>", slot->written(value.leeway->low),
                          slot->written(value.leeway->high));
    } else {
      text += slot->written(value.value);
    }
  }
  return text;
}

}  // namespace

bool happens(Occasion occasion, const Step& step) {
  if (occasion == Occasion::eviction) return !step.evictions.empty();
  if (occasion == Occasion::fault) return step.outcome == Step::Outcome::fault && step.counted;
  return occasion == Occasion::step;
}

std::string WantedLine::sample() const { return spelled(*this, false); }

std::string WantedLine::described() const { return spelled(*this, true); }

bool WantedLine::is_for_others() const {
  bool names_others = false;
  auto each = slots.begin();
  for (const Template::Piece& piece : line->pieces()) {
    if (!piece.slot) break;
    const Wanted::Kind kind = (each++)->kind;
    if (kind == Wanted::Kind::worked_out) return false;
    names_others |= kind == Wanted::Kind::open && !piece.slot->is_anything();
  }
  return names_others;
}

Steps steps_for(const RunSpec& run, const Program& program) {
  constexpr std::uint64_t most_steps = 100'000;
  StepDetail detail{program.has_steps(), program.steps_show(snapshot_names()),
                    program.shows({"tlb_victim"})};
  for (const Lines& lines : program.step_lines()) {
    for (const LineTemplate& line : lines.templates)
      (lines.occasion == Occasion::end ? detail.lists_at_end : detail.lists) |= !line.list.empty();
  }

  constexpr std::uint64_t bytes_per_cell = 256;
  const std::uint64_t steps = detail.each_step ? count_accesses(*run.events) : 0;
  const std::uint64_t bytes =
      detail.lists && run.config.os.keep_bytes ? run.config.mmu.page_size.bytes() : 0;
  const std::uint64_t cells = detail.snapshots || detail.lists
                                  ? run.frames * std::max<std::uint64_t>(bytes / bytes_per_cell, 1)
                                  : 0;
  if (steps > most_steps || steps * cells > most_step_cells)
    fail_at(program.settings().place,
            "lines for steps are limited to {} references, and those that show the frames to {} "
            "references times frames",
            most_steps, most_step_cells);
  return {run, detail};
}

std::vector<WantedLine> total_lines(const Task& task, const Program& program,
                                    const Figures& figures, const IsShown& is_shown) {
  Scope scope(task, program, figures, is_shown);
  std::vector<WantedLine> lines;
  for (const LineTemplate& line : program.prints().templates) lines.push_back(scope.wanted(line));
  return lines;
}

StepLines step_lines_of(const Task& task, const Program& program, const Steps& steps,
                        const Figures& figures, const IsShown& is_shown) {
  Scope scope(task, program, figures, is_shown);
  const Words fields = program.step_fields();
  const auto is_wanted = [&](std::string_view name) { return contains(fields, name); };

  StepLines all(program.step_lines().size());
  for (std::size_t step = 0; step < steps.all().size(); ++step) {
    const auto has_line = [&](const Lines& lines) {
      return happens(lines.occasion, steps.all()[step]);
    };
    if (std::ranges::none_of(program.step_lines(), has_line)) continue;

    const Json values = steps.values(step, is_wanted);
    for (std::size_t i = 0; i < all.size(); ++i) {
      const Lines& lines = program.step_lines()[i];
      if (has_line(lines)) add_lines(lines, step, values, steps, scope, all[i]);
    }
  }

  if (const Lines& last = program.step_lines().back(); last.occasion == Occasion::end)
    add_lines(last, std::nullopt, Json::object(), steps, scope, all.back());
  return all;
}

const AnswerKey& key_for(const Task& task, const Program& program) {
  return task.kept<AnswerKey>([&] {
    AnswerKey key;
    key.prints = total_lines(task, program, figures_for(task));
    if (program.step_lines().empty()) return key;

    key.step_lines =
        step_lines_of(task, program, steps_for(task.run(), program), figures_for(task));
    count_tables(task, program, key);
    return key;
  });
}

}  // namespace pagelab
