#include "grading/class/gradebook.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <regex>

#include "support/io/clean_text.hpp"
#include "support/numbers.hpp"
#include "support/splitter.hpp"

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

void report(const Words& names, std::string_view what, const Place& place, Host& host) {
  if (!names.empty())
    host.warn({.place = place, .message = fmt::format("{}: {}", what, join(names, "; "))});
}

}  // namespace

Gradebook::Gradebook(const std::string& path, const std::optional<std::string>& lab, Host& host)
    : place_{path} {
  constexpr std::size_t most_bytes = 64 << 20;
  if (!host.has_file(path))
    fail_at(place_, "there is no such file; export the gradebook from Canvas or Moodle first");
  const std::string bytes = read_bytes(InputFile(path), most_bytes);
  text_ = at(place_, [&] { return decoder_.decode(bytes, true); });
  if (decoder_.encoded(text_) != bytes)
    fail_at(place_, "it is no text in one encoding; save it as CSV in UTF-8");
  read_rows();

  if (contains(headings_, "identifier") && contains(headings_, "grade")) {
    system_ = Lms::moodle;
    column_ = choose("column", "grade", headings_);
  } else if (contains(headings_, "id")) {
    system_ = Lms::canvas;
    find_canvas_column(lab.value_or(""));
  } else {
    fail_at({path, 1},
            "a gradebook has Canvas's column 'ID', or 'Identifier' and 'Grade' as in Moodle's "
            "grading worksheet in English");
  }
  std::erase_if(rows_, [&](const Row& row) {
    return cell(row, system_ == Lms::moodle ? "identifier" : "id").empty();
  });
}

void Gradebook::read_rows() {
  const std::string_view text = text_;
  const auto line_end = [&](std::size_t from) {
    return std::min(text.find_first_of("\r\n", from), text.size());
  };
  separator_ = std::ranges::max(std::string(",;\t"), {}, [&](char c) {
    return std::ranges::count(text.substr(0, line_end(0)), c);
  });

  Splitter splitter({std::string(1, separator_)});
  const std::string_view mark = "\uFEFF";
  for (std::size_t start = text.starts_with(mark) ? mark.size() : 0, end = start;
       start < text.size(); start = ++end) {
    // A row goes on for as long as a quote is open.
    end = line_end(start);
    for (splitter.split(text.substr(start, end - start)); splitter.unfinished();
         splitter.split(text.substr(start, end - start))) {
      const std::size_t quote = text.find('"', end);
      if (quote == text.npos)
        fail_at({place_.file,
                 1 + static_cast<std::uint64_t>(std::ranges::count(text.substr(0, start), '\n'))},
                "the quote that opens in this line is not closed");
      end = line_end(quote);
    }

    Row row;
    for (const Splitter::Cell& each : splitter.split(text.substr(start, end - start))) {
      const auto first = static_cast<std::size_t>(each.source.data() - text.data());
      row.cells.emplace_back(trim(clean_text(each.text)));
      row.spans.emplace_back(first, first + each.source.size());
    }
    if (!headings_.empty()) {
      rows_.push_back(std::move(row));
    } else if (end > start) {
      for (const std::string& name : row.cells) headings_.push_back(lower(name));
    }
  }
}

void Gradebook::find_canvas_column(const std::string& lab) {
  for (const Row& row : rows_) {
    if (lower(row.cells.front()) == "points possible") possible_ = row;
  }
  possible_.cells.resize(headings_.size());

  // Canvas ends each assignment's heading with its id.
  static const std::regex assignment(R"((.*) \(\d+\))");
  const std::string name = lower(trim(lab));
  Words titles;
  std::vector<std::size_t> exact;
  std::vector<std::size_t> longer;
  for (std::size_t i = 0; i < headings_.size(); ++i) {
    const std::string title = std::regex_replace(headings_[i].substr(0, 1000), assignment, "$1");
    if (title != headings_[i]) titles.push_back(quote(title));
    if (is_of_roster(headings_[i]) || possible_.cells[i] == "(read only)") continue;
    if (name.empty() || !headings_[i].starts_with(name)) continue;

    if (title == name || headings_[i] == name) exact.push_back(i);
    if (title.size() > name.size() && !(is_digit(name.back()) && is_digit(title[name.size()])))
      longer.push_back(i);
  }

  const std::vector<std::size_t>& found = exact.empty() ? longer : exact;
  if (found.size() != 1) {
    throw InputError(
        {.place = {place_.file, 1},
         .message =
             fmt::format("{}; its assignments are {}",
                         name.empty() ? "the scenario's name picks the column, but it has none"
                                      : fmt::format("{} the scenario's name, {}",
                                                    found.empty() ? "no column of marks starts with"
                                                                  : "several columns start with",
                                                    quote(lab)),
                         titles.empty() ? "none" : join(titles, ", ")),
         .wanted = {"name"}});
  }
  column_ = found.front();
}

std::string Gradebook::cell(const Row& row, std::string_view heading) const {
  const auto column =
      static_cast<std::size_t>(std::ranges::find(headings_, heading) - headings_.begin());
  return column < std::min(headings_.size(), row.cells.size()) ? row.cells[column] : "";
}

std::string Gradebook::name_in(const Row& row) const {
  const std::string name(trim(cell(row, "student") + cell(row, "full name") +
                              cell(row, "lastname") + " " + cell(row, "firstname")));
  return name.empty() ? cell(row, "identifier") + cell(row, "id") : name;
}

Words Gradebook::aliases_in(const Row& row) const {
  Words aliases{name_in(row), participant_in(cell(row, "identifier"))};
  for (const std::string& heading : id_headings) {
    const std::string alias = cell(row, heading);
    aliases.insert(aliases.end(), {alias, alias.substr(0, alias.find('@'))});
  }
  return aliases;
}

bool Gradebook::has_id(const Row& row, const Student& student) const {
  if (system_ == Lms::canvas) return cell(row, "id") == student.id;

  // A group's folder has the group's id, which some participant may have too.
  const Words names = split(cell(row, "full name"), " ,");
  const auto is_in_name = [&](const std::string& word) { return student.may_be_called(word); };
  return participant_in(cell(row, "identifier")) == student.id &&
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
    if (system_ == Lms::moodle && is_theirs(cell(row, "group"))) group.push_back(&row);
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
  return system_ == Lms::moodle ? cell(row, "maximum grade") : possible_.cells[column_];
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
  return text.find(separator_) == text.npos ? text : '"' + text + '"';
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
  std::string filled;
  std::size_t copied = 0;
  for (const Row& row : rows_) {
    const std::vector<const StudentMark*>& own = by_row[&row];
    const bool is_short = column_ >= row.cells.size();
    if (own.size() != 1) {
      (own.empty() ? without_submission : doubled).push_back(name_in(row));
    } else if (!is_short && row.cells[column_] == "EX") {
      excused.push_back(name_in(row));
    } else {
      const auto [start, end] = is_short
                                    ? std::pair(row.spans.back().second, row.spans.back().second)
                                    : row.spans[column_];
      filled += text_.substr(copied, start - copied);
      filled.append(is_short ? column_ + 1 - row.cells.size() : 0, separator_);
      filled += written(*own.front(), row, rules, host);
      copied = end;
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
  return decoder_.encoded(filled + text_.substr(copied));
}

}  // namespace pagelab
