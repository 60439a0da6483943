#include "analysis/census.hpp"
#include "lab/analyses/analyses.hpp"
#include "lab/sweep.hpp"

namespace pagelab {
namespace {

LineRecord line_record(const Excerpt& line, const Legend& legend, PageSize page_size) {
  constexpr std::size_t most = 20;
  Words words;
  for (const Reference& event :
       Batch(line.references).first(std::min(line.references.size(), most))) {
    const std::string process =
        legend.multiprocess ? legend.process_names.all()[raw(event.pid)] + ":" : "";
    if (event.is_access()) words.push_back(process + legend.pages.spell(event));
  }
  if (line.references.size() > most) words.emplace_back("...");

  LineRecord record{line.number, line.text, join(words, " ")};
  const auto access = std::ranges::find_if(line.references, &Reference::is_access);
  if (legend.addresses && access != line.references.end())
    record.address = raw(page_size.address(access->page, access->offset));
  return record;
}

CensusRecord census_of(Input& input, const SweepPoint& point, const Host& host) {
  Census census;
  input.replay({{[&]() -> Listener { return [&](Batch events) { census.add(events); }; }}});
  const Legend& legend = input.legend();
  const PageSize page_size = point.context.page_size;

  CensusRecord record{point.labels};
  record.references = census.reads + census.writes;
  record.reads = census.reads;
  record.writes = census.writes;
  record.other_events = census.other_events;
  record.processes = std::max<std::size_t>(legend.process_names.all().size(), 1);

  record.distinct_pages = census.distinct_pages();
  record.footprint_bytes = census.distinct_pages() * page_size.bytes();
  if (!legend.pages.named()) {
    record.lowest_page = raw(census.lowest);
    record.highest_page = raw(census.highest);
  }

  for (const Excerpt& line : legend.first_lines)
    record.first_lines.push_back(line_record(line, legend, page_size));
  for (const TraceReading& each : legend.readings)
    record.readings.push_back({host.spelled(each.set), each.references, each.pages, each.writes,
                               each.processes, each.ignored});
  return record;
}

Answer take_census(const Sweep& sweep, Host& host) {
  const std::vector<SweepPoint> points = sweep_points(sweep);
  Censuses found{std::vector<CensusRecord>(points.size())};
  for_each_part(sweep.front(), host, points.size(), 1, [&](std::size_t i, const Workers& workers) {
    Input input = open_input(points[i], workers);
    found.results[i] = census_of(input, points[i], host);
  });
  return {std::move(found)};
}

}  // namespace

const Analysis& census_analysis() {
  static const Analysis analysis{
      "trace info", "workload workloads processes copies seed mmu.page_size", take_census};
  return analysis;
}

}  // namespace pagelab
