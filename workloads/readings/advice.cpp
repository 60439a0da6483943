#include "workloads/readings/advice.hpp"

#include "support/lines.hpp"
#include "workloads/ambiguities.hpp"
#include "workloads/traces/layout_help.hpp"

namespace pagelab {
namespace {

/// Lists the `readings`, and shows what a user needs to write a layout if none of them is right.
void offer(const std::vector<Trial>& readings, const TraceSample& sample, Diagnostic& refusal) {
  bool needs_layout = sample_rows(sample.text).size() > 1;
  for (const Trial& each : readings) {
    refusal.remedies.push_back(remedy_of(each.reading));
    const Change& last = each.reading.set.back();
    needs_layout = needs_layout || (last.key.ends_with(".layout") && last.value != "chars");
  }
  if (!needs_layout) return;  // It is one typed line.

  const ColumnTable table = sample.table.value_or(ColumnTable{Delimiters::loosely()});
  refusal.message += "\n" + layout_help(sample.text, table.delimiters, table.preamble,
                                        sample.settings.options.count("skip"));
  if (!sample.settings.options.given("layout")) refusal.wanted = {sample.settings.key + ".layout"};
}

}  // namespace

std::vector<TraceReading> check_reading(const TraceFormat& format, const TraceSample& sample,
                                        const Place& place, Host& host) {
  const std::optional<Trial> own = sample.read_with({{"format", format.name}});
  if (!own) return {};  // Its error will come with advice.

  std::vector<TraceReading> readings;
  for (Doubt& doubt : doubts_about(format, *own, sample)) {
    Diagnostic diagnostic{.place = place, .message = doubt.message};
    if (doubt.evidence == Evidence::strong) {
      doubt.others.push_back(*own);
      offer(doubt.others, sample, diagnostic);
      throw InputError(diagnostic);
    }

    for (const Trial& other : doubt.others) {
      diagnostic.remedies.push_back(remedy_of(other.reading));
      readings.push_back(other.reading);
    }
    diagnostic.if_right = own->reading.set;
    host.warn(diagnostic);
  }
  if (!readings.empty()) readings.insert(readings.begin(), own->reading)->set.clear();
  return readings;
}

std::vector<std::size_t> columns_to_watch(const TraceSample& sample) {
  if (sample.is_whole || !sample.table) return {};
  const std::vector<Guess> guesses = guesses_for(*sample.table, sample.context);

  std::vector<std::size_t> watched;
  for (std::size_t i = 0; !guesses.empty() && i < sample.table->columns.size(); ++i) {
    if (sample.table->columns[i].is_constant() && guesses.front().fields[i] != "_")
      watched.push_back(i);
  }
  return watched;
}

void advise(Diagnostic& error, std::string_view line, const TraceFormat& format,
            const TraceSample& sample) {
  constexpr std::size_t longest_header = 5;
  const bool has_layout = sample.settings.options.given("layout");
  const Changes own_changes = has_layout ? Changes() : Changes{{"format", format.name}};

  if (sample.read_with(own_changes)) {
    // The line comes later. If the format has no fault with it, a watched column has changed.
    if (has_layout || columns_to_watch(sample).empty()) return;
    const std::size_t half = sample.text.find('\n', sample.text.size() / 2) + 1;
    TraceSample with_line(sample.text.substr(0, half).append(line), sample.settings,
                          sample.context);
    with_line.is_whole = false;
    const std::optional<Trial> own = with_line.read_with(own_changes);
    if (!own) return;

    std::vector<Trial> readings = with_line.likeliest();
    readings.push_back(*own);
    return offer(readings, sample, error);
  }

  // If all the other lines are read beyond doubt, this one is wrong, and not the reading.
  std::string rest = sample.text;
  const std::size_t start = rest.find(line);
  if (start != std::string::npos && lines_of(rest.substr(0, start)).size() >= longest_header) {
    const TraceSample others(rest.erase(start, line.size()), sample.settings, sample.context);
    const std::optional<Trial> own = others.read_with(own_changes);
    if (own && doubts_about(format, *own, others).empty()) return;
  }

  // In a typed line, something that is no reference is the likeliest cause.
  if (const auto ambiguity = ambiguity_in(sample.text);
      ambiguity && !has_layout && sample_rows(sample.text).size() == 1) {
    error.message = *ambiguity;
    return;
  }
  const auto run = format.name == "pages" ? doubt_about_run(sample) : std::nullopt;
  offer(run ? run->others : sample.likeliest(), sample, error);
}

}  // namespace pagelab
