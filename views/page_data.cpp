#include "views/page_data.hpp"

#include "lab/records/to_json.hpp"
#include "views/forms/layout.hpp"
#include "views/grid.hpp"
#include "views/phase_cards.hpp"
#include "views/plots/plot.hpp"
#include "views/table.hpp"

namespace pagelab {
namespace {

constexpr std::size_t most_bytes = 4'400'000;

/// What the buttons beside a figure save.
Json files_of(const Block& table) {
  std::string csv;
  for (const Words& row : table.rows) csv += csv_row(row);
  return {{"csv", csv}, {"latex", to_latex({{table}}, false)}};
}

Json files_of(Rows rows) { return files_of(Block{Block::Kind::table, "", std::move(rows)}); }

Json figure_json(const Figure& figure) {
  Json json = std::visit([](const auto& each) { return json_of(each); }, figure);
  json["files"] = files_of(std::visit([](const auto& each) { return rows_of(each); }, figure));
  if (const auto* chart = std::get_if<LineChart>(&figure))
    json["files"]["latex"] = to_pgfplots(*chart);
  return json;
}

Json grid_json(const RunRecord& run, GridOrder order) {
  const Grid grid = grid_of(run, order);
  Document text;
  show_grid(grid, text);
  Words& victims = text.blocks.front().rows.emplace_back(Words{"out"});
  for (const GridColumn& column : grid.columns) victims.push_back(column.out);

  Json json{{"files", files_of(text.blocks.front())}};
  add_fields(grid, json);
  return json;
}

Json timeline_json(const TimelineRecord& timeline) {
  Rows rows{{"outcome", "reference", "page"}};
  for (const auto& [time, page] : timeline.hits.points)
    rows.push_back({"hit", cell(time), timeline.pages[page]});
  for (const auto& [time, page] : timeline.faults.points)
    rows.push_back({"fault", cell(time), timeline.pages[page]});

  Json json{{"files", files_of(std::move(rows))}};
  add_fields(timeline, json);
  return json;
}

Json run_json(const ReplayedRun& shown) {
  constexpr std::size_t most_fields = 12;
  const RunRecord& run = shown.run;
  Json json{{"title", shown.title}, {"policy", run.policy}};
  json.get_ref<Json::object_t&>().reserve(most_fields);  // Growing would copy the steps.

  json["references"] = run.references;
  if (shown.has_counts) json["faults"] = run.faults;
  if (run.start) json["start"] = json_of(*run.start);
  if (!run.frame_numbers.empty()) json["frame_numbers"] = json_of(run.frame_numbers);
  if (shown.timeline) json["timeline"] = timeline_json(*shown.timeline);
  if (!run.steps.front().frames.empty()) {
    json["grids"] = {{"frames", nullptr}, {"policy", nullptr}};
    json["grids"]["frames"] = grid_json(run, GridOrder::frames);
    json["grids"]["policy"] = grid_json(run, GridOrder::policy);
  }

  for (std::size_t i = 0; i < run.steps.size(); ++i) {
    Json step{{"request", run.steps[i].request()}, {"story", story_of(run.steps[i])}};
    if (!shown.machinery.empty()) add_fields(shown.machinery[i], step);
    add_fields(run.steps[i], step);
    json["steps"].push_back(std::move(step));
  }
  return json;
}

Json replay_json(const Replay& replay, const InputNames& inputs, bool with_phases) {
  Json json{{"title", inputs.title(replay)},
            {"phase_starts", replay.phase_starts},
            {"phases", json_of(with_phases ? phase_cards(replay) : std::vector<PhaseCard>())},
            {"given", json_of(replay.given)},
            {"runs", Json::array()}};
  for (const ReplayedRun& run : replay.runs) json["runs"].push_back(run_json(run));
  return json;
}

/// JavaScript would round integers past 2^53, and a very long name would fill the page.
void make_safe(Json& value) {
  constexpr std::size_t longest = 4000;
  constexpr std::uint64_t largest = std::uint64_t{1} << 53;
  if (value.is_number_unsigned() && value.get<std::uint64_t>() > largest) value = text_of(value);
  if (value.is_string() && value.get_ref<std::string&>().size() > longest)
    value = text_of(value).substr(0, longest) + "...";
  if (!value.is_structured()) return;

  for (const auto& item : value.items()) {
    if (value.is_array() || item.key() != "files") make_safe(item.value());
  }
}

/// Adds `item` to `list` if there is `room` for it, which it then takes.
bool add_if_it_fits(Json item, Json& list, std::size_t& room) {
  make_safe(item);
  const std::size_t size = as_script_data(item).size();
  if (size > room) return false;

  room -= size;
  list.push_back(std::move(item));
  return true;
}

/// Whether the steps answer the question: they are translations, or could be worked by hand.
bool leads_with_steps(const Findings& findings) {
  constexpr std::uint64_t most_by_hand = 200;
  const auto* runs = std::get_if<Runs>(&findings);
  return runs != nullptr ? runs->results.front().references <= most_by_hand
                         : std::holds_alternative<Translations>(findings) ||
                               std::holds_alternative<Segmented>(findings);
}

Json table_json(Block table) {
  Words kinds;
  for (std::size_t i = 0; i < table.rows.front().size(); ++i)
    kinds.emplace_back(is_numeric(table, i) ? "number" : "text");
  if (table.ends_in_bars) kinds.back() = "bar";
  return {{"rows", std::move(table.rows)}, {"kinds", kinds}};
}

}  // namespace

std::string as_script_data(const Json& data) {
  std::string text = text_of(data);
  replace_all(text, "<", "\\u003c");
  return text;
}

Json blocks_of(const Document& document, std::size_t most_rows) {
  constexpr std::size_t most_blocks = 100;
  const Json cut_short{
      {"text", "There are more results than fit here. All are in the CSV and the JSON."}};

  Json blocks = Json::array();
  for (Block block : document.blocks) {
    const bool too_long = block.rows.size() > most_rows + 1;
    if (too_long) block.rows.resize(most_rows + 1);

    if (block.kind == Block::Kind::heading) blocks.push_back({{"heading", block.text}});
    if (block.kind == Block::Kind::paragraph) blocks.push_back({{"text", block.text}});
    if (!block.rows.empty()) blocks.push_back(table_json(std::move(block)));

    if (too_long || blocks.size() >= most_blocks) blocks.push_back(cut_short);
    if (blocks.size() >= most_blocks) break;
  }
  return blocks;
}

Json page_data(Answer answer) {
  std::vector<Remark> remarks;
  if (auto* runs = std::get_if<Runs>(&answer.findings)) {
    remarks = remarks_on_claims(*runs);
    for (RunRecord& run : runs->results) {
      run.steps.clear();  // The replays have them.
      run.explained.reset();
    }
  }

  Document document;
  std::visit([&](const auto& found) { show(found, document); }, answer.findings);
  Figures figures = plots_of(answer);
  const bool is_plotted = !figures.empty();
  for (Figure& own :
       std::visit([](const auto& found) { return figures_of(found); }, answer.findings)) {
    // Bars would only show the same results again.
    if (figures.size() < most_figures && !(is_plotted && std::holds_alternative<BarChart>(own)))
      figures.push_back(std::move(own));
  }

  Json data{{"name", answer.name.value_or("pagelab " + answer.command)},
            {"question", answer.question.value_or("")},
            {"answer", answer.conclusion.value_or("")},
            {"remarks", json_of(remarks)},
            {"diagnostics", answer.warnings},
            {"steps_first", !is_plotted && leads_with_steps(answer.findings)},
            {"shortened", false},
            {"blocks", Json::array()},
            {"figures", Json::array()},
            {"replays", Json::array()}};
  make_safe(data);

  // The tables matter most, and the replays least.
  std::size_t room = most_bytes;
  bool whole = true;
  const bool is_class = std::holds_alternative<Grades>(answer.findings);
  for (const Json& block : blocks_of(document, is_class ? 10'000 : 200))
    whole &= add_if_it_fits(block, data["blocks"], room);
  for (const Figure& figure : figures)
    whole &= add_if_it_fits(figure_json(figure), data["figures"], room);

  const InputNames inputs(answer.replays);
  const bool with_phases = std::holds_alternative<Partitions>(answer.findings);
  for (Replay& replay : answer.replays) {
    bool fits = add_if_it_fits(replay_json(replay, inputs, with_phases), data["replays"], room);
    whole &= fits;
    while (!fits && data["replays"].empty() && replay.runs.front().run.steps.size() > 1) {
      for (ReplayedRun& shown : replay.runs) shown.run.steps.resize(shown.run.steps.size() / 2);
      fits = add_if_it_fits(replay_json(replay, inputs, with_phases), data["replays"], room);
    }
    if (!whole) break;
  }

  data["shortened"] = !whole;
  return data;
}

}  // namespace pagelab
