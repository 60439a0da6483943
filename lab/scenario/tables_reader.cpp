#include <set>

#include "lab/scenario/readers.hpp"
#include "workloads/strings.hpp"

namespace pagelab {
namespace {

RawTables read_entry_bits(const Setting& entry, unsigned width) {
  if (!entry["valid"].given() || !entry["frame"].given())
    fail("raw entries need their bits, as in entry: {{valid: 31, frame: 0..30}}");

  const auto range = [&](const Setting& field) {
    const Range bits = at(field.place(), [&] { return parse_range(field.text()); });
    if (bits.last >= width)
      fail_at(field.place(), "an entry has bits 0 to {}; see mmu.entry_size", width - 1);
    return bits;
  };
  const auto bit = [&](const char* name) -> std::optional<unsigned> {
    return entry[name].number_if_given(width - 1);
  };

  RawTables tables;
  tables.valid_bit = *bit("valid");
  tables.writable_bit = bit("writable");
  tables.user_bit = bit("user");
  tables.frame_bits = range(entry["frame"]);
  if (entry["leaf"].given()) tables.leaf_bits = range(entry["leaf"]);

  // The bits of a leaf may be those of its rights, as in RISC-V.
  std::set<std::uint64_t> taken;
  for (std::uint64_t each = tables.frame_bits.first; each <= tables.frame_bits.last; ++each)
    taken.insert(each);
  const bool leaf_overlaps = tables.leaf_bits && (taken.contains(tables.leaf_bits->first) ||
                                                  taken.contains(tables.leaf_bits->last));
  for (const std::optional<unsigned> flag :
       {std::optional(tables.valid_bit), tables.writable_bit, tables.user_bit}) {
    if (leaf_overlaps || (flag && !taken.insert(*flag).second)) fail("the entry's fields overlap");
  }
  return tables;
}

RawTables read_raw_tables(const Setting& translate, std::optional<std::uint64_t> root,
                          const MmuConfig& mmu) {
  const Setting entries = translate["entries"];
  if (translate["page_table"].given() || entries.given() == root.has_value())
    fail("give one of 'page_table', 'entries', and 'root' with 'memory'");
  if (root && (mmu.levels.empty() || mmu.entry_bytes > 8 || *root >= max_frames))
    fail("a walk from 'root' needs mmu.levels, entries of at most 8 bytes, and a frame below {}",
         max_frames);
  if (!root && mmu.levels.size() > 1)
    fail_at(entries.place(), "these are one level; for more, give 'root' and 'memory'");

  const unsigned width = root ? 8 * mmu.entry_bytes : 64;
  RawTables tables =
      at(translate["entry"].place(), [&] { return read_entry_bits(translate["entry"], width); });
  tables.byte_order = translate["byte_order"].choice<ByteOrder>();
  if (root) tables.root = static_cast<Frame>(*root);
  for (const ScriptLine& word : entries.words()) {
    at(word.place, [&] {
      mmu.check(Page{tables.entries.size()});
      if (word.text.size() > 1 && made_of(word.text, "0123456789") && word.text.front() == '0' &&
          parse_digits(word.text) > 9)
        fail("{} looks like hexadecimal; start it with 0x", quote(word.text));
      tables.decode(tables.entries.emplace_back(parse_digits(word.text)));
    });
  }
  return tables;
}

bool states_tables(const Setting& translate) {
  if (!translate.given() || translate["segments"].given()) return false;

  const std::vector<Node>& keys = translate.node().items;
  const auto is_question = [](const Node& key) {
    return contains({"pages_used", "rates", "time_limit"}, key.key);
  };
  return keys.empty() || !std::ranges::all_of(keys, is_question);
}

void add_to_tlb(const std::string& pages, const MmuConfig& mmu, StatedTables& tables) {
  PageNames names;
  const std::map<Page, Pte> listed(tables.page_table.begin(), tables.page_table.end());

  for (const Reference& cached : read_string(pages, names)) {
    if (names.named()) fail("named pages have no addresses");
    mmu.check(cached.page);

    const Page page = mmu.in_full(cached.page);
    Lookup unused;
    Pte entry = listed.contains(page) ? listed.at(page) : Pte();
    if (tables.raw) entry = tables.raw->walk(page, mmu, tables.memory, unused);
    if (unused.is_kernels && entry.present())
      fail("page {} is the kernel's, so it cannot start in the TLB", raw(cached.page));
    if (!entry.present()) fail("page {} is in the TLB, but is not present", raw(cached.page));
    tables.tlb.emplace_back(page, entry);
  }
}

}  // namespace

std::optional<StatedTables> read_tables(const Setting& translate, const Placed<std::string>& cached,
                                        const MmuConfig& mmu, Host& host) {
  if (!states_tables(translate)) return std::nullopt;

  StatedTables tables{read_entries(translate["page_table"], mmu),
                      read_entries(translate["tlb"], mmu)};
  std::optional<std::uint64_t> root = translate["root"].number_if_given();
  tables.memory = read_memory(translate["memory"], mmu.page_size,
                              translate["byte_order"].choice<ByteOrder>(), root, host);
  if (root || translate["entries"].given() || translate["entry"].given())
    tables.raw = at(translate.place(), [&] { return read_raw_tables(translate, root, mmu); });

  at(cached.place, [&] { add_to_tlb(cached.value, mmu, tables); });
  std::vector<Page> in_tlb;
  for (const auto& [page, entry] : tables.tlb) in_tlb.push_back(page);
  at(cached.value.empty() ? translate["tlb"].place() : cached.place,
     [&] { require_room_in_tlb(in_tlb, mmu.tlb); });
  return tables;
}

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
      const Setting entry(&map, entry_keys);
      if (!entry["frame"].given())
        fail("the entry needs a 'frame'; leave out a page that is not present");
      entries.emplace_back(mmu.in_full(page), Pte::to(static_cast<Frame>(entry["frame"].count()),
                                                      entry["writable"].flag()));
    });
  }
  return entries;
}

}  // namespace pagelab
