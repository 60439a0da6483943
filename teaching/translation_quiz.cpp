#include "teaching/quiz.hpp"

#include <map>

namespace pagelab {

namespace {

constexpr std::size_t listed_pages = 6;

std::string hex(std::uint64_t value) { return fmt::format("{:#x}", value); }

std::vector<std::uint64_t> distinct_below(std::uint64_t limit, Random& random) {
  std::vector<std::uint64_t> values;
  while (values.size() < listed_pages) {
    const std::uint64_t value = random.below(limit);
    if (std::ranges::count(values, value) == 0) values.push_back(value);
  }
  return values;
}

}  // namespace

/// Of the pages drawn, the first is not present and the second is read-only. Each is used once,
/// and the second and third are written.
Question translation_question(const Experiment& experiment, Random& random) {
  const MmuConfig& config = experiment.machines.front().mmu;
  const PageSize size = config.page_size;
  const unsigned address_bits = config.address_bits != 0 ? config.address_bits : size.bits + 4;
  if (!size.is_power_of_two())
    fail_at("mmu.page_size", "a quiz on translation needs a power of two");
  if (address_bits < size.bits + 3 || address_bits > 48)
    fail_at("mmu", "a quiz needs at least 8 pages and at most 48 address bits");
  const std::vector<std::uint64_t> pages =
      distinct_below(std::uint64_t{1} << (address_bits - size.bits), random);
  const std::vector<std::uint64_t> frames = distinct_below(32, random);

  Mmu mmu(config, {});
  std::map<std::uint64_t, Words> table;
  std::vector<Reference> accesses;
  for (std::size_t i = 0; i < listed_pages; ++i) {
    if (i > 0) mmu.set({}, Page{pages[i]}, Pte::to(static_cast<Frame>(frames[i]), i != 1));
    table[pages[i]] = {hex(pages[i]), i > 0 ? "yes" : "no", i > 0 ? hex(frames[i]) : "-",
                       i == 0   ? "-"
                       : i == 1 ? "no"
                                : "yes"};
    accesses.push_back(access_to(
        size.address(Page{pages[i]}, static_cast<std::uint32_t>(random.below(size.bytes()))), size,
        i == 1 || i == 2));
  }
  random.shuffle(accesses);

  Question question{
      fmt::format("Virtual addresses have {} bits and pages have {}. For each address give the "
                  "page number, the offset and the physical "
                  "address. In place of the last, write fault if the page is not present, and "
                  "protection if the access is not allowed. "
                  "An address marked :w is written. Start hexadecimal numbers with 0x.",
                  address_bits, format_size(size.bytes())),
      {},
      {"address"},
      {{"page"}, {"offset"}, {"physical"}},
      {},
      {}};
  Rows given{{"page", "present", "frame", "writable"}};
  for (const auto& [page, row] : table) given.push_back(row);
  question.given.table(given);

  Rows working{{"address", "page", "offset", "physical", "why"}};
  for (const Reference& access : accesses) {
    const Pte entry = mmu.translate({}, access.page);
    const bool allowed = entry.allows(access.writes());
    const std::string trap = entry.present == 0 ? "fault" : "protection";
    const std::string why =
        entry.present == 0 ? "the page is not present" : "a write to a read-only page";
    working.push_back(
        {hex(raw(size.address(access.page, access.offset))) + (access.writes() ? ":w" : ""),
         hex(raw(access.page)), hex(access.offset),
         allowed ? hex(raw(size.address(entry.frame(), access.offset))) : trap,
         allowed ? fmt::format("frame {} * {} + offset", hex(raw(entry.frame())), hex(size.bytes()))
                 : why});
    question.header.push_back(working.back()[0]);
    question.reasons.push_back(
        fmt::format("the low {} bits are the offset, and the rest is page {}; then {}", size.bits,
                    working.back()[1], working.back()[4]));
    for (std::size_t row = 0; row < question.answer.size(); ++row)
      question.answer[row].push_back(working.back()[row + 1]);
  }
  question.working.table(working);
  Rows bare = question.answer;
  for (Words& row : bare) {
    for (std::string& cell : row) cell.erase(0, cell.starts_with("0x") ? 2 : 0);
  }
  question.alternatives.push_back({"0x before each hexadecimal number", bare});
  return question;
}

}  // namespace pagelab
