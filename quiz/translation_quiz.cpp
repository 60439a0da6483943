#include <map>

#include "quiz/quiz.hpp"
#include "views/table.hpp"

namespace pagelab {
namespace {

// Of the pages drawn, the first is not present and the second is read-only. Each is used once, and
// the second and third are written.
constexpr std::size_t listed_pages = 6;
constexpr std::size_t absent_one = 0;
constexpr std::size_t read_only_one = 1;
constexpr std::size_t written_one = 2;
constexpr std::uint64_t frames_to_draw_from = 32;

std::vector<std::uint64_t> distinct_below(std::uint64_t limit, Random& random) {
  std::vector<std::uint64_t> values;
  while (values.size() < listed_pages) {
    const std::uint64_t value = random.below(limit);
    if (std::ranges::count(values, value) == 0) values.push_back(value);
  }
  return values;
}

unsigned address_bits_of(const MmuConfig& config) {
  constexpr unsigned usual_page_bits = 4;
  constexpr unsigned fewest_page_bits = 3;
  constexpr unsigned most_bits = 48;
  const PageSize size = config.page_size;
  const unsigned bits =
      config.address_bits != 0 ? config.address_bits : size.bits + usual_page_bits;

  if (!size.is_power_of_two())
    fail_at({.key = "mmu.page_size"}, "a quiz on translation needs a power of two");
  if (bits < size.bits + fewest_page_bits || bits > most_bits)
    fail_at({.key = "mmu"}, "a quiz needs at least {} pages and at most {} address bits",
            1 << fewest_page_bits, most_bits);
  return bits;
}

struct DrawnTable {
  std::map<Page, Pte> entries;
  std::vector<Reference> accesses;
};

DrawnTable draw_table(PageSize size, unsigned address_bits, Random& random) {
  const auto pages = distinct_below(std::uint64_t{1} << (address_bits - size.bits), random);
  const auto frames = distinct_below(frames_to_draw_from, random);

  DrawnTable drawn;
  for (std::size_t i = 0; i < listed_pages; ++i) {
    const Page page{pages[i]};
    const auto offset = static_cast<std::uint32_t>(random.below(size.bytes()));
    drawn.entries[page] =
        i == absent_one ? Pte() : Pte::to(static_cast<Frame>(frames[i]), i != read_only_one);
    drawn.accesses.push_back(
        access_to(size.address(page, offset), size, i == read_only_one || i == written_one));
  }

  random.shuffle(drawn.accesses);
  return drawn;
}

Rows page_table_rows(const DrawnTable& drawn) {
  Rows rows{{"page", "present", "frame", "writable"}};
  for (const auto& [page, entry] : drawn.entries) {
    if (!entry.present()) rows.push_back({hex(raw(page)), "no", "-", "-"});
    if (entry.present())
      rows.push_back({hex(raw(page)), "yes", hex(raw(entry.frame())), cell(entry.allows(true))});
  }
  return rows;
}

struct Solved {
  std::string physical;
  std::string why;
};

Solved translated(const Reference& access, Pte entry, PageSize size) {
  if (!entry.present()) return {"fault", "the page is not present"};
  if (!entry.allows(access.writes())) return {"protection", "a write to a read-only page"};
  return {hex(raw(size.address(entry.frame(), access.offset))),
          fmt::format("frame {} * {} + offset", hex(raw(entry.frame())), hex(size.bytes()))};
}

Rows without_prefixes(Rows rows) {
  const std::string_view prefix = "0x";
  for (Words& row : rows) {
    for (std::string& text : row) text.erase(0, text.starts_with(prefix) ? prefix.size() : 0);
  }
  return rows;
}

}  // namespace

Question translation_question(const Experiment& experiment, Random& random) {
  const MmuConfig& config = experiment.machine.mmu;
  const PageSize size = config.page_size;
  const unsigned address_bits = address_bits_of(config);
  const DrawnTable drawn = draw_table(size, address_bits, random);

  Question question;
  question.prompt = fmt::format("Virtual addresses have {} bits and pages have {}. {}",
                                address_bits, format_size(size.bytes()), translation_task);
  question.given.table(page_table_rows(drawn));
  question.topic =
      fmt::format("translation, {} bits, pages of {}", address_bits, format_size(size.bytes()));
  question.header = {"address"};
  question.answer = {{"page"}, {"offset"}, {"physical"}};

  Rows working{{"address", "page", "offset", "physical", "why"}};
  for (const Reference& access : drawn.accesses) {
    const std::string address =
        hex(raw(size.address(access.page, access.offset))) + (access.writes() ? ":w" : "");
    const std::string page = hex(raw(access.page));
    const auto [physical, why] = translated(access, drawn.entries.at(access.page), size);

    working.push_back({address, page, hex(access.offset), physical, why});
    question.add_column(
        address, {page, hex(access.offset), physical},
        fmt::format("the low {} bits are the offset, and the rest is page {}; then {}", size.bits,
                    page, why));
  }

  question.working.table(working);
  question.alternatives.push_back(
      {"0x before each hexadecimal number", without_prefixes(question.answer)});
  return question;
}

}  // namespace pagelab
