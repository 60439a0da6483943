#include "lab/analyses/analyses.hpp"

#include "lab/analyses/stated_walk.hpp"
#include "lab/results/given.hpp"
#include "lab/results/replays.hpp"
#include "lab/results/segments.hpp"
#include "lab/results/table_sizes.hpp"
#include "lab/sweep.hpp"

namespace pagelab {

namespace {

constexpr std::uint64_t most_addresses = 10'000;

Translated outcome_of(const Step& step, const MmuConfig& mmu) {
  if (mmu.traps_on(step.reference.page)) return Translated::not_canonical;
  if (step.outcome == Step::Outcome::segv) return Translated::segmentation_fault;
  if (step.denied) return Translated::protection_fault;
  return step.outcome == Step::Outcome::hit ? Translated::ok : Translated::page_fault;
}

Translation translation_of(const Step& step, const MmuConfig& mmu, const Legend& legend) {
  const Reference& access = step.reference;
  const PageSize size = mmu.page_size;
  const std::uint64_t page = raw(access.page);
  if (size.page(size.address(access.page, 0)) != access.page)
    fail("page {} has no 64-bit address", page);

  Translation result{.step = step.number,
                     .address = raw(size.address(access.page, access.offset)),
                     .write = access.writes(),
                     .page_size = size.bytes(),
                     .page = page,
                     .offset = access.offset,
                     .fields = fields_of(access, mmu),
                     .walk = walk_of(step.lookup, mmu),
                     .outcome = outcome_of(step, mmu),
                     .value = step.value};
  if (legend.multiprocess) result.process = legend.process_names.all()[raw(access.pid)];
  if (mmu.tlb.entries > 0)
    result.tlb = TlbLookup{page % mmu.tlb.sets(), page / mmu.tlb.sets(), step.lookup.tlb_hit};

  if (step.frame != no_frame && !step.denied) {
    result.frame = raw(step.frame);
    result.physical_address = raw(size.address(step.frame, access.offset));
  }
  return result;
}

/// The first translations, in the form of a run's steps.
Replay translations_replay(const std::vector<Step>& steps, const std::vector<Translation>& results,
                           const Input& input, const Experiment& experiment) {
  const MmuConfig& mmu = input.config().mmu;
  std::optional<StatedWalker> walker;
  if (experiment.tables) walker.emplace(*experiment.tables, mmu);

  ReplayedRun shown{.title = "Translation", .run = {}, .has_counts = false};
  shown.run.references = results.back().step;
  for (std::size_t i = 0; i < std::min(steps.size(), usual_replayed_steps); ++i) {
    const Translation& result = results[i];
    StepRecord& step =
        shown.run.steps.emplace_back(step_record(steps[i], input.config(), input.legend()));
    step.fault = result.outcome != Translated::ok;
    step.evicted.clear();
    step.why = result.why.value_or("");
    step.address = result.address;
    step.walk = result.walk;
    step.frame = result.frame;
    step.physical_address.emplace(result.physical_address);
    if (result.value) step.value = *result.value;

    Machinery& parts =
        shown.machinery.emplace_back(machinery_of(steps[i], input.config(), input.legend()));
    parts.fields = result.fields;
    parts.outcome = name_of(result.outcome);
    if (walker) parts.neighbours = walker->neighbours(Page{result.page}, result.walk.size());
  }
  return {{}, {}, {shown}, given_by(experiment)};
}

std::vector<Step> translate_on_demand(const Experiment& experiment, const Scale& scale,
                                      Input& input, const StepWindow& window) {
  const std::vector<PolicyChoice> policies = experiment.policies_or({"lru"});
  const std::vector<std::uint32_t> frames = experiment.frames.at(scale);
  if (policies.size() > 1 || frames.size() > 1)
    fail("translate takes one policy and one number of frames");
  // Nothing has to leave, unless there is a limit or a table.
  const std::uint32_t usual = experiment.states_table() ? experiment.stated_frames() : max_frames;
  const Matchup only{policies.data(), frames.empty() ? usual : frames.front()};
  return compare(input, {{only}, experiment.only_seed(), 1, window}).front().run->steps;
}

/// The byte fetched, and each raw entry cut into its bits.
void add_stated_work(const StatedTables& tables, Translation& result) {
  if (result.physical_address)
    result.value = tables.memory.byte_at(PhysicalAddress{*result.physical_address});
  if (!tables.raw) return;

  const RawTables& bits = *tables.raw;
  for (WalkLevel& level : result.walk) {
    const auto digits = [&](Range range) {
      const std::string all = fmt::format("{:064b}", *level.entry);
      return all.substr(all.size() - 1 - range.last, range.last - range.first + 1);
    };
    level.bits = {digits({bits.valid_bit, bits.valid_bit}), {}, {}, {}, digits(bits.frame_bits)};
    if (const auto bit = bits.user_bit) level.bits->user = digits({*bit, *bit});
    if (bits.leaf_bits) level.bits->leaf = digits(*bits.leaf_bits);
    if (const auto bit = bits.writable_bit) level.bits->writable = digits({*bit, *bit});
  }
}

std::string how_served(const Step& fault) {
  if (fault.evictions.empty()) return explanation(fault);
  return fmt::format("evicts page {}, {}", raw(fault.evictions.front().page.page),
                     explanation(fault));
}

/// It reads the addresses a second time, so they must be typed.
void doubt_byte_order(const SweepPoint& point, Host& host) {
  const Experiment& experiment = *point.experiment;
  if (!experiment.tables || !experiment.tables->raw || !point.workload.typed) return;

  std::vector<Page> pages;
  for (const Reference& access : all_of(*point.workload.open(point.context)))
    pages.push_back(access.page);
  if (!only_other_order_walks(pages, *experiment.tables, experiment.machine.mmu)) return;

  const bool is_big = experiment.tables->raw->byte_order == ByteOrder::big;
  host.warn({.place = {.key = "translate.memory"},
             .message = fmt::format("no address can be walked with the {} byte of an entry first, "
                                    "but some can in the other byte_order",
                                    is_big ? "highest" : "lowest"),
             .remedies = {{{{"translate.byte_order", is_big ? "little" : "big"}}}}});
}

Answer translate_addresses(Experiment experiment, Host& host) {
  experiment.require_fixed_schedule();
  KernelConfig& machine = experiment.machine;
  machine.mmu.traps = machine.mmu.sign_extended;
  const SweepPoint point = only_point({&experiment, 1}, true);
  at(point.workload.place, [&] { doubt_byte_order(point, host); });

  Input input = open_input(point, {}, true);
  StepWindow window = window_of(experiment, most_addresses, most_addresses);
  limit_to(window, input);
  window.snapshots = false;
  window.tables = experiment.request.with_replays;

  const std::vector<Step> steps =
      experiment.tables ? translate_stated(input, *experiment.tables, point.context.seed, window)
                        : translate_on_demand(experiment, point.scale, input, window);
  if (input.legend().pages.named()) fail_at(point.workload.place, "named pages have no addresses");

  std::vector<Translation> results;
  for (const Step& step : steps) {
    Translation result =
        at(point.workload.place, [&] { return translation_of(step, machine.mmu, input.legend()); });
    if (experiment.tables) {
      add_stated_work(*experiment.tables, result);
      if (step.denied && step.lookup.is_kernels) result.why = "the page is the kernel's";
    } else if (result.outcome == Translated::page_fault) {
      result.why = how_served(step);
    }
    result.swept = experiment.swept;
    results.push_back(std::move(result));
  }

  Answer found{Translations{results}};
  if (experiment.request.with_replays && !experiment.swept)
    found.replays = {translations_replay(steps, results, input, experiment)};
  return found;
}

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
    fail("translate takes one policy and one number of frames");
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
