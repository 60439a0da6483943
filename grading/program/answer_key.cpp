#include "grading/program/answer_key.hpp"

namespace pagelab {
namespace {

bool happens(Occasion occasion, const Step& step) {
  if (occasion == Occasion::eviction) return !step.evictions.empty();
  return occasion == Occasion::step || (step.outcome == Step::Outcome::fault && step.counted);
}

/// Finds the values of placeholders for one task.
class Scope {
 public:
  Scope(const Task& task, const Program& program, const Figures& own, const IsShown& is_shown)
      : task_(task),
        program_(program),
        own_(own),
        is_shown_(is_shown),
        givens_(program.givens(task.asked())) {}

  /// From now on, the fields of this step come before all others.
  void enter_step(std::uint64_t number, Json values) {
    step_number_ = number;
    step_ = std::move(values);
  }

  WantedLine wanted(const Template& line) {
    WantedLine wanted_line{&line, {}, step_number_};
    for (const Template::Piece& piece : line.pieces()) {
      if (piece.slot) wanted_line.slots.push_back(wanted(*piece.slot));
    }
    return wanted_line;
  }

 private:
  const Figures& figures(const PolicyChoice* policy) {
    if (is_own(policy)) return own_;

    if (!others_.contains(policy)) {
      RunSpec other = task_.asked();
      other.policy = *policy;
      others_[policy] = {result_values(other), {}};
    }
    return others_[policy];
  }

  bool is_own(const PolicyChoice* policy) const {
    const PolicyChoice& own = task_.asked().policy;
    return policy == nullptr ||
           (policy->kind == own.kind && policy->own_label() == own.own_label());
  }

  bool is_open(const Placeholder& slot) const {
    bool names_own = false;
    bool names_unshown = false;
    for (const std::string& name : slot.names()) {
      const PolicyChoice* policy = program_.field_of(name).policy;
      if (policy == nullptr) continue;
      names_own |= is_own(policy);
      names_unshown |= !is_own(policy) && !(is_shown_ && is_shown_(*policy));
    }
    const bool is_checked = names_own && !is_shown_;
    return slot.is_anything() || (names_unshown && !is_checked);
  }

  bool is_given(const std::string& name) const {
    return givens_.contains(name) && !step_.contains(name);
  }

  Json value_of(const std::string& name) {
    const auto [policy, field] = program_.field_of(name);
    if (is_own(policy) && step_.contains(field)) return step_[field];
    if (is_given(name)) return givens_[name];
    return figures(policy).values.value(field, Json());
  }

  std::optional<Bounds> leeway_of(const std::string& name) {
    const auto [policy, field] = program_.field_of(name);
    if (step_.contains(field) || is_given(name)) return std::nullopt;

    const auto& leeway = figures(policy).leeway;
    return leeway.contains(field) ? std::optional(leeway.at(field)) : std::nullopt;
  }

  /// The least and the most that it can be, with each of its names at one end or the other.
  std::optional<Bounds> leeway_of(const Placeholder& slot) {
    if (own_.leeway.empty()) return std::nullopt;

    std::vector<std::map<std::string, double>> corners(1);
    for (const std::string& name : slot.names()) {
      const std::optional<Bounds> bounds = leeway_of(name);
      if (!bounds || corners.front().contains(name)) continue;
      for (std::size_t i = 0, count = corners.size(); i < count; ++i) {
        corners.push_back(corners[i]);
        corners[i][name] = bounds->low;
        corners.back()[name] = bounds->high;
      }
    }
    if (corners.size() == 1) return std::nullopt;

    Bounds all{HUGE_VAL, -HUGE_VAL};
    for (const auto& corner : corners) {
      const auto value = as_number(slot.value([&](const std::string& name) {
        return corner.contains(name) ? Json(corner.at(name)) : value_of(name);
      }));
      const auto number = static_cast<double>(value.value_or(HUGE_VAL));  // A division by zero.
      all = {std::min(all.low, number), std::max(all.high, number)};
    }
    return all;
  }

  Wanted wanted(const Placeholder& slot) {
    // Another policy's value has the shape of this one's.
    if (is_open(slot))
      return {Wanted::Kind::open, slot.value([&](const std::string& name) {
                return value_of(program_.field_of(name).field);
              })};

    const bool given =
        std::ranges::all_of(slot.names(), [&](const std::string& name) { return is_given(name); });
    return {given ? Wanted::Kind::given : Wanted::Kind::worked_out,
            slot.value([&](const std::string& name) { return value_of(name); }), leeway_of(slot)};
  }

  const Task& task_;
  const Program& program_;
  const Figures& own_;
  const IsShown& is_shown_;
  Json givens_;
  std::optional<std::uint64_t> step_number_;
  Json step_ = Json::object();
  std::map<const PolicyChoice*, Figures> others_;
};

void count_tables(const Task& task, const Program& program, AnswerKey& key) {
  key.lines_before = key.lines_in_all = std::vector<std::size_t>(program.step_lines().size());
  if (!program.has_table_for_each()) return;

  RunSpec other = task.asked();
  for (const PolicyChoice& policy : program.policies()) {
    if (policy.own_label() == task.asked().policy.own_label()) key.lines_before = key.lines_in_all;

    other.policy = policy;
    const Steps steps(other, false);
    for (std::size_t i = 0; i < key.lines_in_all.size(); ++i) {
      for (const Step& step : steps.all())
        key.lines_in_all[i] += happens(program.step_lines()[i].occasion, step) ? 1 : 0;
    }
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
  const bool with_snapshots = program.steps_show(snapshot_names());

  const std::uint64_t steps = run.events->size();
  if (steps > most_steps || (with_snapshots && steps * run.frames > most_step_cells))
    fail_at(program.settings().place,
            "lines for steps are limited to {} references, and those that show the frames to {} "
            "references times frames",
            most_steps, most_step_cells);
  return {run, with_snapshots};
}

std::vector<WantedLine> total_lines(const Task& task, const Program& program,
                                    const Figures& figures, const IsShown& is_shown) {
  Scope scope(task, program, figures, is_shown);
  std::vector<WantedLine> lines;
  for (const Template& line : program.prints().templates) lines.push_back(scope.wanted(line));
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

    scope.enter_step(step + 1, steps.values(step, is_wanted));
    for (std::size_t i = 0; i < all.size(); ++i) {
      const Lines& lines = program.step_lines()[i];
      if (!has_line(lines)) continue;
      for (const Template& line : lines.templates) all[i].push_back(scope.wanted(line));
    }
  }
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
