#include "lab/analyses/analyses.hpp"

#include "lab/results/results.hpp"
#include "lab/sweep.hpp"
#include "mmu/page_map.hpp"

namespace pagelab {

namespace {

/// Counts what a trace holds.
class Census {
 public:
  void add(Batch events) {
    for (const Reference& event : events) {
      ++(!event.is_access() ? others_ : event.writes() ? writes_ : reads_);
      if (!event.is_access()) continue;
      pages_.make(event.pid).insert(event.page);
      lowest_ = std::min(lowest_, event.page);
      highest_ = std::max(highest_, event.page);
    }
  }

  Json json(const Legend& legend, PageSize page_size) const {
    std::uint64_t distinct = 0;
    for (const PageMap<>& pages : pages_) distinct += pages.size();
    Json fields{{"references", reads_ + writes_},
                {"reads", reads_},
                {"writes", writes_},
                {"other_events", others_},
                {"processes", std::max<std::size_t>(legend.process_names.all().size(), 1)},
                {"distinct_pages", distinct},
                {"footprint_bytes", distinct * page_size.bytes()}};
    return legend.pages.named()
               ? fields
               : joined(fields, {{"lowest_page", raw(lowest_)}, {"highest_page", raw(highest_)}});
  }

 private:
  std::uint64_t reads_ = 0;
  std::uint64_t writes_ = 0;
  std::uint64_t others_ = 0;
  Table<Pid, PageMap<>> pages_;
  Page lowest_ = none<Page>;
  Page highest_{};
};

Json take_census(const Experiment& experiment, Host& host) {
  const std::vector<SweepPoint> points = sweep_points(experiment);
  return gather(experiment, host, points.size(), 1, [&](std::size_t i, const Workers& workers) {
    Input input = open_input(experiment, points[i], workers);
    Census census;
    input.replay({{[&]() -> Listener { return [&](Batch events) { census.add(events); }; }}});
    Json part;
    part["results"].push_back(
        joined(points[i].labels, census.json(input.legend(), points[i].context.page_size)));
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
