#include <numeric>

#include "lab/results/segments.hpp"
#include "quiz/quiz.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {

Question question_on_segments(const Segmented& found) {
  constexpr std::size_t most_addresses = 40;
  if (found.results.size() > most_addresses)
    fail("a quiz has at most {} addresses", most_addresses);

  const SegmentTable& table = *found.table;
  const auto any = [&](const auto& test) {
    return std::ranges::any_of(table.segments, [&](const auto& each) { return test(each.second); });
  };
  Words prompt{
      found.results.front().address
          ? fmt::format(
                "The top {} of a {}-bit address pick its segment, and the rest are the offset.",
                counted(table.segment_bits, "bit"), table.segment_bits + table.offset_bits)
          : "An address is a segment and an offset.",
      "An offset must be below its segment's limit."};
  if (any([](const Segment& each) { return each.grows_down; }))
    prompt.push_back(
        fmt::format("But a segment that grows down has the highest of its 2^{} offsets, and ends "
                    "just below its base.",
                    table.offset_bits));
  if (any([](const Segment& each) { return each.page_table.has_value(); }))
    prompt.push_back(fmt::format("Pages have {} bytes.", table.page_size.bytes()));
  prompt.emplace_back(
      "Give each physical address. Write fault if there is none, and protection if the access is "
      "not allowed. An address marked :w is written.");

  Question question;
  question.prompt = join(prompt, " ");
  question.topic = "translation through segments";
  question.given.table(rows_of(table));
  question.header = {"address"};
  question.answer = {{"physical"}};
  for (const SegmentTranslation& result : found.results) {
    const std::string trap =
        result.outcome == Translated::protection_fault ? "protection" : "fault";
    question.add_column(
        (result.address ? cell(*result.address) : result.pair()) + (result.write ? ":w" : ""),
        {result.physical_address ? cell(*result.physical_address) : trap}, result.why);
  }
  show(Segmented{found.results}, question.working);
  return question;
}

Question segments_question(Random& random) {
  constexpr std::uint64_t count = 5;
  constexpr std::uint64_t room = 1000;  // Each segment lies within a stretch of its own.
  std::vector<std::uint64_t> stretches(count);
  std::iota(stretches.begin(), stretches.end(), 0);
  random.shuffle(stretches);

  SegmentTable table;
  std::vector<SegmentedAccess> accesses;
  for (std::uint64_t number = 0; number < count; ++number) {
    const std::uint64_t limit = 10 * (3 + random.below(60));
    table.segments[number] = {room * stretches[number] + 10 * random.below(35), limit, false,
                              stretches[number] != 0};

    // By its stretch, an access is a forbidden write, lies just at the limit, lies past it, or is
    // legal.
    const std::uint64_t kind = stretches[number];
    const std::uint64_t offset = kind == 1   ? limit
                                 : kind == 2 ? limit + 1 + random.below(200)
                                             : random.below(limit);
    accesses.push_back({number, offset, kind == 0 || kind == 3});
    if (kind < 2) accesses.push_back({number, random.below(limit)});
  }
  random.shuffle(accesses);

  Segmented found{{}, table};
  for (const SegmentedAccess& access : accesses)
    found.results.push_back(translation_of(access, found.results.size() + 1, table));
  return question_on_segments(found);
}

}  // namespace pagelab
