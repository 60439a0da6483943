#include "lab/analyses/stated_walk.hpp"
#include "lab/analyses/translate.hpp"
#include "lab/results/given.hpp"
#include "lab/results/replays.hpp"
#include "lab/sweep.hpp"

namespace pagelab {

namespace {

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
  if (policies.size() > 1) fail_for_want_of({"policies"}, "translate takes one policy");
  if (frames.size() > 1) fail_for_want_of({"frames"}, "translate takes one number of frames");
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

}  // namespace

Answer translate_addresses(Experiment experiment, Host& host) {
  if (experiment.workloads.empty())
    fail_for_want_of({"workload.addresses", "workload.trace"}, "there is no workload to translate");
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

}  // namespace pagelab
