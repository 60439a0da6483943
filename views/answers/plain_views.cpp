#include "views/view.hpp"

namespace pagelab {
namespace {

/// A column for each flat field, or a row for each if there is one result.
void show_plainly(const Json& answer, std::size_t, Document& out) {
  const Json& results = answer["results"];
  std::vector<Column> columns;
  for (const std::string& field : keys_of(flat_fields(results.front())))
    columns.push_back({field, join(split(field, "_"), " ")});
  const std::vector<Words> rows = tabulate(results, columns);
  std::vector<Words> turned;
  for (std::size_t i = 0; i < rows[0].size(); ++i) turned.push_back({rows[0][i], rows[1][i]});
  out.table(results.size() == 1 ? turned : rows);
}

void show_census(const Json& answer, std::size_t width, Document& out) {
  show_plainly(answer, width, out);
  for (const Json& result : answer["results"]) {
    if (answer["results"].size() > 1 && result.contains("first_lines"))
      out.heading(title_among(result, answer["results"]));
    out.table(tabulate(result.value("first_lines", Json::array()),
                       {{"line", "line"},
                        {"text", "as written"},
                        {"address", "address", Column::Style::hex},
                        {"pages", "read as pages"}}));
  }
}

void show_grades(const Json& answer, std::size_t, Document& out) {
  const Json& results = answer["results"];
  std::vector<Column> columns{{"student", "student"}, {"check", "check"}, {"passed", "passed"}};
  const auto is_partial = [](const Json& each) {
    return each["score"] != (each["passed"] == true ? 1 : 0);
  };
  if (std::any_of(results.begin(), results.end(), is_partial))
    columns.push_back({"score", "score"});
  columns.push_back({"message", "why"});
  out.table(tabulate(results, columns));
}

void show_list(const Json& answer, std::size_t, Document& out) {
  Json topic;
  for (const Json& entry : answer["results"]) {
    if (std::exchange(topic, entry["topic"]) != entry["topic"]) {
      out.heading(topic);
      out.blocks.push_back({Block::Kind::table, "", {{"name", "what it is"}}});
    }
    std::vector<Words>& rows = out.blocks.back().rows;
    const Words aliases = entry.value("aliases", Words());
    rows.push_back(
        {entry["name"], text_of(entry["summary"]) +
                            (aliases.empty() ? "" : " Also: " + join(aliases, ", ") + ".")});
    for (const Json& option : entry["options"]) {
      rows.push_back({"  :" + text_of(option["name"]) + "=" + text_of(option["default"]),
                      text_of(option["summary"]) + " (" + text_of(option["allowed"]) + ")"});
    }
  }
}

}  // namespace

const View plain_view{show_plainly};
const View census_view{show_census};
const View grade_view{show_grades};
const View list_view{show_list};

}  // namespace pagelab
