#include "grading/class/gradebook.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <regex>

#include "support/numbers.hpp"

namespace pagelab {

namespace {

const Words id_headings{"id",       "sis user id", "sis login id", "integration id",
                        "username", "id number",   "email address"};

/// Such a column tells of the student, so no mark may go in it.
bool is_of_roster(const std::string& heading) {
  return contains(id_headings, heading) ||
         contains({"student", "lastname", "firstname", "section", "root account", "notes"},
                  heading);
}

/// With a decimal point or a comma. Nothing if it is no number.
std::optional<double> number_in(std::string text) {
  if (!made_of(text, "0123456789.,")) return std::nullopt;
  const std::size_t mark = text.find_last_of(".,");
  const std::string decimals = mark == text.npos ? "" : text.substr(mark + 1);
  text = text.substr(0, mark);
  std::erase_if(text, std::not_fn(is_digit));
  return parse_real("0" + text + "." + decimals + "0");
}

/// The number in Moodle's "Participant 101".
std::string participant_in(const std::string& identifier) {
  return identifier.substr(identifier.find_last_not_of("0123456789") + 1);
}

std::string bytes_of_export(const std::string& path, Host& host) {
  constexpr std::size_t most_bytes = 64 << 20;
  if (!host.has_file(path))
    fail_at({path}, "there is no such file; export the gradebook from Canvas or Moodle first");
  return read_bytes(InputFile(path), most_bytes);
}

/// The name of the `lab` must pick one column, and has picked so many `columns`.
std::string why_no_column(const std::string& lab, std::size_t columns) {
  if (trim(lab).empty()) return "the scenario's name picks the column, but it has none";
  if (columns == 0) return "no column of marks starts with the scenario's name, " + quote(lab);
  return "several columns start with the scenario's name, " + quote(lab);
}

void report(const Words& names, std::string_view what, const Place& place, Host& host) {
  if (!names.empty())
    host.warn({.place = place, .message = fmt::format("{}: {}", what, join(names, "; "))});
}

}  // namespace

Gradebook::Gradebook(const std::string& path, const std::optional<std::string>& lab, Host& host)
    : place_{path}, file_(bytes_of_export(path, host), place_), rows_(file_.rows()) {
  const Words& headings = file_.headings();
  if (contains(headings, "identifier") && contains(headings, "grade")) {
    system_ = Lms::moodle;
    column_ = choose("column", "grade", headings);
  } else if (contains(headings, "id")) {
    system_ = Lms::canvas;
    find_canvas_column(lab.value_or(""));
  } else {
    fail_at({path, 1},
            "a gradebook has Canvas's column 'ID', or 'Identifier' and 'Grade' as in Moodle's "
            "grading worksheet in English");
  }
  std::erase_if(rows_, [&](const Row& row) {
    return file_.cell(row, system_ == Lms::moodle ? "identifier" : "id").empty();
  });
}

void Gradebook::find_canvas_column(const std::string& lab) {
  const Words& headings = file_.headings();
  for (const Row& row : rows_) {
    if (lower(row.cells.front()) == "points possible") possible_ = row;
  }
  possible_.cells.resize(headings.size());

  // Canvas ends each assignment's heading with its id.
  static const std::regex assignment(R"((.*) \(\d+\))");
  const std::string name = lower(trim(lab));
  Words titles;
  std::vector<std::size_t> exact;
  std::vector<std::size_t> longer;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const std::string title = std::regex_replace(headings[i].substr(0, 1000), assignment, "$1");
    if (title != headings[i]) titles.push_back(quote(title));
    if (is_of_roster(headings[i]) || possible_.cells[i] == "(read only)") continue;
    if (name.empty() || !headings[i].starts_with(name)) continue;

    if (title == name || headings[i] == name) exact.push_back(i);
    if (title.size() > name.size() && !(is_digit(name.back()) && is_digit(title[name.size()])))
      longer.push_back(i);
  }

  const std::vector<std::size_t>& found = exact.empty() ? longer : exact;
  if (found.size() != 1) {
    throw InputError(
        {.place = {place_.file, 1},
         .message = fmt::format("{}; its assignments are {}", why_no_column(lab, found.size()),
                                titles.empty() ? "none" : join(titles, ", ")),
         .wanted = {"name"}});
  }
  column_ = found.front();
}

std::string Gradebook::name_in(const Row& row) const {
  const std::string name(trim(file_.cell(row, "student") + file_.cell(row, "full name") +
                              file_.cell(row, "lastname") + " " + file_.cell(row, "firstname")));
  return name.empty() ? file_.cell(row, "identifier") + file_.cell(row, "id") : name;
}

Words Gradebook::aliases_in(const Row& row) const {
  Words aliases{name_in(row), participant_in(file_.cell(row, "identifier"))};
  for (const std::string& heading : id_headings) {
    const std::string alias = file_.cell(row, heading);
    aliases.insert(aliases.end(), {alias, alias.substr(0, alias.find('@'))});
  }
  return aliases;
}

bool Gradebook::has_id(const Row& row, const Student& student) const {
  if (system_ == Lms::canvas) return file_.cell(row, "id") == student.id;

  // A group's folder has the group's id, which some participant may have too.
  const Words names = split(file_.cell(row, "full name"), " ,");
  const auto is_in_name = [&](const std::string& word) { return student.may_be_called(word); };
  return participant_in(file_.cell(row, "identifier")) == student.id &&
         (names.empty() || std::ranges::any_of(names, is_in_name));
}

/// One, or those of a group. None if there is any doubt.
std::vector<const Gradebook::Row*> Gradebook::rows_of(const Student& student) const {
  const bool goes_by_id =
      (student.system == system_ || student.system == Lms::none) && !student.id.empty();
  std::vector<const Row*> own;
  std::vector<const Row*> group;
  for (const Row& row : rows_) {
    const auto is_theirs = [&](const std::string& alias) {
      return is_same_name(alias, student.name);
    };
    if (system_ == Lms::moodle && is_theirs(file_.cell(row, "group"))) group.push_back(&row);
    if (goes_by_id ? has_id(row, student) : std::ranges::any_of(aliases_in(row), is_theirs))
      own.push_back(&row);
  }
  return own.size() == 1 && group.empty() ? own : group;
}

Words Gradebook::aliases_of(const Student& student) const {
  Words all;
  for (const Row* row : rows_of(student))
    std::ranges::copy(aliases_in(*row), std::back_inserter(all));
  return all;
}

std::string Gradebook::most_in(const Row& row) const {
  return system_ == Lms::moodle ? file_.cell(row, "maximum grade") : possible_.cells[column_];
}

std::string Gradebook::written(const StudentMark& mark, const Row& row, Rules rules,
                               Host& host) const {
  const std::string most_text = most_in(row);
  const double most = number_in(most_text).value_or(0);
  double points = mark.points;
  if (most > 0 && rules.scales) {
    points *= most / mark.most;
    if (most != mark.most)
      host.notice(
          place_,
          fmt::format("the lab states no points, so marks are scaled to the column's {}", most));
  } else if (most > 0 && std::abs(most - mark.most) > 1e-6) {
    host.warn(
        {.place = place_,
         .message = fmt::format(
             "the column is out of {}, but the lab is out of {:g}; its points go in as they are",
             most, mark.most)});
  }

  std::string text = fmt::format("{:.2f}", points);
  const std::size_t point = most_text.find_last_of(".,");
  if (point != most_text.npos) std::ranges::replace(text, '.', most_text[point]);
  return text;
}

std::string Gradebook::with(const std::vector<StudentMark>& marks, Rules rules, Host& host) const {
  std::map<const Row*, std::vector<const StudentMark*>> by_row;
  Words without_row;
  for (const StudentMark& mark : marks) {
    const std::vector<const Row*> rows = rows_of(mark.student);
    if (rows.empty()) without_row.push_back(mark.student.name);
    for (const Row* row : rows) by_row[row].push_back(&mark);
  }

  Words without_submission;
  Words excused;
  Words doubled;
  std::vector<Spreadsheet::Edit> edits;
  for (const Row& row : rows_) {
    const std::vector<const StudentMark*>& own = by_row[&row];
    if (own.size() != 1) {
      (own.empty() ? without_submission : doubled).push_back(name_in(row));
    } else if (column_ < row.cells.size() && row.cells[column_] == "EX") {
      excused.push_back(name_in(row));
    } else {
      edits.push_back({&row, written(*own.front(), row, rules, host)});
    }
  }

  report(without_row, "these have a submission but no row, so their marks are not in it", place_,
         host);
  report(doubled, "these have several submissions, so their marks are left as they were", place_,
         host);
  report(excused, "these are excused, and stay so", place_, host);
  if (rules.is_whole_class)
    report(without_submission,
           "these have a row but no submission, so their marks are left as they were", place_,
           host);
  return file_.with(column_, edits);
}

}  // namespace pagelab
