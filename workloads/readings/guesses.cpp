#include "workloads/readings/guesses.hpp"

#include <map>

#include "workloads/traces/layout.hpp"

namespace pagelab {
namespace {

bool holds_operation_digits(const Column& column) {
  return column.holds_only({"0", "1"}) ||
         (column.holds_only({"0", "1", "2"}) && contains(column.cells, "0") && !column.has_runs());
}

/// The word for a column whose header or values leave little choice, beside the word `place`.
std::string plain_word(const Column& column, const std::string& place) {
  const bool takes_size = place.starts_with("address") && column.form == Form::decimal;
  const std::string in_sectors = fmt::format("size*{}", sector_bytes);
  const bool counts_sectors = place.find('*') != std::string::npos && !column.holds_disk_sizes();
  const auto is_operation = [](const std::string& cell) {
    return operation_named(cell).has_value();
  };

  switch (column.heading.topic) {
    case Topic::pid: return "pid";
    case Topic::op: return std::ranges::all_of(column.cells, is_operation) ? "op" : "_";
    case Topic::size: return !takes_size ? "_" : counts_sectors ? in_sectors : "size";
    case Topic::count:
      if (!column.heading.is_exact) return "_";  // It may count repeats.
      return place == "page" ? "count" : takes_size && counts_sectors ? in_sectors : "_";
    case Topic::none:
      if (column.holds_operation_words()) return "op";
      return takes_size && (column.holds_disk_sizes() || column.holds_register_sizes()) ? "size"
                                                                                        : "_";
    default: return "_";
  }
}

bool could_be_pid(const Column& column) {
  constexpr std::size_t most_processes = 32;
  return column.distinct <= most_processes && 3 * column.distinct <= 2 * column.cells.size() &&
         column.form != Form::other_number && !column.rises() && !column.holds_disk_sizes() &&
         !column.holds_register_sizes() && !column.holds_operation_words();
}

/// The layouts in which column `index` is the `place`: the likeliest, and then others that differ
/// from it in one word.
std::vector<Words> layouts_around(const ColumnTable& table, std::size_t index,
                                  const std::string& place) {
  Words fields(table.columns.size(), "_");
  fields[index] = place;
  std::vector<std::pair<std::size_t, std::string>> changes;
  const auto is_free = [&](std::size_t i) {
    return fields[i] == "_" && table.columns[i].heading.topic == Topic::none;
  };

  for (std::size_t i = 0; i < fields.size(); ++i) {
    const std::string word = plain_word(table.columns[i], place);
    if (i != index && (word == "pid" || !contains(fields, word))) fields[i] = word;
  }
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Column& column = table.columns[i];
    if (!is_free(i) || column.is_constant()) continue;

    const bool is_like_pid = i < index || column.has_runs() || column.distinct <= 4;
    if (holds_operation_digits(column) && !contains(fields, "op")) {
      fields[i] = "op";
      changes.emplace_back(i, "pid");
    } else if (could_be_pid(column) && !contains(fields, "pid")) {
      fields[i] = is_like_pid ? "pid" : "_";
      changes.emplace_back(i, is_like_pid ? "_" : "pid");
    }
  }
  // A column of one value may change later in the file, so it is never just ignored.
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Column& column = table.columns[i];
    if (!is_free(i) || !column.is_constant()) continue;

    fields[i] = could_be_pid(column) && !contains(fields, "pid") ? "pid" : "same";
    if (holds_operation_digits(column) && !contains(fields, "op")) changes.emplace_back(i, "op");
  }

  std::vector<Words> layouts{fields};
  for (const auto& [i, word] : changes) layouts.emplace_back(fields)[i] = word;
  return layouts;
}

/// Whether the header leaves no doubt that `column` is read as the `word` says.
bool is_settled(const Column& column, const std::string& word) {
  const Heading& heading = column.heading;
  if (word == "same") return true;
  if (word == "_") return heading.topic == Topic::other || heading.topic == Topic::size;

  // No header says which digit is a write, what base digits are in, or what an offset counts.
  if (word == "op") return heading.is_exact && column.holds_operation_words();
  if (column.form == Form::decimal && word.find(':') != std::string::npos) return false;
  if (heading.text == "offset" && !column.holds_multiples_of(sector_bytes)) return false;
  return heading.is_exact && (heading.topic != Topic::address || word.starts_with("address"));
}

}  // namespace

std::optional<Guess> known_shape(const ColumnTable& table) {
  const std::vector<Column>& all = table.columns;
  const auto is_decimal = [&](std::size_t i) { return all[i].form == Form::decimal; };
  const auto has = [&](std::size_t i, const char* cell) { return contains(all[i].cells, cell); };
  if (all.front().heading.topic != Topic::none) return std::nullopt;

  if (all.size() == 7 && is_decimal(0) && is_decimal(2) && all[3].holds_only({"read", "write"}) &&
      is_decimal(4) && is_decimal(5))
    return Guess{{"_", "pid", "pid", "op", "address", "size", "_"}, true};  // MSR's volumes.
  if (all.size() == 5 && is_decimal(0) && !all[0].rises() && is_decimal(1) &&
      all[2].holds_disk_sizes() && all[3].holds_only({"r", "w"}) &&
      all[4].form == Form::other_number)
    return Guess{{"pid", "address*512", "size", "op", "_"}, true, "spc"};
  if (all.size() == 4 && is_decimal(0) && is_decimal(1) && !has(1, "0") &&
      all[2].holds_only({"0"}) && is_decimal(3) && all[3].rises() &&
      all[3].numbers().back() - all[3].numbers().front() + 1 == table.rows())
    return Guess{{"page", "count", "_", "_"}, true, "arc"};

  // Others use the same digits and letters as Dinero does, so these two are never sure.
  if (all.size() == 2 && all[0].holds_only({"0", "1", "2", "3", "4", "5"}) && has(0, "0") &&
      has(0, "2") && all[1].form == Form::hex)
    return Guess{{"op", "address:hex"}, false, "dinero"};
  if (all.size() == 3 && all[0].holds_only({"r", "w", "i", "m", "c", "v"}) &&
      all[2].holds_only({"0", "1", "2", "4", "8", "10", "20", "40"}) &&
      (all[1].form == Form::hex || (is_decimal(1) && (has(0, "i") || has(0, "m")))))
    return Guess{{"op", "address:hex", "size:hex"}, false, "dinero"};
  return std::nullopt;
}

std::vector<Guess> guesses_for(const ColumnTable& table, const Context& context) {
  // Each is filed under the number of steps by which it departs from the likeliest.
  std::multimap<std::size_t, Words> layouts;
  const std::vector<PlaceColumn> places = place_columns(table, context);
  for (const auto& [index, objections] : places) {
    const Column& column = table.columns[index];
    Words words = place_words(column, context);
    // A disk is read in whole sectors, so a place that is no multiple of one counts them.
    const auto is_size = [&](const Column& other) {
      return &other != &column && other.holds_disk_sizes() &&
             plain_word(other, "address") == "size";
    };
    if (column.form == Form::decimal && !column.holds_multiples_of(sector_bytes) &&
        column.heading.topic == Topic::none && std::ranges::any_of(table.columns, is_size))
      words.insert(words.begin(), fmt::format("address*{}", sector_bytes));

    for (std::size_t unit = 0; unit < words.size(); ++unit) {
      std::size_t steps = objections + unit;
      for (const Words& fields : layouts_around(table, index, words[unit]))
        layouts.emplace(steps++, fields);
    }
  }

  std::vector<Guess> guesses;
  for (const auto& [steps, fields] : layouts) guesses.push_back({fields});
  if (!guesses.empty())
    guesses.front().is_sure = std::ranges::equal(table.columns, guesses.front().fields, is_settled);
  if (const std::optional<Guess> known = known_shape(table))
    guesses.insert(guesses.begin(), *known);
  return guesses;
}

}  // namespace pagelab
