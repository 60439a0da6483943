#include "lab/analyses/analyses.hpp"

#include "lab/analyses/translate.hpp"
#include "lab/results/table_sizes.hpp"
#include "lab/sweep.hpp"

namespace pagelab {

namespace {

std::optional<AccessTime> access_time(const Experiment& experiment, Host& host) {
  const KernelConfig& machine = experiment.machine;
  const auto& rates = experiment.table_questions.rates.value;
  if (!rates) {
    if (machine.os.costs)
      host.notice({.key = "kernel.costs"}, "this has no effect without translate.rates");
    return std::nullopt;
  }

  const TableQuestions& asked = experiment.table_questions;
  AccessTime time =
      access_time_of(*rates, machine.os.costs.value_or(Costs()), machine.mmu.levels.size());
  if (asked.in_nanoseconds) time.time_unit = "ns";
  time.time_limit = asked.time_limit;
  if (asked.unknown != TableQuestions::Unknown::none) solve_for(asked.unknown, time);
  return time;
}

Answer translate_paged(const Experiment& experiment, Host& host) {
  const MmuConfig& mmu = experiment.machine.mmu;
  const Placed<std::optional<std::uint64_t>>& used = experiment.table_questions.pages_used;
  const std::optional<AccessTime> time = access_time(experiment, host);
  const std::vector<std::uint32_t> frames = experiment.frames.has_shares()
                                                ? std::vector<std::uint32_t>()
                                                : experiment.frames.at({mmu.page_size});
  if (frames.size() > 1 && !experiment.tables)
    fail_for_want_of({"frames"}, "translate takes one number of frames");
  const TableSizes sizes = at(used.place, [&] {
    return sizes_of(mmu, used.value, frames.empty() ? std::nullopt : std::optional(frames.front()));
  });

  const bool has_sums = time || sizes.page_bits || sizes.tlb_reach || sizes.inverted_table_bytes ||
                        experiment.page_size_given;
  Answer found = experiment.workloads.empty() && has_sums ? Answer{Translations()}
                                                          : translate_addresses(experiment, host);
  auto& translations = std::get<Translations>(found.findings);
  translations.sizes = sizes;
  if (time) translations.time = *time;
  return found;
}

Answer translate_one(const Experiment& experiment, Host& host) {
  return experiment.segments ? translate_segmented(experiment) : translate_paged(experiment, host);
}

/// Of a sweep, all the translations; or without addresses, the sums at each point.
Answer find_translations(const Sweep& sweep, Host& host) {
  if (sweep.size() > sweep.back().combination + 1)
    fail("this command takes one {}; to compare several, sweep mmu.page_size",
         sweep.front().workloads.empty() ? "page size" : "workload, one page size and one seed");
  if (!sweep.front().swept) return translate_one(sweep.front(), host);

  Segmented segmented;
  Translations paged;
  SweptSums sums;
  for (const Experiment& experiment : sweep) {
    const Answer part = translate_one(experiment, host);
    if (const auto* some = std::get_if<Segmented>(&part.findings)) {
      std::ranges::copy(some->results, std::back_inserter(segmented.results));
    } else if (const auto& found = std::get<Translations>(part.findings); found.results.empty()) {
      sums.results.push_back({{.swept = experiment.swept},
                              found.shows_sizes() ? found.sizes : Group<TableSizes>(),
                              found.time});
    } else {
      std::ranges::copy(found.results, std::back_inserter(paged.results));
    }
    if (segmented.results.size() + paged.results.size() > max_results)
      fail("the sweep is over the limit of {} results", max_results);
  }

  if (!segmented.results.empty()) return {segmented};
  return sums.results.empty() ? Answer{paged} : Answer{sums};
}

}  // namespace

const Analysis& translate_analysis() {
  static const Analysis analysis{
      .name = "translate",
      .keys = input_keys + memory_keys + "mmu kernel.costs window translate",
      .find = find_translations,
      .lists_steps = true};
  return analysis;
}

}  // namespace pagelab
