#include <algorithm>

#include "lab/scenario/readers.hpp"

namespace pagelab {

namespace {

Segment read_segment(const Setting& stated, const SegmentTable& table, MmuConfig mmu) {
  const Setting pages = stated["page_table"];
  if (!stated["limit"].given() || stated["base"].given() == pages.given())
    fail("a segment has a 'limit', and a 'base' or else a 'page_table'");

  Segment segment{stated["base"].count(), stated["limit"].count(), stated["grows"].text() == "down",
                  stated["writable"].flag()};
  if (table.segment_bits != 0 && segment.limit > std::uint64_t{1} << table.offset_bits)
    fail_at(stated["limit"].place(), "an offset has {} bits, so the limit cannot be {}",
            table.offset_bits, segment.limit);
  if (segment.grows_down && table.segment_bits == 0)
    fail_for_want_of({"translate.segment_bits"},
                     "a segment that grows down ends at the highest offset, which is not known");
  if (segment.grows_down && (pages.given() || segment.limit > segment.base))
    fail("a segment that grows down needs a base of at least its limit");

  if (pages.given()) {
    mmu.address_bits = 0;  // Its pages count from the start of the segment.
    const StatedTables::Entries entries = read_entries(pages, mmu);
    segment.page_table.emplace(entries.begin(), entries.end());
  }
  return segment;
}

std::string text_in(const Setting& addresses) {
  Words rows;
  for (const ScriptLine& line : addresses.lines()) {
    for (const std::string& row : split(line.text, "\n"))
      rows.push_back(row.substr(0, row.find('#')));
  }
  return join(rows, ", ");
}

/// Such as "(1,60) <2, 0x10>:w" or "0,430 1,10".
std::vector<SegmentedAccess> pairs_in(const std::string& text) {
  std::vector<SegmentedAccess> pairs;
  bool is_half = false;
  for (const std::string& word : split(lower(text), " \t,;:()<>[]")) {
    if ((word == "w" || word == "r") && !pairs.empty() && !is_half) {
      pairs.back().writes = word == "w";
      continue;
    }
    (is_half ? pairs.back().offset : pairs.emplace_back().segment) = parse_digits(word);
    is_half = !is_half;
  }

  const auto brackets = static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return c == '(' || c == '<'; }));
  if (is_half || (brackets != 0 && brackets != pairs.size()))
    fail("each address needs a segment and an offset, as in (1,60)");
  return pairs;
}

}  // namespace

std::optional<SegmentQuestion> read_segments(const Setting& root, const MmuConfig& mmu,
                                             Host& host) {
  const Setting translate = root["translate"];
  const Setting segments = translate["segments"];
  const Setting addresses = root["workload"]["addresses"];
  const std::string text = text_in(addresses);
  if (!segments.given()) {
    if (translate["segment_bits"].given() ||
        (std::ranges::count(text, '(') > 1 && text.starts_with('(')))
      host.warn({.place = addresses.place(),
                 .message = "there is no segment table, so each number is an address of its own",
                 .wanted = {"translate.segments"}});
    return std::nullopt;
  }

  for (const Setting& other : translate.entries()) {
    if (!contains({"segments", "segment_bits"}, other.node().key))
      fail_at(other.place(), "this cannot be given beside segments");
  }
  root["mmu"]["tlb"].idle_unless(false, "with segments", host);
  root["mmu"]["levels"].idle_unless(false, "with segments", host);

  SegmentQuestion question{
      {{}, mmu.page_size, static_cast<unsigned>(translate["segment_bits"].count())},
      {},
      segments.place()};
  SegmentTable& table = question.table;
  if (table.segment_bits != 0) {
    if (mmu.address_bits <= table.segment_bits)
      fail_for_want_of({"mmu.address_bits"},
                       "an address needs more bits than those of its segment");
    table.offset_bits = mmu.address_bits - table.segment_bits;
  }

  for (std::uint64_t next = 0; const Setting& stated : segments.items()) {
    const std::uint64_t number = stated["number"].given() ? stated["number"].count() : next;
    if (table.segments.contains(number))
      fail_at(stated.place(), "segment {} is given twice", number);
    if (table.segment_bits != 0 && number >> table.segment_bits != 0)
      fail_at(stated.place(), "{} cannot pick segment {}", counted(table.segment_bits, "bit"),
              number);
    table.segments[number] = at(stated.place(), [&] { return read_segment(stated, table, mmu); });
    next = number + 1;
  }

  const bool has_brackets = text.find_first_of("(<") != text.npos;
  const bool are_pairs =
      has_brackets || (table.segment_bits == 0 &&
                       std::ranges::all_of(split(text, " \t;"), [](const std::string& word) {
                         return split(word, ",:").size() > 1;
                       }));
  if (are_pairs) question.pairs = at(addresses.place(), [&] { return pairs_in(text); });
  return question;
}

}  // namespace pagelab
