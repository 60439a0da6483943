#include "grading/program/claims.hpp"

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

}  // namespace

Claims claims_in(const Output& output, const AnswerKey& key, const Program& program,
                 bool has_names) {
  Claims claims;
  for (std::size_t kind = 0; kind < key.step_lines.size(); ++kind) {
    const Lines& lines = program.step_lines()[kind];
    std::vector<Claim>& each = claims[lines.occasion];

    for (const Template& line : lines.templates) {
      const Pattern pattern(line, key.step_lines[kind]);
      const std::vector<std::size_t> matches = output.matches(pattern);
      for (std::size_t n = 0; key.lines_before[kind] + n < matches.size(); ++n) {
        const std::string& text = output.lines()[matches[key.lines_before[kind] + n]].text;
        each.resize(std::max(each.size(), n + 1));
        note_line(line, *pattern.match(text), program, has_names, each[n]);
      }
    }
  }
  return claims;
}

}  // namespace pagelab
