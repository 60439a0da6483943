#include "lab/results/segments.hpp"

#include <ranges>

#include "lab/results/replays.hpp"

namespace pagelab {

namespace {

using End = SegmentWalk::End;

std::string limit_check(const SegmentedAccess& access, const SegmentWalk& walk,
                        unsigned offset_bits) {
  const bool passes = walk.end != End::past_limit;
  const std::uint64_t limit = walk.segment->limit;
  if (!walk.segment->grows_down)
    return fmt::format("offset {} {} limit {}", access.offset, passes ? "<" : ">=", limit);
  return fmt::format("it grows down: {} - 2^{} = {}, and {} {} limit {}", access.offset,
                     offset_bits, walk.displacement, -walk.displacement, passes ? "<=" : ">",
                     limit);
}

/// A few entries of a table, around the one `at` an index. That is among them even if it is absent.
template <class Index, class Entry>
std::vector<WalkLevel> entries_around(Index at, const std::map<Index, Entry>& table,
                                      const WalkLevel& blank, const auto& says) {
  constexpr std::uint64_t shown = 8;
  const auto index = static_cast<std::uint64_t>(at);
  const std::uint64_t last =
      table.empty() ? index : std::max(index, static_cast<std::uint64_t>(table.rbegin()->first));

  std::vector<WalkLevel> entries;
  for (std::uint64_t i = index / shown * shown; entries.size() < shown && i <= last; ++i) {
    WalkLevel& entry = entries.emplace_back(blank);
    entry.index = i;
    entry.present = table.contains(Index{i});
    if (entry.present) entry.says = says(table.at(Index{i}));
    if (i == last) break;
  }
  return entries;
}

void add_tables(const SegmentTranslation& result, const SegmentTable& table, StepRecord& step,
                Machinery& parts) {
  const auto add = [&](std::uint64_t index, const std::vector<WalkLevel>& entries) {
    parts.neighbours.push_back(entries);
    step.walk->push_back(*std::ranges::find(entries, index, &WalkLevel::index));
  };

  step.walk.emplace();
  add(result.segment, entries_around(result.segment, table.segments,
                                     {.level = 1, .table = "segments"}, [](const Segment& each) {
                                       return fmt::format("{}, limit {}",
                                                          each.page_table
                                                              ? "pages"
                                                              : fmt::format("base {}", each.base),
                                                          each.limit);
                                     }));
  if (!result.paged) return;
  add(result.paged->page,
      entries_around(Page{result.paged->page}, *table.segments.at(result.segment).page_table,
                     {.level = 2, .table = "its pages"},
                     [](Pte entry) { return fmt::format("frame {}", raw(entry.frame())); }));
}

}  // namespace

SegmentTranslation translation_of(const SegmentedAccess& access, std::uint64_t step,
                                  const SegmentTable& table) {
  const SegmentWalk walk = table.walk(access);
  SegmentTranslation result{
      .step = step, .write = access.writes, .segment = access.segment, .offset = access.offset};
  if (access.address) {
    result.address = raw(*access.address);
    result.fields = {{"segment", table.segment_bits, access.segment},
                     {"offset", table.offset_bits, access.offset}};
  }

  result.outcome = Translated::segmentation_fault;
  result.why = fmt::format("there is no segment {}", access.segment);
  if (walk.end == End::no_segment) return result;

  const Segment& segment = *walk.segment;
  if (!segment.page_table) result.base = segment.base;
  result.limit = segment.limit;
  result.why = result.check = limit_check(access, walk, table.offset_bits);
  if (walk.end == End::past_limit) return result;

  result.sum = fmt::format("base {} {} {}", segment.base, segment.grows_down ? '-' : '+',
                           std::abs(walk.displacement));
  if (const PageSize size = table.page_size; segment.page_table) {
    PageInSegment& paged = result.paged.emplace(PageInSegment{
        raw(size.page(VirtualAddress{access.offset})), size.offset(VirtualAddress{access.offset})});
    if (walk.entry.present()) paged.frame = raw(walk.entry.frame());
    result.sum =
        fmt::format("frame {} * {} + {}", paged.frame.value_or(0), size.bytes(), paged.page_offset);
  }

  if (walk.end == End::page_absent) {
    result.outcome = Translated::page_fault;
    result.why = fmt::format("page {} of the segment is not present", result.paged->page);
  } else if (walk.end == End::read_only) {
    result.outcome = Translated::protection_fault;
    result.why = fmt::format("the {} is read-only", segment.writable ? "page" : "segment");
  } else {
    result.outcome = Translated::ok;
    result.physical_address = raw(walk.address);
    result.why = fmt::format("{}, so it is at {}", result.check, result.sum);
  }
  return result;
}

Replay replay_of(const std::vector<SegmentTranslation>& results, const SegmentTable& table) {
  ReplayedRun shown{.title = "Translation", .run = {}, .has_counts = false};
  shown.run.references = results.back().step;
  for (const SegmentTranslation& result : results | std::views::take(usual_replayed_steps)) {
    StepRecord& step = shown.run.steps.emplace_back();
    step.step = result.step;
    step.page = {result.pair()};
    step.write = result.write;
    step.fault = result.outcome != Translated::ok;
    step.why = result.why;
    step.address = result.address;
    step.physical_address.emplace(result.physical_address);
    if (result.paged && result.physical_address) step.frame = result.paged->frame;

    Machinery& parts = shown.machinery.emplace_back();
    parts.fields = result.fields;
    parts.outcome = name_of(result.outcome);
    parts.segmented = fmt::format("segment {}, offset {}", result.segment, result.offset);
    add_tables(result, table, step, parts);
  }
  return {{}, {}, {shown}};
}

}  // namespace pagelab
