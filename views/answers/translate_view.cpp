#include "views/answers/sizes_view.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

std::string both_ways(std::uint64_t value) { return fmt::format("{0} ({0:#x})", value); }

void add_bits(const std::vector<AddressField>& fields, Rows& rows) {
  Words digits;
  Words values;
  for (const auto& [name, bits, value] : fields) {
    if (bits == 0) continue;
    digits.push_back(fmt::format("{:0{}b}", value, bits));
    values.push_back(name + " = " + both_ways(value));
  }
  rows.push_back({"bits", join(digits, " ")});
  rows.push_back({"fields", join(values, ", ")});
}

std::string meaning_of(const WalkLevel& level) {
  if (level.large_page)
    return fmt::format("maps a large page of {} frames, from frame {}{}", *level.large_page,
                       both_ways(*level.frame), *level.writable ? "" : ", read-only");
  if (level.frame)
    return "holds frame " + both_ways(*level.frame) + (*level.writable ? "" : ", read-only");
  if (level.next_table) return "points to the table in frame " + both_ways(*level.next_table);
  return level.present ? "points to the next table" : "is not present";
}

void add_level(const WalkLevel& level, Rows& rows) {
  const std::string label = fmt::format("level {}", level.level);
  if (!level.entry)
    return rows.push_back({label, fmt::format("entry {} {}", level.index, meaning_of(level))});

  Words bits;
  for_each_field(*level.bits, [&](const char* name, const std::string& digits) {
    bits.push_back(fmt::format("{} {}", name, digits));
  });
  const std::string where =
      level.entry_address ? ", at " + both_ways(*level.entry_address) + "," : "";
  rows.push_back({label, fmt::format("entry {}{} is {:#x}: {}", level.index, where, *level.entry,
                                     join(bits, ", "))});
  rows.push_back({"", "so it " + meaning_of(level)});
}

Rows working_of(const Translation& result) {
  const std::string owner = result.process ? " in process " + *result.process : "";
  Rows rows{{fmt::format("{}. {}", result.step, result.write ? "write" : "read"),
             both_ways(result.address) + owner}};
  if (result.fields.empty()) {
    rows.push_back({"division", fmt::format("{} = page {} * {} + offset {}", result.address,
                                            result.page, result.page_size, result.offset)});
  } else {
    add_bits(result.fields, rows);
  }
  rows.push_back({"page", both_ways(result.page)});

  if (const auto& tlb = result.tlb)
    rows.push_back({"TLB", fmt::format("set {}, tag {}: {}", tlb->tlb_set, both_ways(tlb->tlb_tag),
                                       tlb->tlb_hit ? "hit" : "miss")});
  for (const WalkLevel& level : result.walk) add_level(level, rows);
  if (const WalkLevel* last = result.walk.empty() ? nullptr : &result.walk.back();
      last != nullptr && last->large_page && result.frame)
    rows.push_back({"frame", fmt::format("{} + page {} mod {} = {}", *last->frame, result.page,
                                         *last->large_page, *result.frame)});
  if (result.outcome != Translated::ok)
    rows.push_back({"trap", name_of(result.outcome) + (result.why ? ": " + *result.why : "")});

  if (const auto& physical = result.physical_address)
    rows.push_back(
        {"physical", fmt::format("frame {} * {} + {} = {}", *result.frame, result.page_size,
                                 result.offset, both_ways(*physical))});
  if (const auto& value = result.value)
    rows.push_back(
        {"value", fmt::format("{} ({:#04x})", *value, static_cast<std::uint8_t>(*value))});
  return rows;
}

Rows working_of(const SegmentTranslation& result) {
  Rows rows{{fmt::format("{}. {}", result.step, result.write ? "write" : "read"),
             result.address ? both_ways(*result.address) : result.pair()}};
  if (result.address) add_bits(result.fields, rows);
  if (result.limit) rows.push_back({fmt::format("segment {}", result.segment), result.check});
  if (const auto& paged = result.paged)
    rows.push_back(
        {"page",
         fmt::format("{} with offset {}, which is {}", paged->page, paged->page_offset,
                     paged->frame ? "in frame " + both_ways(*paged->frame) : "not present")});

  if (result.physical_address) {
    rows.push_back({"physical", result.sum + " = " + both_ways(*result.physical_address)});
  } else {
    rows.push_back(
        {"trap", name_of(result.outcome) + (result.why == result.check ? "" : ": " + result.why)});
  }
  return rows;
}

/// Each point of a sweep has a heading.
void show_workings(const auto& results, Document& out) {
  for (std::optional<Swept> last; const auto& result : results) {
    if (std::exchange(last, result.swept) != result.swept) out.heading(cell(*result.swept));
    out.table(working_of(result));
  }
}

}  // namespace

Rows rows_of(const SegmentTable& table) {
  const bool all_writable =
      std::ranges::all_of(table.segments, [](const auto& each) { return each.second.writable; });
  TableWriter rows;
  for (const auto& [number, segment] : table.segments) {
    rows.start_row();
    rows.add("segment", number);
    rows.add("base", segment.page_table ? std::nullopt : std::optional(segment.base));
    rows.add("limit", segment.limit);
    rows.add("grows", segment.grows_down ? std::optional<std::string>("down") : std::nullopt);
    rows.add("writable", all_writable ? std::nullopt : std::optional(segment.writable));

    Words pages;
    for (const auto& [page, entry] : segment.page_table.value_or(std::map<Page, Pte>()))
      pages.push_back(fmt::format("{} in frame {}{}", raw(page), raw(entry.frame()),
                                  entry.writable() ? "" : " (read-only)"));
    rows.add("present pages", segment.page_table ? std::optional(join(pages, ", ")) : std::nullopt);
  }
  return rows.rows();
}

void show(const Segmented& segmented, Document& out) {
  if (segmented.table) out.table(rows_of(*segmented.table));
  show_workings(segmented.results, out);
}

void show(const SweptSums& sums, Document& out) {
  TableWriter table;
  for (const InputNames inputs(sums.results); const SumsAtPoint& point : sums.results) {
    inputs.start_row(point, table);
    for (const std::vector<Sum>& some :
         {point.sizes ? all_sums_of(*point.sizes) : std::vector<Sum>(),
          point.time ? sums_of(*point.time) : std::vector<Sum>()}) {
      for (const Sum& sum : some) {
        if (sum.is_asked)
          table.add(sum.quantity, std::isnan(sum.value) ? "none" : short_decimal(sum.value));
      }
    }
  }
  out.table(table.rows());
}

void show(const Translations& translations, Document& out) {
  show_workings(translations.results, out);
  if (translations.shows_sizes()) out.table(rows_of(all_sums_of(translations.sizes)));
  if (translations.time) out.table(rows_of(sums_of(*translations.time)));
}

}  // namespace pagelab
