#include <fmt/core.h>

#include "views/view.hpp"

namespace pagelab {
namespace {

constexpr std::size_t most_frames_drawn = 32;
constexpr std::size_t most_frames_described = 8;

/// The positions of the frames from the top of the grid: the last in the policy's order comes
/// first.
std::vector<std::size_t> in_policy_order(const Json& moment) {
  const Json& frames = moment["frames"];
  std::vector<std::size_t> order;
  const auto add = [&](std::size_t i) {
    if (i < frames.size() && std::ranges::count(order, i) == 0) order.push_back(i);
  };
  for (const Json& row : moment["policy_state"]["rows"]) {
    for (const Json& page : row["pages"])
      add(static_cast<std::size_t>(std::find(frames.begin(), frames.end(), page) - frames.begin()));
  }
  std::ranges::reverse(order);
  for (std::size_t i = 0; i < frames.size(); ++i) add(i);
  return order;
}

/// Such as ">7(1)": a hand, a page and the policy's note.
std::string cell_at(const Json& result, const Json& moment, std::size_t position) {
  const Json hands = moment.value("hands", Json::array());
  const bool under_hand =
      std::find(hands.begin(), hands.end(), frame_number(result, position)) != hands.end();
  const std::string note = moment.contains("notes") ? text_of(moment["notes"][position]) : "";
  return (under_hand ? ">" : "") + cell_of(moment["frames"][position]) +
         (note.empty() ? "" : "(" + note + ")");
}

std::string key_to_grid(const Json& result, bool uncounted) {
  const Json& last = result["steps"].back();
  Words sentences;
  if (result.contains("grid") && !last["policy_state"]["rows"].empty())
    sentences.push_back("The pages are in the policy's order. From the bottom up: " +
                        text_of(last["policy_state"]["rows"][0]["label"]) + ".");
  if (result.contains("notes_are"))
    sentences.push_back("In brackets after a page: " + text_of(result["notes_are"]) + ".");
  if (last.contains("hands")) sentences.emplace_back("> is the hand.");
  if (uncounted) sentences.emplace_back("f is a fault that is not counted.");
  return join(sentences, " ");
}

/// The textbook's figure: references across, frames down, each column as it is after its step.
void show_grid(const Json& result, Document& out) {
  const std::size_t frames = result["frames"];
  const bool by_policy = result.contains("grid");
  std::vector<Words> rows{{"step"}, {"page"}};
  for (std::size_t i = 0; i < frames; ++i)
    rows.push_back({!by_policy        ? fmt::format("frame {}", frame_number(result, i))
                    : i == 0          ? "top"
                    : i + 1 == frames ? "bottom"
                                      : ""});
  rows.push_back({"fault"});

  std::vector<bool> faults{false};
  const auto add_column = [&](const Json& moment, const std::string& step, const std::string& page,
                              const std::string& fault) {
    const std::vector<std::size_t> order = in_policy_order(moment);
    rows[0].push_back(step);
    rows[1].push_back(page);
    for (std::size_t i = 0; i < frames; ++i)
      rows[i + 2].push_back(cell_at(result, moment, by_policy ? order[i] : i));
    rows.back().push_back(fault);
    faults.push_back(!fault.empty());
  };
  if (result.contains("start")) add_column(result["start"], "start", "", "");
  for (const Json& step : result["steps"])
    add_column(step, text_of(step["step"]), request_of(step),
               step["fault"] == false    ? ""
               : step["counted"] == true ? "F"
                                         : "f");
  out.grid(rows, faults);
  if (const std::string key = key_to_grid(result, contains(rows.back(), "f")); !key.empty())
    out.paragraph(key);
}

}  // namespace

std::size_t frame_number(const Json& result, std::size_t position) {
  return result.contains("frame_numbers") ? result["frame_numbers"][position].get<std::size_t>()
                                          : position;
}

std::string request_of(const Json& step) {
  const std::string page =
      (step.contains("process") ? text_of(step["process"]) + ":" : "") + text_of(step["page"]);
  return page + (step["write"] == false ? "" : step["page"].is_number() ? "w" : ":w");
}

void show_steps(const Json& result, Document& out) {
  const std::size_t frames = result["frames"];
  const bool drawn = frames <= most_frames_drawn;
  if (drawn) show_grid(result, out);

  // Beside a grid, only the steps that it does not explain.
  Json told = Json::array();
  for (const Json& step : result["steps"]) {
    const bool says_more =
        step.contains("physical_address") || step.contains("tlb_hit") || step.contains("cost");
    const bool routine = step["victim"].is_null() &&
                         (step["why"] == "hit" || text_of(step["why"]).starts_with("free frame"));
    if (drawn && routine && !says_more) continue;
    Json& row = told.emplace_back(flat_fields(step));
    row["page"] = request_of(step);
    row["evicted"] = step["evicted"];
    if (frames > most_frames_described || text_of(step["state"]).empty()) row.erase("state");
  }
  out.table(tabulate(told, {{"step", "step"},
                            {"address", "address", Column::Style::hex},
                            {"page", "page"},
                            {"tlb_hit", "TLB hit"},
                            {"physical_address", "physical", Column::Style::hex},
                            {"value", "value"},
                            {"cost", "cost"},
                            {"evicted", "evicts"},
                            {"why", "why"},
                            {"state", "afterwards"}}));
}

}  // namespace pagelab
