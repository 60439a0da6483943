#include <set>

#include "lab/scenario/readers.hpp"

namespace pagelab {
namespace {

/// Entries written as PAGE: FRAME, or PAGE: {frame: FRAME, writable: false}.
StatedTables::Entries read_entries(const Setting& table, const MmuConfig& mmu) {
  static const Key entry_keys{
      Option::text("entry", ""),
      Key::Shape::section,
      {{Option::count("frame", 0, 0, max_frames - 1, "")}, {Option::flag("writable", true, "")}}};
  if (!table.given()) return {};
  if (table.node().kind != Node::Kind::map)
    fail_at(table.place(), "expected entries such as {{0: 5, 1: {{frame: 2, writable: false}}}}");

  StatedTables::Entries entries;
  std::set<Page> pages;
  for (Node item : table.node().items) {
    at(item.place, [&] {
      const Page page{parse_digits(std::exchange(item.key, "frame"))};
      mmu.check(page);
      if (!pages.insert(mmu.in_full(page)).second) fail("page {} has two entries", raw(page));
      const Node map =
          item.kind == Node::Kind::map ? item : Node{Node::Kind::map, item.place, "", {item}};
      check(map, entry_keys);
      const Setting entry(&map, entry_keys, "");
      if (!entry["frame"].given())
        fail("the entry needs a 'frame'; leave out a page that is not present");
      entries.emplace_back(mmu.in_full(page), Pte::to(static_cast<Frame>(entry["frame"].count()),
                                                      entry["writable"].flag()));
    });
  }
  return entries;
}

}  // namespace

StatedTables read_tables(const Setting& translate, const MmuConfig& mmu) {
  StatedTables tables{read_entries(translate["page_table"], mmu),
                      read_entries(translate["tlb"], mmu)};
  std::vector<std::uint32_t> filled(mmu.tlb.sets());
  for (const auto& [page, entry] : tables.tlb) {
    if (++filled[raw(page) % filled.size()] > mmu.tlb.ways)
      fail_at(translate["tlb"].place(),
              "page {} does not fit in the TLB; see mmu.tlb.entries and ways", raw(page));
  }
  return tables;
}

}  // namespace pagelab
