#include "lab/preload.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "workloads/strings.hpp"

namespace pagelab {
namespace {

struct PageRow {
  const PreloadRow* row;
  Reference reference;
};

std::vector<PageRow> one_for_each_page(const std::vector<PreloadRow>& rows, PageNames& pages) {
  Words texts;
  for (const PreloadRow& row : rows) texts.push_back(row.pages.text);
  StringReader reader(pages, join(texts, " "));
  std::vector<PageRow> all;
  for (const PreloadRow& row : rows) {
    std::vector<Reference> references;
    at(row.pages.place, [&] { reader.read(row.pages.text, references); });
    if (reader.ended()) fail_at(row.pages.place, "-1 is not a page; leave a free frame out");
    if (row.of_table && references.size() != 1)
      fail_at(row.pages.place, "a row of the table needs one 'page'");
    for (const Reference& reference : references) all.push_back({&row, reference});
  }
  if (!rows.empty()) at(rows.back().pages.place, [&] { reader.finish(); });
  return all;
}

void check_rows(const std::vector<PageRow>& rows, const PageNames& pages,
                const std::vector<Frame>& free_frames) {
  const std::set<Frame> free(free_frames.begin(), free_frames.end());
  std::set<Page> seen;
  std::map<Frame, Page> holders;
  for (const auto& [row, reference] : rows) {
    const Place& place = row->pages.place;
    const std::string label = quote(pages.label(reference.page));
    if (!seen.insert(reference.page).second) fail_at(place, "page {} is preloaded twice", label);
    if (row->frame && !holders.try_emplace(*row->frame, reference.page).second)
      fail_at(place, "frame {} already holds page {}", raw(*row->frame),
              quote(pages.label(holders[*row->frame])));
    if (row->frame && free.contains(*row->frame))
      fail_at(place, "frame {} holds page {}, but is also in free_frames", raw(*row->frame), label);

    if (row->used && row->age) fail_at(place, "give 'used' or 'age', but not both");
    if (row->loaded && row->used && row->used < row->loaded)
      fail_at(place, "page {} is used at {}, before it is loaded at {}", label, *row->used,
              *row->loaded);
    if (row->loaded.has_value() != rows[0].row->loaded.has_value() ||
        row->used.has_value() != rows[0].row->used.has_value() ||
        row->age.has_value() != rows[0].row->age.has_value())
      fail_at(place, "give 'loaded' in every row or in none, and 'used' and 'age' likewise");
  }
}

double time_of_load(const PreloadRow& row) { return row.loaded.value_or(0); }
double time_of_use(const PreloadRow& row) {
  return row.age ? -static_cast<double>(*row.age) : row.used.value_or(0);
}

/// The latest use in a table was the last event, so other times of use count back from it.
Time age_of(const PreloadRow& row, double latest_use) {
  return static_cast<Time>(row.age ? *row.age : std::ceil(latest_use - time_of_use(row)));
}

/// The rows' positions, by a time that all or none of them give.
std::vector<std::size_t> in_order_of(double (*time)(const PreloadRow&),
                                     const std::vector<PageRow>& rows) {
  std::vector<std::size_t> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(time(*rows[i].row), i); });
  return order;
}

}  // namespace

std::uint32_t preloaded_count(const std::vector<PreloadRow>& rows) {
  PageNames pages;
  return static_cast<std::uint32_t>(one_for_each_page(rows, pages).size());
}

void set_preload(const std::vector<PreloadRow>& written, PageNames& pages, KernelConfig& config) {
  const std::vector<PageRow> rows = one_for_each_page(written, pages);
  check_rows(rows, pages, config.start.free_frames);
  std::set<Frame> stated(config.start.free_frames.begin(), config.start.free_frames.end());
  for (const PreloadRow& row : written) {
    if (row.frame) stated.insert(*row.frame);
  }

  double latest_use = -HUGE_VAL;
  for (const PreloadRow& row : written) latest_use = std::max(latest_use, time_of_use(row));

  std::vector<StatedPage> table;
  bool says_more = config.start.is_stated();
  for (std::uint32_t unused = 0; const auto& [row, reference] : rows) {
    while (stated.contains(Frame{unused})) ++unused;
    table.push_back({reference.page, row->frame ? *row->frame : Frame{unused++}, 0, row->referenced,
                     row->modified || reference.writes(), age_of(*row, latest_use)});
    says_more |= row->of_table || reference.writes();
  }
  for (double rank = 0; const std::size_t i : in_order_of(time_of_load, rows))
    table[i].loaded = ++rank;
  for (const std::size_t i : in_order_of(time_of_use, rows)) {
    config.start.preload.push_back(table[i].page);
    if (says_more) config.start.table.push_back(table[i]);
  }
}

void set_tlb_preload(const std::string& text, PageNames& pages, KernelConfig& config) {
  const std::set<Page> resident(config.start.preload.begin(), config.start.preload.end());
  for (const Reference& cached : read_string(text, pages)) {
    if (!resident.contains(cached.page))
      fail("page {} is in the TLB, but not in 'preload'", quote(pages.label(cached.page)));
    config.start.tlb.push_back(cached.page);
  }
  require_room_in_tlb(config.start.tlb, config.mmu.tlb);
}

void require_room_in_tlb(const std::vector<Page>& cached, const TlbConfig& tlb) {
  std::set<Page> seen;
  std::map<std::uint64_t, std::uint32_t> filled;
  for (const Page page : cached) {
    if (!seen.insert(page).second) fail("page {} is in the TLB twice", raw(page));
    if (++filled[raw(page) % tlb.sets()] > tlb.ways)
      fail("page {} does not fit in the TLB; see mmu.tlb.entries and ways", raw(page));
  }
}

}  // namespace pagelab
