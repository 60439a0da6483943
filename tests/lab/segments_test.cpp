// Segments, and the sums and dumps that exams ask about.
#include "quiz/quiz.hpp"
#include "tests/lab/asking.hpp"

namespace pagelab {
namespace {

/// The physical address, or else the outcome, of each access.
std::string ends_of(const std::string& yaml) {
  Words ends;
  for (const Json& result : results_of(yaml, translate_analysis()))
    ends.push_back(text_of(result["physical_address"].is_null() ? result["outcome"]
                                                                : result["physical_address"]));
  return join(ends, ", ");
}

Json sums_for(const std::string& yaml) { return TestHost().json(yaml, translate_analysis()); }

}  // namespace

TEST_CASE("A segment's limit is exact at both ends and in both directions") {
  const std::string table =
      "translate: {segments: [{base: 400, limit: 120}, {number: 3, base: 1K, limit: 5, writable: "
      "false}]}\n";
  CHECK(ends_of(table + "workload: {addresses: '(0,0) <0, 119> (0,120) (1,0) (3,4) (3,4):w'}") ==
        "400, 519, segmentation fault, segmentation fault, 1028, protection fault");
  CHECK(ends_of(table + "workload: {addresses: '0,7 3,1'}") == "407, 1025");
  CHECK(ends_of("mmu: {address_bits: 7}\nworkload: {addresses: 19 20 107 108 127}\n"
                "translate: {segment_bits: 1, segments: [{base: 0, limit: 20}, {base: 512, limit: "
                "20, grows: down}]}") == "19, segmentation fault, segmentation fault, 492, 511");
  CHECK(ends_of("mmu: {page_size: 100}\nworkload: {addresses: '(0,150) (0,50) "
                "(0,151)'}\ntranslate: {segments: {limit: 151, page_table: {1: 7}}}") ==
        "750, page fault, segmentation fault");

  CHECK_HAS(refusal_of(table + "workload: {addresses: 17 108}", translate_analysis()),
            "which bits are the segment");
  CHECK_HAS(refusal_of(table + "workload: {addresses: '(1,2,3) (4)(5)'}", translate_analysis()),
            "a segment and an offset");
  CHECK_HAS(sums_for("workload: {addresses: '(0,75) (1,60)'}")["warnings"].dump(),
            "there is no segment table");
}

TEST_CASE("A quiz on segments has each kind of answer") {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Random random(Seed{seed});
    const Words answers = segments_question(random).answer.front();
    CHECK(answers.size() == 8);
    CHECK(std::ranges::count(answers, "fault") == 2);
    CHECK(std::ranges::count(answers, "protection") == 1);
  }
}

TEST_CASE("Times have units and a rate follows from a limit") {
  const std::string prices =
      "kernel: {costs: {access: 0.2us, fault: 8 ms, swap_out: 4ms, tlb: 0}}\n";
  CHECK(sums_for(prices +
                 "translate: {rates: {fault: 0.001, dirty: 50%}}")["effective_access_time"] ==
        10200);
  CHECK(sums_for(prices +
                 "translate: {time_limit: 220ns, rates: {dirty: 50%}}")["highest_fault_rate"] ==
        2e-6);
  CHECK(sums_for(prices + "translate: {time_limit: 199ns, rates: {dirty: 0}}")["highest_fault_rate"]
            .is_null());
  CHECK_HAS(
      refusal_of(prices + "translate: {time_limit: 220, rates: {dirty: 0}}", translate_analysis()),
      "needs one too");

  const std::string walks = "mmu: {levels: [10, 10]}\nkernel: {costs: {access: 100, walk: 100}}\n";
  CHECK(sums_for(walks + "translate: {time_limit: 120}")["lowest_tlb_hit_rate"] == 0.9);
  CHECK(sums_for(walks + "translate: {time_limit: 999}")["lowest_tlb_hit_rate"] == 0);
}

TEST_CASE("Levels fill pages and tables have their worst and inverted sizes") {
  const Json sizes = sums_for(
      "mmu: {page_size: 8KiB, address_bits: 46, entry_size: 4, levels: auto, physical_bits: "
      "33}\ntranslate: {pages_used: 3}")["sizes"];
  CHECK(sizes["levels"] == Json{11, 11, 11});
  CHECK(sizes["most_table_bytes"] == 7 * 8192);
  CHECK(sizes["spare_bits"] == 12);
  CHECK(sizes["inverted_table_bytes"] == 4 << 20);
  CHECK(sums_for("mmu: {address_bits: 32, entry_size: 8, levels: auto}")["sizes"]["levels"] ==
        Json{2, 9, 9});
}

TEST_CASE("A dump may have large pages and pages of the kernel and its highest bytes first") {
  const auto dump = [](const std::string& more) {
    return "workload: {addresses: 0x1b 0x1b 0x45 0x45}\nmmu: {page_size: 16, levels: [2, 2], "
           "entry_size: 2, tlb: {entries: 2}}\n"
           "translate: {entry: {valid: 15, leaf: 14, user: 13, frame: 0..5}, root: 1, memory: {1: "
           "e0 08 80 02, 2: a0 03}" +
           more + "}";
  };
  CHECK(ends_of(dump(", byte_order: big")) == "155, 155, protection fault, protection fault");
  CHECK(sums_for(dump(", byte_order: big"))["warnings"].empty());
  CHECK_HAS(sums_for(dump(""))["warnings"].dump(), "byte_order");
}

}  // namespace pagelab
