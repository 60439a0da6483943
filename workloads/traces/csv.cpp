// A CSV file's header is its layout.
#include "workloads/traces/layout_trace.hpp"

namespace pagelab {
namespace {

Field::Kind column_named(std::string_view heading) {
  const std::string name = join(split(lower(heading), " _-"), " ");
  if (contains({"page", "page number", "vpn"}, name)) return Field::Kind::name;
  if (name == "page key") return Field::Kind::key;
  if (contains({"address", "addr", "virtual address"}, name)) return Field::Kind::address;
  if (contains({"op", "operation", "rw", "r/w"}, name)) return Field::Kind::op;
  return contains({"pid", "process"}, name) ? Field::Kind::pid : Field::Kind::ignored;
}

Layout layout_of_header(const Words& headings) {
  Layout layout;
  for (const std::string& heading : headings) {
    const Field field{column_named(heading)};
    if (field.kind != Field::Kind::ignored && layout.has(field.kind))
      fail("the column {} repeats another", quote(heading));
    if (field.is_page() && std::ranges::any_of(layout.fields, &Field::is_page))
      fail_for_want_of({"workload.layout"},
                       "there is a page and an address column, and only one can be read");
    layout.fields.push_back(field);
  }
  return layout;
}

class CsvTrace final : public LayoutTrace {
 public:
  CsvTrace(TextReader text, const Reading& reading, const Layout& layout, char separator)
      : LayoutTrace(std::move(text), reading, layout, {std::string(1, separator)}, "") {
    has_header_ = true;
  }
};

}  // namespace

char csv_header_separator(std::string_view line) {
  for (const char separator : {',', ';', '\t'}) {
    const Words cells = split_cells(line, separator);
    if (cells.front().starts_with('#') && cells.front() != "#") return 0;
    for (const std::string& cell : cells) {
      if (Field{column_named(cell)}.is_page()) return separator;
    }
  }
  return 0;
}

std::unique_ptr<Source> read_csv(TextReader text, const Reading& reading) {
  while (const auto line = text.next_raw_line()) {
    const char separator = csv_header_separator(*line);
    if (separator == 0) continue;
    const Layout layout =
        text.blame([&] { return layout_of_header(split_cells(*line, separator)); });
    return std::make_unique<CsvTrace>(std::move(text), reading, layout, separator);
  }
  Diagnostic refusal{.message = "no header names a 'page' or an 'address' column"};
  reading.advise(refusal, "");
  throw InputError(refusal);
}

}  // namespace pagelab
