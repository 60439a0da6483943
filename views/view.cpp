#include "views/view.hpp"

#include "lab/records/to_json.hpp"
#include "views/plots/plot.hpp"

namespace pagelab {

namespace {

std::string csv_text(const Json& value) {
  if (!value.is_array()) return value.is_null() ? "" : text_of(value);

  Words parts;
  for (const Json& item : value) parts.push_back(item.is_null() ? "-" : text_of(item));
  return join(parts, " ");
}

/// The rows are made twice, since there may be millions: first only for their fields' names.
std::string csv_of(const Findings& findings) {
  // A swept key has a column of its own, unless a field says the same.
  const auto for_each_row = [&](const RowTaker& take) {
    for_each_row_of(findings, [&](const Json& row) {
      if (!row.contains("swept")) return take(row);
      Json flat = row["swept"];
      flat.update(row);
      flat.erase("swept");
      take(flat);
    });
  };

  Words header;
  for_each_row([&](const Json& row) {
    for (const auto& item : row.items()) {
      if (!contains(header, item.key())) header.push_back(item.key());
    }
  });

  std::string out = csv_row(header);
  for_each_row([&](const Json& row) {
    Words cells;
    for (const std::string& field : header)
      cells.push_back(row.contains(field) ? csv_text(row[field]) : "");
    out += csv_row(cells);
  });
  return out;
}

}  // namespace

std::string render(const Answer& answer, Format format, const Terminal& terminal,
                   const Host& host) {
  if (format == Format::json) return answer_as_json(answer, host);
  if (format == Format::csv) return csv_of(answer.findings);

  Document out;
  if (format == Format::table) out.chart_width = terminal.width;
  if (answer.name) out.heading(*answer.name);
  if (answer.question) out.paragraph(*answer.question);
  std::visit([&](const auto& found) { show(found, out); }, answer.findings);
  show_plots(answer, out);
  if (answer.conclusion) show_conclusion(*answer.conclusion, out);
  return render(out, format, terminal);
}

std::string render(const Document& document, Format format, const Terminal& terminal) {
  if (format == Format::markdown) return to_markdown(document);
  return format == Format::latex ? to_latex(document, false) : to_text(document, terminal);
}

}  // namespace pagelab
