#include "lab/analyses/translate.hpp"
#include "lab/results/segments.hpp"
#include "lab/sweep.hpp"

namespace pagelab {

namespace {

std::vector<SegmentedAccess> segmented_accesses(const Experiment& experiment) {
  const auto& [table, pairs, place] = *experiment.segments;
  if (!pairs.empty()) return pairs;

  const SweepPoint point = only_point({&experiment, 1}, true);
  if (table.segment_bits == 0)
    fail_for_want_of({"translate.segment_bits"},
                     "write each address as a segment and an offset, such as (1,60), or say which "
                     "bits are the segment");

  Input input = open_input(point, {}, true);
  if (!input.legend().addresses)
    fail_at(point.workload.place, "segments need addresses, and these are pages");
  input.limit_length(
      most_addresses,
      {.message = fmt::format("at most {} addresses can be translated", most_addresses)});

  std::vector<SegmentedAccess> accesses;
  for (const Reference& access : all_of(*input.record().open())) {
    if (access.is_access())
      accesses.push_back(
          table.split(table.page_size.address(access.page, access.offset), access.writes()));
  }
  return accesses;
}

}  // namespace

Answer translate_segmented(const Experiment& experiment) {
  const SegmentTable& table = experiment.segments->table;
  const StepWindow window = window_of(experiment, most_addresses, most_addresses);
  const std::vector<SegmentedAccess> accesses = segmented_accesses(experiment);
  window.require_reached(accesses.size());

  Segmented found{{}, table};
  for (std::uint64_t step = 1; step <= accesses.size(); ++step) {
    if (window.keeps(step))
      found.results.emplace_back(translation_of(accesses[step - 1], step, table)).swept =
          experiment.swept;
  }
  if (!experiment.request.with_replays) return {found};
  return {found, {replay_of(found.results, table)}};
}

}  // namespace pagelab
