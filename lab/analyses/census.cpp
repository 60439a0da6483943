#include "lab/analyses/analyses.hpp"

#include "analysis/census.hpp"
#include "lab/results/results.hpp"
#include "lab/sweep.hpp"

namespace pagelab {

namespace {

Json excerpt_json(const Excerpt& line, const Legend& legend, PageSize page_size) {
  constexpr std::size_t most = 20;
  Words words;
  for (const Reference& event :
       Batch(line.references).first(std::min(line.references.size(), most))) {
    const std::string process =
        legend.multiprocess ? legend.process_names.all()[raw(event.pid)] + ":" : "";
    if (event.is_access()) words.push_back(process + legend.pages.spell(event));
  }
  if (line.references.size() > most) words.emplace_back("...");
  Json json{{"line", line.number}, {"text", line.text}, {"pages", join(words, " ")}};
  const auto access = std::ranges::find_if(line.references, &Reference::is_access);
  if (legend.addresses && access != line.references.end())
    json["address"] = raw(page_size.address(access->page, access->offset));
  return json;
}

Json census_json(const Census& census, const Legend& legend, PageSize page_size) {
  Json json{{"references", census.reads + census.writes},
            {"reads", census.reads},
            {"writes", census.writes},
            {"other_events", census.other_events},
            {"processes", std::max<std::size_t>(legend.process_names.all().size(), 1)},
            {"distinct_pages", census.distinct_pages()},
            {"footprint_bytes", census.distinct_pages() * page_size.bytes()}};
  if (!legend.pages.named())
    json.update({{"lowest_page", raw(census.lowest)}, {"highest_page", raw(census.highest)}});
  for (const Excerpt& line : legend.first_lines)
    json["first_lines"].push_back(excerpt_json(line, legend, page_size));
  return json;
}

Json take_census(const Experiment& experiment, Host& host) {
  const std::vector<SweepPoint> points = sweep_points(experiment);
  return gather(experiment, host, points.size(), 1, [&](std::size_t i, const Workers& workers) {
    Input input = open_input(experiment, points[i], workers);
    Census census;
    input.replay({{[&]() -> Listener { return [&](Batch events) { census.add(events); }; }}});
    Json part;
    part["results"].push_back(
        joined(points[i].labels, census_json(census, input.legend(), points[i].context.page_size)));
    return part;
  });
}

}  // namespace

const Analysis& census_analysis() {
  static const Analysis analysis{
      "trace info", "workload workloads processes copies seed mmu.page_size", take_census};
  return analysis;
}

}  // namespace pagelab
