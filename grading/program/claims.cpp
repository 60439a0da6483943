#include "grading/program/claims.hpp"

#include <algorithm>
#include <ranges>
#include <set>
#include "grading/program/printed_values.hpp"

namespace pagelab {
namespace {

void note_value(const std::string& field, const Placeholder& slot, std::string_view text,
                bool has_names, Claim& claim) {
  if (field == "fault" || field == "hit") {
    const bool says_yes = squeezed(text) == squeezed(slot.written(Json(true)));
    claim.fault = says_yes == (field == "fault");
  }
  if (field == "victim" || field == "evicted")
    claim.victim = plain_label(text, slot.format().base());
  if (field == "frame") claim.frame = plain_label(text, slot.format().base());
  if (field == "frames") claim.resident = plain_labels(text, slot.format().base(), has_names);
}

void note_line(const Template& line, const Captures& captures, const Program& program,
               bool has_names, Claim& claim) {
  for (std::size_t i = 0; i < captures.size(); ++i) {
    const Placeholder& slot = *line.pieces()[i].slot;
    if (slot.names().size() == 1)
      note_value(program.field_of(slot.names().front()).field, slot, captures[i], has_names, claim);
  }
}

bool tells_choice(const LineTemplate& line, const Program& program) {
  return line.list.empty() && std::ranges::any_of(line.names(), [&](const std::string& name) {
           return contains({"victim", "evicted", "frame", "frames"}, program.field_of(name).field);
         });
}

/// Those of the lines under conditions that tell of victims, and together come just once on each
/// `occasion` of the reference's run. None if there are no such.
std::vector<const LineTemplate*> lines_for_each(Occasion occasion, const Lines& lines,
                                                const std::vector<WantedLine>& wanted,
                                                const Steps& steps, const Program& program) {
  std::set<std::uint64_t> left;
  for (const Step& step : steps.all()) {
    if (happens(occasion, step)) left.insert(step.number);
  }

  std::vector<const LineTemplate*> chosen;
  for (const LineTemplate& line : lines.templates) {
    std::vector<std::uint64_t> own;
    for (const WantedLine& each : wanted) {
      if (each.line == &line && each.step) own.push_back(*each.step);
    }
    if (!line.when || lines.occasion == Occasion::end || !tells_choice(line, program) ||
        !std::ranges::includes(left, own))
      continue;

    chosen.push_back(&line);
    for (const std::uint64_t step : own) left.erase(step);
  }
  if (!left.empty()) chosen.clear();
  return chosen;
}

std::vector<Telling> find_tellings(const Task& task, const Program& program) {
  const AnswerKey& key = key_for(task, program);
  std::vector<Telling> all;
  for (std::size_t kind = 0; kind < key.step_lines.size(); ++kind) {
    const Lines& lines = program.step_lines()[kind];
    for (const LineTemplate& line : lines.templates) {
      if (line.is_plain())
        all.push_back({lines.occasion, kind, {&line}, tells_choice(line, program)});
    }
    if (lines.is_plain() || lines.occasion == Occasion::end) continue;

    const Steps steps(task.run(), {});
    for (const Occasion occasion : {Occasion::eviction, Occasion::fault, Occasion::step}) {
      const auto chosen = lines_for_each(occasion, lines, key.step_lines[kind], steps, program);
      if (chosen.empty()) continue;
      all.push_back({occasion, kind, chosen, true});
      break;
    }
  }
  return all;
}

}  // namespace

const std::vector<Telling>& tellings_for(const Task& task, const Program& program) {
  return task.kept<std::vector<Telling>>([&] { return find_tellings(task, program); });
}

Claims claims_in(const Output& output, const Task& task, const Program& program) {
  const AnswerKey& key = key_for(task, program);
  Claims claims;
  for (const Telling& telling : tellings_for(task, program)) {
    std::map<std::size_t, std::pair<const LineTemplate*, Captures>> printed;  // By position.
    std::size_t before = 0;
    for (const LineTemplate* line : telling.lines) {
      const Pattern pattern(*line, key.step_lines[telling.kind]);
      for (const std::size_t index : output.matches(pattern))
        printed.try_emplace(index, line, *pattern.match(output.lines()[index].text));
      before += key.lines_before.at(line);
    }

    std::vector<Claim>& each = claims[telling.occasion];
    for (std::size_t n = 0;
         const auto& [line, captures] : printed | std::views::values | std::views::drop(before)) {
      each.resize(std::max(each.size(), n + 1));
      note_line(*line, captures, program, task.run().legend->pages.named(), each[n++]);
    }
  }
  return claims;
}

}  // namespace pagelab
