// Questions on the sizes of a page table, and on the effective access time.
#include <cmath>

#include "lab/results/table_sizes.hpp"
#include "quiz/quiz.hpp"
#include "views/table.hpp"

namespace pagelab {
namespace {

template <class T>
T one_of(const std::vector<T>& choices, Random& random) {
  return choices[random.below(choices.size())];
}

}  // namespace

std::string facts_about(const MmuConfig& mmu, std::uint64_t pages_used) {
  Words facts{fmt::format("Pages have {} bytes.", mmu.page_size.bytes())};
  if (mmu.address_bits != 0) {
    facts.push_back(fmt::format("A virtual address has {} bits, and a page-table entry has {}.",
                                mmu.address_bits, counted(mmu.entry_bytes, "byte")));
  }
  if (mmu.physical_bits != 0)
    facts.push_back(fmt::format("A physical address has {} bits.", mmu.physical_bits));
  if (mmu.physical_bits != 0 && mmu.address_bits == 0)
    facts.push_back(fmt::format("A page-table entry has {}.", counted(mmu.entry_bytes, "byte")));
  if (mmu.fills_pages)
    facts.emplace_back(
        "Each table fills a page, but the top level takes only the bits that are left.");
  if (mmu.levels.size() > 1 && !mmu.fills_pages)
    facts.push_back(fmt::format(
        "From the root down, the levels of the page table take these bits: {}.", cell(mmu.levels)));
  if (mmu.tlb.entries > 0) facts.push_back(fmt::format("The TLB has {} entries.", mmu.tlb.entries));
  if (pages_used > 0)
    facts.push_back(fmt::format("A process uses its first {} pages.", pages_used));
  return join(facts, " ");
}

std::string facts_about(const AccessTime& time) {
  const auto share = [](double rate, bool is_unknown) {
    return is_unknown ? "Some" : short_decimal(100 * rate) + "%";
  };
  std::string facts = fmt::format(
      "{}Every access pays {} for the TLB and {} for memory. {} of them hit in the TLB. The rest "
      "also walk a page table of {}, at {} for each. {} of all accesses fault, which adds {}.",
      time.time_unit ? "Times are in nanoseconds. " : "", short_decimal(time.tlb),
      short_decimal(time.access), share(time.tlb_hit_rate, time.lowest_tlb_hit_rate.has_value()),
      counted(time.levels, "level"), short_decimal(time.walk),
      share(time.fault_rate, time.highest_fault_rate.has_value()), short_decimal(time.fault));
  if (time.dirty_rate > 0)
    facts += fmt::format(" {} of the faults write a page back, which adds {} more.",
                         share(time.dirty_rate, false), short_decimal(time.swap_out));
  if (time.highest_fault_rate || time.lowest_tlb_hit_rate)
    facts += fmt::format(" An access may take {} on average.", short_decimal(time.time_limit));
  return facts;
}

Question question_on_sums(const std::string& prompt, const std::vector<Sum>& sums) {
  Question question;
  const auto is_whole = [](const Sum& sum) { return rounded(sum.value) == std::round(sum.value); };
  question.prompt = prompt + " Give plain numbers, without units" +
                    (std::ranges::all_of(sums, is_whole) ? "." : ", to at most three decimals.");
  question.header = {"quantity"};
  question.answer = {{"value"}};

  for (const Sum& sum : sums) {
    if (sum.is_asked) question.add_column(sum.quantity, {short_decimal(sum.value, 3)}, sum.working);
  }
  question.topic = question.header.back();
  question.working.table(rows_of(sums));
  return question;
}

Question sizes_question(Random& random) {
  MmuConfig mmu;
  const auto offset_bits = one_of<unsigned>({10, 11, 12, 13, 14}, random);
  mmu.page_size = PageSize::of(std::uint64_t{1} << offset_bits);
  mmu.entry_bytes = one_of<unsigned>({4, 8}, random);
  mmu.tlb.entries = one_of<std::uint32_t>({16, 32, 64, 128}, random);

  // As in real machines, each table fills one page.
  const unsigned index_bits = offset_bits - std::countr_zero(mmu.entry_bytes);
  mmu.levels.assign(one_of<std::size_t>({2, 3}, random), index_bits);
  mmu.address_bits = offset_bits + index_bits * static_cast<unsigned>(mmu.levels.size());

  const std::uint64_t pages = 100 * (10 + random.below(90));
  return question_on_sums(facts_about(mmu, pages), sums_of(sizes_of(mmu, pages)));
}

Question access_time_question(Random& random) {
  Costs costs;
  costs.tlb = one_of<double>({1, 2, 5, 10, 20}, random);
  costs.walk = costs.events.of(Event::access) = one_of<double>({50, 80, 100, 120, 200}, random);
  costs.events.of(Event::fault) = one_of<double>({2e6, 5e6, 8e6, 1e7}, random);

  TableQuestions::Rates rates;
  rates.tlb_hit = one_of<double>({0.8, 0.9, 0.95, 0.98, 0.99}, random);
  rates.fault = one_of<double>({1e-6, 5e-6, 1e-5, 1e-4}, random);

  const AccessTime time = access_time_of(rates, costs, one_of<std::size_t>({1, 2, 3, 4}, random));
  return question_on_sums("Times are in nanoseconds. " + facts_about(time), sums_of(time));
}

}  // namespace pagelab
