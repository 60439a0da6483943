#include "workloads/readings/readings.hpp"

#include <algorithm>
#include <map>

#include "support/lines.hpp"
#include "support/numbers.hpp"

namespace pagelab {
namespace {

/// Whole lines, or whole words of one long line.
std::string_view start_of(std::string_view text) {
  constexpr std::size_t most_bytes = 32 << 10;
  constexpr std::size_t lines_weighed = 400;

  if (text.size() > most_bytes) {
    const std::size_t end = text.rfind('\n', most_bytes);
    text = text.substr(0, end != text.npos ? end : text.find_last_of(" \t,;", most_bytes));
  }
  const std::vector<std::string_view> lines = lines_of(text);
  if (lines.size() <= lines_weighed) return text;
  return text.substr(0, static_cast<std::size_t>(lines[lines_weighed].data() - text.data()));
}

/// Pages are numbered as they come, since their names do not change a run.
void count(Source& source, TraceSample::Weighed& weighed) {
  constexpr std::uint64_t most_references = 200'000;
  TraceReading& reading = weighed.reading;
  std::map<std::pair<Pid, Page>, std::uint64_t> numbers;

  for (const Batch& batch : source) {
    for (const Reference& event : batch) {
      if (!event.is_access()) continue;
      const auto number =
          numbers.try_emplace({event.pid, event.page}, numbers.size()).first->second;
      weighed.fingerprint =
          Seed{scramble(raw(weighed.fingerprint) + 2 * number + (event.writes() ? 2 : 1))};
      ++reading.references;
      reading.writes += event.writes() ? 1 : 0;
    }
    if (reading.references > most_references) fail("no trace has so many references to a line");
  }
  reading.pages = numbers.size();
  reading.processes = std::max<std::size_t>(source.legend.process_names.all().size(), 1);
}

Words ignored_by(const LikelyLayout& layout, const ColumnTable& table) {
  Words ignored;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const std::string& heading = table.columns[i].heading;
    if (layout.fields[i] == "_")
      ignored.push_back(heading.empty() ? std::to_string(i + 1) : quote(heading));
  }
  if (table.ragged) ignored.push_back(fmt::format("{} on", table.columns.size() + 1));
  return ignored;
}

}  // namespace

TraceSample::TraceSample(std::string_view text, TraceSettings settings, Context context)
    : text_(start_of(text)),
      is_whole_(text_.size() == text.size()),
      settings_(std::move(settings)),
      context_(std::move(context)),
      tables_(tables_in(text_)) {}

Changes TraceSample::with_full_keys(Changes changes) const {
  for (Change& change : changes) change.key = settings_.key + "." + change.key;
  return changes;
}

std::optional<TraceSample::Weighed> TraceSample::read_with(const Changes& changes) const {
  std::map<std::string, std::string> values;
  for (const Option& option : trace_options()) {
    // The lines that the user skips are not in the sample.
    if (settings_.options.given(option.name) && option.name != "skip")
      values[option.name] = settings_.options.text(option.name);
  }
  for (const auto& [key, value] : changes) values[key] = value;

  TraceSettings trial{.options = Options(trace_options()), .hints = Hints::off};
  Weighed weighed{{.set = with_full_keys(changes), .is_whole = is_whole_}};

  try {
    for (const auto& [key, value] : values) trial.options.set(key, value);
    Host silent;
    count(*read_trace(InputFile("", text_), trial, context_, silent), weighed);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return weighed.reading.references > 0 ? std::optional(weighed) : std::nullopt;
}

Changes TraceSample::changes_for(const ColumnTable& table, const LikelyLayout& layout) const {
  Changes changes;
  if (table.preamble > 0) changes.push_back({"skip", std::to_string(table.preamble)});

  const std::string fields = join(layout.fields, " ") + (table.ragged ? " ..." : "");
  if (!layout.format.empty() && !settings_.options.given("format")) {
    changes.push_back({"format", layout.format});
  } else if (fields != "page" || changes.empty()) {
    changes.push_back({"layout", fields});
  }
  return changes;
}

/// Only the lines above the data are left to find.
std::vector<TraceSample::Weighed> TraceSample::with_stated_layout() const {
  constexpr std::size_t longest_preamble = 40;
  if (settings_.options.given("skip")) return {};

  const std::size_t most = std::min(longest_preamble, lines_of(text_).size() / 2);
  for (std::size_t skip = 1; skip <= most; ++skip) {
    std::optional<Weighed> weighed = read_with({{"skip", std::to_string(skip)}});
    if (weighed) return {*weighed};
  }
  return {};
}

std::vector<TraceSample::Weighed> TraceSample::likeliest(std::size_t most_offered) const {
  constexpr std::size_t most_tried = 24;

  constexpr Cost far_behind = 9;
  constexpr Cost clear_lead = 3.5;
  if (settings_.options.given("layout")) return with_stated_layout();

  std::vector<std::pair<LikelyLayout, const ColumnTable*>> layouts;
  for (Cost rank = 0; const ColumnTable& table : tables_) {
    if (table.preamble > 0 && settings_.options.given("skip")) continue;
    for (LikelyLayout& layout : likely_layouts(table, context_)) {
      layout.cost += rank;
      layouts.emplace_back(std::move(layout), &table);
    }
    ++rank;
  }
  std::ranges::stable_sort(layouts, {}, [](const auto& each) { return each.first.cost; });
  layouts.resize(std::min(layouts.size(), most_tried));

  std::vector<Weighed> found;
  for (const auto& [layout, table] : layouts) {
    const bool is_behind = found.size() > 1 && layout.cost > found[1].cost + far_behind;
    if (found.size() == most_offered || is_behind) break;

    std::optional<Weighed> weighed = read_with(changes_for(*table, layout));
    if (!weighed || std::ranges::count(found, weighed->fingerprint, &Weighed::fingerprint) > 0)
      continue;
    weighed->cost = layout.cost;
    weighed->reading.ignored = ignored_by(layout, *table);
    weighed->reading.sure = layout.is_named && found.empty();
    found.push_back(*weighed);
  }

  if (found.size() > 1 && found[1].cost < found[0].cost + clear_lead) found[0].reading.sure = false;
  if (!found.empty() && found[0].reading.sure) found.resize(1);
  return found;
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

}  // namespace pagelab
