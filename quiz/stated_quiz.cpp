// The scenario's own translations, sizes and rates, as questions.
#include "lab/analyses/analyses.hpp"
#include "lab/results/given.hpp"
#include "quiz/quiz.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

void state_entries(const std::string& title, const StatedTables::Entries& entries, Document& out) {
  if (entries.empty()) return;

  Rows rows{{"page", "frame", "writable"}};
  for (const auto& [page, entry] : entries)
    rows.push_back({hex(raw(page)), hex(raw(entry.frame())), cell(entry.allows(true))});
  out.paragraph(title);
  out.table(rows);
}

void state_raw_tables(const RawTables& tables, Document& out) {
  std::string bits =
      fmt::format("Bit {} of an entry says that it is valid, and bits {} to {} hold a frame.",
                  tables.valid_bit, tables.frame_bits.first, tables.frame_bits.last);
  if (tables.writable_bit) bits += fmt::format(" Bit {} allows writes.", *tables.writable_bit);
  if (tables.user_bit)
    bits += fmt::format(" Bit {} allows the program to use the page at all.", *tables.user_bit);
  if (const auto& leaf = tables.leaf_bits)
    bits += fmt::format(
        " An entry with any of bits {} to {} set maps a large page, which starts at its frame.",
        leaf->first, leaf->last);
  if (tables.root)
    bits += fmt::format(" The root table is in frame {}. Entries are {}-endian.", raw(*tables.root),
                        tables.byte_order == ByteOrder::big ? "big" : "little");
  out.paragraph(bits);

  Rows rows{{"page", "entry"}};
  for (std::size_t page = 0; page < tables.entries.size(); ++page)
    rows.push_back({hex(page), hex(tables.entries[page])});
  out.table(rows);
}

void state_tables(const Experiment& experiment, Document& out) {
  const StatedTables& tables = *experiment.tables;
  state_entries("Only these pages are present:", tables.page_table, out);
  state_entries("The TLB starts with these, oldest first:", tables.tlb, out);
  if (tables.raw) state_raw_tables(*tables.raw, out);

  Rows dump{{"frame", "address", "bytes"}};
  for (const DumpRow& row : given_by(experiment).dump)
    dump.push_back({cell(row.frame), hex(row.address), join(row.bytes, " ")});
  out.table(dump);
}

void state_memory(const Experiment& experiment, Document& out) {
  if (!experiment.states_table())
    fail_for_want_of({"translate.page_table", "preload"}, "the question states no table");
  if (!experiment.preload.value.empty()) out.table(table_rows(experiment.preload.value));

  const KernelConfig& machine = experiment.machine;
  const std::vector<std::uint32_t> frames = experiment.frames.at({machine.mmu.page_size});
  Words facts{fmt::format("There are {} frames.",
                          frames.empty() ? experiment.stated_frames() : frames.front()),
              about_free_frames(machine)};
  if (!experiment.tlb_preload.value.empty())
    facts.push_back(
        "The TLB starts with these pages, oldest first: " + experiment.tlb_preload.value + ".");

  const PolicyChoice& policy = experiment.policies.front();
  if (policy.info().randomized) fail("{} is randomized, so there is no one answer", policy.label());
  facts.push_back(fmt::format("Each fault is served at once, under {}. {}", full_name(policy),
                              rules_of(policy)));
  if (machine.start.hand) {
    facts.push_back(
        fmt::format("A hand starts at frame {}, and goes up.", raw(*machine.start.hand)));
  } else {
    facts.emplace_back("Any hand starts at the oldest page, and goes round in order of loading.");
  }
  out.paragraph(join(facts, " "));
}

void state_tlb(const TlbConfig& tlb, Document& out) {
  if (tlb.replacement == TlbConfig::Replacement::random) fail("a random TLB has no one answer");

  out.paragraph(fmt::format(
      "Also say whether each is a hit or a miss in the TLB. A miss puts a present page there, in "
      "place of the {} of its set if that is full. A set has {} entries, and a page's set is its "
      "number modulo {}.",
      tlb.replacement == TlbConfig::Replacement::lru ? "least recently used" : "oldest", tlb.ways,
      tlb.sets()));
}

/// The physical address or the trap, and the reason for it.
std::pair<std::string, std::string> outcome_in(const Translation& result) {
  if (result.outcome == Translated::protection_fault)
    return {"protection", result.why ? "it is the kernel's" : "it is read-only"};
  if (!result.physical_address) return {"fault", "it is not present"};
  if (result.why) return {hex(*result.physical_address), "it faults (" + *result.why + ")"};
  return {hex(*result.physical_address), "it is in frame " + hex(*result.frame)};
}

void add_address(const Translation& result, Question& question) {
  const auto [physical, why] = outcome_in(result);
  Words cells{hex(result.page), hex(result.offset), physical};
  std::string reason = fmt::format("the page is {}, and {}", hex(result.page), why);

  if (const auto& tlb = result.tlb) {
    cells.emplace_back(tlb->tlb_hit ? "hit" : "miss");
    reason += tlb->tlb_hit ? "; the TLB has it" : "; the TLB lacks it";
  }
  question.add_column(hex(result.address) + (result.write ? ":w" : ""), cells, reason);
}

Translations translated(const Experiment& experiment) {
  Host silent;
  return std::get<Translations>(translate_analysis().find({experiment}, silent).findings);
}

/// Without stated tables, the experiment has one policy.
Question question_on_addresses(const Experiment& experiment) {
  constexpr std::size_t most_addresses = 40;
  const MmuConfig& mmu = experiment.machine.mmu;
  const std::vector<Translation> results = translated(experiment).results;
  if (results.size() > most_addresses) fail("a quiz has at most {} addresses", most_addresses);

  Question question;
  question.header = {"address"};
  question.answer = {{"page"}, {"offset"}, {"physical"}};
  if (experiment.tables) {
    question.prompt = facts_about(mmu) + " " + translation_task;
    question.topic = "translation through stated tables";
    state_tables(experiment, question.given);
  } else {
    question.prompt =
        facts_about(mmu) +
        " For each address in turn, give the page number, the offset, and the physical "
        "address once any fault is served. Start hexadecimal numbers with 0x.";
    question.topic = "translation under " + experiment.policies.front().label();
    state_memory(experiment, question.given);
  }

  if (mmu.tlb.entries > 0) {
    question.answer.push_back({"TLB"});
    state_tlb(mmu.tlb, question.given);
  }
  for (const Translation& result : results) add_address(result, question);
  show(Translations{results}, question.working);
  return question;
}

/// Three decimals would not show a rate, so it is asked for in larger units.
Question question_on_time(const AccessTime& time) {
  std::vector<Sum> sums = sums_of(time);
  Sum& first = sums.front();
  if (std::isnan(first.value)) fail("no rate meets the time limit, so there is nothing to ask");
  if (time.highest_fault_rate)
    first = {"most faults in a million accesses", first.working, first.value * 1e6};
  if (time.lowest_tlb_hit_rate)
    first = {"lowest TLB hit rate in percent", first.working, first.value * 100};
  return question_on_sums(facts_about(time), sums);
}

/// One question for each policy, if there are faults to serve.
std::vector<Question> questions_on_addresses(Experiment experiment) {
  if (experiment.tables) return {question_on_addresses(experiment)};

  std::vector<Question> questions;
  for (const PolicyChoice& policy : experiment.policies_or({"lru"})) {
    experiment.policies = {policy};
    questions.push_back(question_on_addresses(experiment));
  }
  return questions;
}

}  // namespace

std::vector<Question> stated_questions(const Experiment& experiment) {
  if (Host silent; experiment.segments)
    return {question_on_segments(
        std::get<Segmented>(translate_analysis().find({experiment}, silent).findings))};

  std::vector<Question> questions;
  if (!experiment.workloads.empty()) questions = questions_on_addresses(experiment);

  Experiment for_sums = experiment;
  for_sums.policies.clear();  // No sum depends on them, and translate takes only one.
  const Translations found = translated(for_sums);

  if (const std::vector<Sum> sums = sums_of(found.sizes); found.shows_sizes() && !sums.empty()) {
    const std::string facts = facts_about(experiment.machine.mmu, found.sizes.pages_used);
    questions.push_back(question_on_sums(facts, sums));
  }
  if (found.time) questions.push_back(question_on_time(*found.time));

  if (questions.empty()) fail_for_want_of_workload({});
  return questions;
}

}  // namespace pagelab
