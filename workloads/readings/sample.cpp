#include "workloads/readings/sample.hpp"

#include <map>

#include "support/lines.hpp"

namespace pagelab {
namespace {

/// Whole lines, or whole words of one long line.
std::string_view start_of(std::string_view text) {
  constexpr std::size_t most_bytes = 32 << 10;
  constexpr std::size_t most_lines = 400;

  if (text.size() > most_bytes) {
    const std::size_t end = text.rfind('\n', most_bytes);
    text = text.substr(0, end != text.npos ? end : text.find_last_of(" \t,;", most_bytes));
  }
  const std::vector<std::string_view> lines = lines_of(text);
  if (lines.size() <= most_lines) return text;
  return text.substr(0, static_cast<std::size_t>(lines[most_lines].data() - text.data()));
}

/// Of the ways to split the lines, the one that shows the best column of pages.
std::optional<ColumnTable> best_table(std::string_view text, const Context& context) {
  const auto objections = [&](const ColumnTable& table) {
    const std::vector<PlaceColumn> places = place_columns(table, context);
    return places.empty() ? SIZE_MAX : places.front().objections;
  };
  const std::vector<ColumnTable> tables = tables_in(text);
  return tables.empty() ? std::nullopt : std::optional(std::ranges::min(tables, {}, objections));
}

Changes changes_for(const Guess& guess, const ColumnTable& table, const Options& stated) {
  Changes changes;
  if (table.preamble > 0) changes.push_back({"skip", std::to_string(table.preamble)});
  if (!guess.format.empty() && !stated.given("format")) {
    changes.push_back({"format", guess.format});
  } else {
    changes.push_back({"layout", join(guess.fields, " ") + (table.ragged ? " ..." : "")});
  }
  return changes;
}

Words ignored_by(const Guess& guess, const ColumnTable& table) {
  Words ignored;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const std::string& heading = table.columns[i].heading.text;
    if (guess.fields[i] == "_" || guess.fields[i] == "same")
      ignored.push_back(heading.empty() ? std::to_string(i + 1) : quote(heading));
  }
  if (table.ragged) ignored.push_back(fmt::format("{} on", table.columns.size() + 1));
  return ignored;
}

}  // namespace

std::optional<Trial> try_reading(const std::string& bytes, TraceSettings settings,
                                 const Context& context) try {
  constexpr std::uint64_t most_references = 200'000;
  Host silent;
  settings.hints = Hints::off;
  const auto source = read_trace(InputFile("", bytes), settings, context, silent);

  // Pages are numbered as they come, since their names do not change a run.
  std::map<std::pair<Pid, Page>, std::uint64_t> numbers;
  Trial trial;
  for (const Batch& batch : *source) {
    for (const Reference& event : batch) {
      if (!event.is_access()) continue;
      const auto number =
          numbers.try_emplace({event.pid, event.page}, numbers.size()).first->second;
      trial.fingerprint =
          Seed{scramble(raw(trial.fingerprint) + 2 * number + (event.writes() ? 2 : 1))};
      ++trial.reading.references;
      trial.reading.writes += event.writes() ? 1 : 0;
    }
    if (trial.reading.references > most_references) return std::nullopt;
  }
  trial.reading.pages = numbers.size();
  trial.reading.processes = std::max<std::size_t>(source->legend.process_names.all().size(), 1);
  return numbers.empty() ? std::nullopt : std::optional(trial);
} catch (const InputError&) {
  return std::nullopt;
}

Remedy remedy_of(const TraceReading& reading) {
  std::string gives = fmt::format("{}{} to {}, {}", reading.is_whole ? "" : "in the first lines ",
                                  counted(reading.references, "reference"),
                                  counted(reading.pages, "page"), counted(reading.writes, "write"));
  if (reading.processes > 1) gives += fmt::format(", {} processes", reading.processes);
  if (!reading.ignored.empty())
    gives += fmt::format(", ignoring column{} {}", reading.ignored.size() > 1 ? "s" : "",
                         join(reading.ignored, ", "));
  return {reading.set, reading.sure, gives};
}

TraceSample::TraceSample(std::string_view all, TraceSettings its_settings, Context its_context)
    : text(start_of(all)),
      is_whole(text.size() == all.size()),
      settings(std::move(its_settings)),
      context(std::move(its_context)),
      table(best_table(text, context)) {}

std::optional<Trial> TraceSample::read_with(Changes changes) const {
  // The lines that the user skips are not in the sample, so no more can be added to them.
  std::map<std::string, std::string> values;
  for (const Option& option : trace_options()) {
    if (settings.options.given(option.name) && option.name != "skip")
      values[option.name] = settings.options.text(option.name);
  }
  for (Change& change : changes) {
    if (change.key == "skip" && settings.options.given("skip")) return std::nullopt;
    values[change.key] = change.value;
    change.key = settings.key + "." + change.key;
  }

  Options options(trace_options());
  for (const auto& [key, value] : values) options.set(key, value);
  std::optional<Trial> trial = try_reading(text, {options}, context);
  if (trial) trial->reading.set = changes;
  if (trial) trial->reading.is_whole = is_whole;
  return trial;
}

std::vector<Trial> TraceSample::likeliest(std::size_t most) const {
  if (!table) return {};
  if (settings.options.given("layout")) {
    // Only the lines above the data are left to find.
    const auto trial = read_with({{"skip", std::to_string(table->preamble)}});
    return trial && table->preamble > 0 ? std::vector{*trial} : std::vector<Trial>();
  }

  std::vector<Trial> found;
  for (const Guess& guess : guesses_for(*table, context)) {
    std::optional<Trial> trial = read_with(changes_for(guess, *table, settings.options));
    // Two that agree so far may yet differ in the writes of later lines.
    const auto is_same = [&](const Trial& other) {
      return other.fingerprint == trial->fingerprint &&
             (is_whole || contains(other.fields, "op") == contains(guess.fields, "op"));
    };
    if (!trial || std::ranges::any_of(found, is_same)) continue;
    if (trial->reading.pages == trial->reading.processes && !found.empty()) continue;  // No trace.

    trial->fields = guess.fields;
    trial->reading.ignored = ignored_by(guess, *table);
    trial->reading.sure = guess.is_sure && found.empty();
    found.push_back(*trial);
    if (found.size() == most || trial->reading.sure) break;
  }
  return found;
}

}  // namespace pagelab
