#include "views/report.hpp"

#include <algorithm>

namespace pagelab {

const std::vector<Embedded>& report_files();

namespace {

constexpr std::size_t data_limit = 4'500'000;

/// JavaScript would round integers past 2^53, and a very long name would fill the page.
void make_safe(Json& value) {
  constexpr std::size_t longest = 4000;
  if (value.is_number_unsigned() && value.get<std::uint64_t>() > (std::uint64_t{1} << 53))
    value = text_of(value);
  if (value.is_string() && text_of(value).size() > longest)
    value = text_of(value).substr(0, longest) + "...";
  if (!value.is_structured()) return;
  for (Json& item : value) make_safe(item);
}

/// No `<` is left, so no name can end the script element that holds the data.
std::string as_script_data(const Json& data) {
  std::string out;
  for (const char c : text_of(data)) {
    if (c == '<') {
      out += "\\u003c";
    } else {
      out += c;
    }
  }
  return out;
}

/// Gives up replays first, then steps, and last the tables and figures.
void halve(Json& data) {
  const auto cut = [](Json& list) { list.erase(list.begin() + std::ssize(list) / 2, list.end()); };
  data["shortened"] = true;
  Json& replays = data["replays"];
  if (replays.empty()) {
    cut(data["blocks"]);
    cut(data["figures"]);
  } else if (replays.size() == 1 && replays[0]["runs"][0]["steps"].size() > 1) {
    for (Json& run : replays[0]["runs"]) cut(run["steps"]);
  } else {
    cut(replays);
  }
}

/// The modules as one, each after those that it imports.
std::string script() {
  std::string out;
  for (const char* module :
       {"dom.js", "exports.js", "charts.js", "figures.js", "grid.js", "structure.js", "machine.js",
        "stepper.js", "results.js", "report.js"}) {
    for (const std::string& line : split(text_named(module, report_files()), "\n"))
      out += line.starts_with("import ") ? "" : line + "\n";
  }
  return out;
}

}  // namespace

Json blocks_of(const Document& document) {
  constexpr std::size_t most_rows = 200;
  constexpr std::size_t most_blocks = 100;
  Json blocks = Json::array();
  for (const Block& block : document.blocks) {
    if (block.kind == Block::Kind::chart) continue;
    const std::size_t rows = std::min(block.rows.size(), most_rows + 1);
    if (rows > 0)
      blocks.push_back(
          {{"rows", std::vector<Words>(block.rows.begin(),
                                       block.rows.begin() + static_cast<std::ptrdiff_t>(rows))}});
    if (rows == 0)
      blocks.push_back({{block.kind == Block::Kind::heading ? "heading" : "text", block.text}});
    if (rows == block.rows.size() && blocks.size() < most_blocks) continue;
    blocks.push_back(
        {{"text", "There are more results than fit here. All are in the CSV and the JSON."}});
    if (blocks.size() >= most_blocks) break;
  }
  return blocks;
}

Json page_data(Answer answer, const View& view) {
  Json& json = answer.json;
  for (Json& result : json["results"]) result.erase("steps");
  for (Json& replay : answer.replays) replay["title"] = title_among(replay, answer.replays);
  Document document;
  view.show(json, 80, document);
  Json data{{"name", json.value("name", "pagelab " + text_of(json["command"]))},
            {"question", json.value("question", "")},
            {"warnings", json["warnings"]},
            {"shortened", false},
            {"figures", view.figures(json)},
            {"blocks", blocks_of(document)},
            {"steps_first", view.leads_with_steps != nullptr && view.leads_with_steps(json)},
            {"replays", answer.replays.is_null() ? Json::array() : std::move(answer.replays)}};
  make_safe(data);
  while (as_script_data(data).size() > data_limit) halve(data);
  return data;
}

std::string html_report(const Answer& answer, const View& view) {
  std::string page = text_named("report.html", report_files());
  // The data goes in last, so that nothing in it is taken for a marker.
  for (const auto& [marker, content] :
       {std::pair{"/*STYLE*/", text_named("style.css", report_files())},
        {"/*SCRIPT*/", script()},
        {"/*DATA*/", as_script_data(page_data(answer, view))}}) {
    page.replace(page.find(marker), std::string_view(marker).size(), content);
  }
  return page;
}

}  // namespace pagelab
