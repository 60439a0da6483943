#include "views/view.hpp"

namespace pagelab {
namespace {

std::string csv_text(const Json& value) {
  if (!value.is_array()) return value.is_null() ? "" : text_of(value);
  Words parts;
  for (const Json& item : value) parts.push_back(item.is_null() ? "-" : text_of(item));
  return join(parts, " ");
}

std::string to_csv(const Json& results, const View& view) {
  Words header;
  for (const Json& result : results) {
    view.rows(result, [&](const Json& row) {
      for (const auto& item : row.items()) {
        if (!contains(header, item.key())) header.push_back(item.key());
      }
    });
  }
  std::string out = csv_row(header);
  for (const Json& result : results) {
    view.rows(result, [&](const Json& row) {
      Words cells;
      for (const std::string& field : header)
        cells.push_back(row.contains(field) ? csv_text(row[field]) : "");
      out += csv_row(cells);
    });
  }
  return out;
}

}  // namespace

Json flat_fields(const Json& object) {
  Json flat = Json::object();
  for (const auto& item : object.items()) {
    if (!item.value().is_structured()) flat[item.key()] = item.value();
  }
  return flat;
}

void one_row(const Json& result, const RowTaker& take) { take(flat_fields(result)); }

Json no_figures(const Json&) { return Json::array(); }

std::string render(const Json& answer, const View& view, Format format, const Terminal& terminal) {
  if (format == Format::json) return dump(answer);
  if (format == Format::csv) return to_csv(answer["results"], view);

  Document out;
  if (answer.contains("name")) out.heading(answer["name"]);
  if (answer.contains("question")) out.paragraph(answer["question"]);
  view.show(answer, format == Format::table ? terminal.width : 80, out);
  if (format == Format::markdown) return to_markdown(out);
  return format == Format::latex ? to_latex(out, false) : to_text(out, terminal);
}

}  // namespace pagelab
