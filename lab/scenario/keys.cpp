#include "lab/scenario/keys.hpp"

#include "analysis/adversaries/adversary.hpp"
#include "analysis/ratio/ratio.hpp"
#include "kernel_sim/config.hpp"
#include "lab/scenario/key_parts.hpp"
#include "workloads/traces/trace.hpp"

namespace pagelab {

namespace {

Key mmu_keys() {
  const Key tlb = shaped(
      Shape::section, "tlb", "a TLB in front of the page table",
      {{Option::count("entries", 0, 0, 1 << 20, "translations held; 0 is no TLB")},
       {Option::count("ways", 0, 0, 1 << 20, "entries in a set; 0 is fully associative")},
       {Option::choice("policy", {"lru", "fifo", "random"}, "which entry of a set is replaced")},
       {Option::flag("asid", false, "tag entries by process, and do not flush on a switch")},
       shaped(Shape::many, "preload", "resident pages that start in it, oldest first")});
  return shaped(
      Shape::section, "mmu", "the hardware",
      {shaped(Shape::many, "page_size", "bytes, up to 1GiB; 4KiB unless given. A list is swept"),
       shaped(Shape::many, "levels",
              "a radix page table: index bits for each level, x86-32, x86-64, sv39, or auto for "
              "tables that each fill a page"),
       {Option::count("address_bits", 0, 0, 64,
                      "bits in a virtual address; 0 is what the levels add up to")},
       {Option::count("physical_bits", 0, 0, 64, "for translate: bits in a physical address")},
       {Option::count("entry_size", 0, 0, 64,
                      "bytes in a page-table entry; 0 is 4 up to 32 address bits, else 8")},
       tlb});
}

Key kernel_keys() {
  Key costs = shaped(Shape::section, "costs",
                     "the price of each event, in any one unit, or each with a unit from ns to s");
  for (const EventName& event : event_names)
    costs.children.push_back({Option::price(event.cost, event.help)});
  costs.children.push_back({Option::price("tlb", "a TLB lookup")});
  costs.children.push_back({Option::price("walk", "reading one page-table entry")});
  costs.children.push_back(
      {Option::price("disk_request", "a request to the disk, beside its pages")});
  const Key daemon = shaped(
      Shape::section, "daemon", "a page-out daemon, which frees frames before they are needed",
      {{Option::count("low", 0, 0, max_frames, "it wakes when fewer frames are free")},
       {Option::count("high", 0, 0, max_frames, "and evicts until so many are")},
       {Option::count("cluster", 1, 1, max_frames, "dirty pages that it writes in one request")}});
  const LoadControlConfig usual;
  const Key load_control = shaped(
      Shape::section, "load_control", "suspends processes under a timed schedule",
      {{Option::choice("by", {"none", "working-set", "pff"},
                       "the sum of working sets, or the fault frequency")},
       {Option::count("tau", usual.window, 1, 1e8, "references over which either is measured")},
       {Option::real("high", usual.high, 0, 1, "pff suspends a process above this fault rate")},
       {Option::real("low", usual.low, 0, 1, "pff resumes a process below this fault rate")}});
  return shaped(
      Shape::section, "kernel", "the operating system",
      {{Option::flag("first_touch_dirty", false, "a page is dirty when first zeroed")},
       {Option::flag("restart", false,
                     "after a fault the access starts again, and is translated a second time")},
       {Option::choice("scope", {"global", "local"}, "whether a victim may be any process's page")},
       {Option::choice("allocation", {"equal", "proportional", "stated"},
                       "how local scope divides the frames; stated if a process has frames")},
       {Option::count("quantum", SchedulerConfig().quantum, 1, Option::huge,
                      "references in a process's turn")},
       {Option::choice("schedule", {"fixed", "timed"},
                       "timed makes a process wait for the disk while others run")},
       {Option::path("backing_store",
                     "a file with the address space's bytes; it is never written")},
       worked_out(Option::choice(
           "backing", {"anonymous", "file"},
           "the pages of a process without areas; left out, file only with read_ahead")),
       {Option::count("read_ahead", 0, 0, 65536, "further pages that a fault reads from the disk")},
       {Option::flag("read_around", false, "read ahead and map around a fault as Linux does")},
       {Option::count("reclaim_batch", 1, 1, 65536, "frames that linux and mglru free in one go")},
       {Option::text("swap", "its slots, or its size such as 64MiB; no limit unless given")},
       daemon,
       costs,
       load_control});
}

Key preload_keys() {
  return shaped(
      Shape::rows, "preload",
      "pages resident at the start, oldest first, or the rows of a table. OPT holds the last h",
      {{Option::text("page", "its number or name")},
       worked_out(Option::count("frame", 0, 0, max_frames - 1,
                                "its physical frame; left out, the lowest unused")),
       worked_out(Option::real("loaded", 0, -Option::huge, Option::huge,
                               "the time that orders FIFO and its kin; left out, the rows' order")),
       worked_out(Option::real("used", 0, -Option::huge, Option::huge,
                               "the time that orders LRU and its kin; left out, the rows' order")),
       worked_out(Option::count("age", 0, 0, Option::huge,
                                "in place of used: events since its last use, which is 0 for the "
                                "event just before the first reference")),
       {Option::flag("referenced", false, "its R bit")},
       {Option::flag("modified", false, "its M bit")}});
}

Key process_keys() {
  Key areas = shaped(
      Shape::sections, "areas", "its legal pages; all pages unless given, and none for []",
      {{Option::text("pages", "a range such as 0..15")},
       {Option::flag("writable", true, "whether writes are permitted")},
       {Option::flag("file", false, "backed by a file, not by swap")},
       {Option::flag("private", false, "a file's page goes to swap once it is written")},
       {Option::text("shared", "a name, true or false; areas of one name hold the same pages")}});
  areas.may_be_empty = true;
  return shaped(
      Shape::sections, "processes", "the processes at the start",
      {{Option::text("name", "its position, from 0, unless given")},
       areas,
       {Option::count("size", 0, 0, Option::huge,
                      "its weight under proportional allocation; 0 is the pages in its areas")},
       {Option::count("frames", 0, 0, max_frames, "its stated allocation")},
       shaped(Shape::workload, "workload",
              "its own references, in place of the scenario's workload")});
}

Key lesson_keys() {
  const Key sliders =
      shaped(Shape::sections, "sliders", "values that the reader can drag",
             {{Option::text("key", "the dotted key that it sets")},
              {Option::text("label", "its name on the page")},
              shaped(Shape::many, "values", "whole numbers: a list, or a range such as 1..8"),
              {Option::text("at_most", "a key, such as frames, whose value it may not pass")}});
  return shaped(
      Shape::sections, "lesson", "steps for the page. The last one's why answers the question",
      {{Option::text("title", "its heading")},
       {Option::text("say", "what the reader sees first. All text takes placeholders")},
       {Option::text("ask", "a question on which the reader makes a prediction")},
       shaped(Shape::many, "choices", "a list to pick from; without it, the answer is a number"),
       {Option::text("answer", "the right one")},
       {Option::text("why", "what the reader sees after predicting")},
       shaped(Shape::open, "set",
              "changes to the scenario for this step, by dotted key; null removes one"),
       shaped(Shape::open, "results",
              "names for results, as in {big: {frames: 8}}. With a set of its own, one has its own "
              "run"),
       sliders,
       shaped(Shape::many, "holds", "conditions that must be true wherever the sliders are"),
       {Option::choice("show",
                       {"chart", "table", "steps", "machine", "given", "phases", "upper-bound",
                        "both-bounds", "nothing"},
                       "the picture")},
       {Option::count("chart", 1, 1, 12, "which of the charts")},
       {Option::count("at", 0, 0, 5000, "the steps that are shown before the prediction")}});
}

std::vector<Key> command_keys() {
  return {
      {Option::text("against", "for ratio and grade: the other policy")},
      {Option::count("length", 0, 0, max_attack_length,
                     "for adversary and ratio: references to make; 0 is enough to show the ratio")},
      shaped(Shape::section, "adversary", "for adversary",
             {{Option::choice("kind", names_of(adversaries()), "the construction")}}),
      shaped(Shape::section, "ratio", "for ratio",
             {{Option::count("max_states", 1'000'000, 1, 1e9, "the state limit")},
              shaped(Shape::open, "graph",
                     "each request is the last page or a neighbour: path, cycle, complete, or "
                     "edges such as [[1, 2], [2, 3]]"),
              {Option::count(
                  "pages", 0, 0, AccessGraph::most_pages,
                  "of the graph; 0 is k + 1. Without a graph, any of so many pages can come")}}),
      shaped(Shape::section, "curve", "for curve",
             {{Option::count("tau", 0, 0, Option::huge,
                             "the working set's window; 0 is chosen from the trace's length")},
              {Option::real("sample", 1, 1e-6, 1, "estimate from this share of the pages")}}),
      translate_keys(),
      shaped(
          Shape::section, "quiz", "for quiz and grade",
          {{Option::choice(
               "kind", {"grid", "translate", "table", "sizes", "access-time", "stated", "segments"},
               "fill in frame grids, translate addresses, pick victims from a table, size a page "
               "table, find an access time, answer what translate does for this very scenario, or "
               "translate through segments")},
           {Option::count("exercises", 1, 1, 20, "reference strings or page tables")},
           {Option::count("length", 14, 4, 60, "references in a string")},
           {Option::count("pages", 0, 0, 26, "distinct pages in a string; 0 is frames + 2")},
           {Option::flag("belady", false, "make FIFO fault more with one more frame")},
           {Option::text("student", "an id, which gives each student their own exercises")},
           {Option::count("variants", 1, 1, 500, "versions of the quiz in a Moodle file")}}),
      grade_keys(),
      program_keys()};
}

Key root_keys() {
  Key root = shaped(
      Shape::section, "scenario", "a pagelab scenario",
      {{Option::count("version", 1, 1, 1, "of the scenario format")},
       {Option::text("name", "a title")},
       {Option::text("question", "printed above the results")},
       shaped(Shape::open, "facts", "figures from elsewhere for a lesson to quote, as NAME: VALUE"),
       {Option::choice("analysis",
                       {"run", "curve", "phases", "adversary", "ratio", "translate", "bench"},
                       "what running this file does")},
       shaped(Shape::workload, "workload", "where the references come from"),
       shaped(Shape::workloads, "workloads", "several workloads, to sweep"),
       shaped(Shape::policies, "policies",
              "names, each perhaps with options: clock:load_bit=0 or {name: clock, load_bit: 0}"),
       shaped(Shape::many, "frames",
              "k: a number, a list, a range such as 1..64, a size such as 16MiB, or a share of the "
              "distinct pages such as 10%"),
       shaped(Shape::many, "opt_frames",
              "h: the same forms, or same for h = k. Pairs with h > k are skipped"),
       worked_out(Option::real("write_cost", 0, 0, 1e6,
                               "the price of a write-back, where a fault costs 1")),
       preload_keys(),
       shaped(Shape::many, "free_frames",
              "in the order in which they are taken. Without frames, k is these and the preload"),
       {Option::text(
           "hand",
           "the frame at which a policy's hand starts; it then goes up through the frames")},
       shaped(Shape::many, "seed",
              "for generators and randomized policies; 1 unless given. A list or range is swept"),
       {Option::count("trials", 1, 1, 1e6, "runs of each randomized policy on the same input")},
       {Option::flag("count_fills", true, "count faults that fill a free frame")},
       {Option::flag("flush_at_end", false,
                     "pages that are dirty at the end count as write-backs")},
       {Option::count("warmup", 0, 0, Option::huge,
                      "references that are simulated first and not counted")},
       {Option::count("every", 0, 0, Option::huge, "also count for each so many references")},
       {Option::flag("steps", false, "show each reference")},
       {Option::text("window", "the steps to show, such as 100..200")},
       {Option::choice("grid", {"frames", "policy"},
                       "the order of a grid's rows: by frame, or as the policy's stack or queue")},
       {Option::text("explain",
                     "a number of faults; pagelab names the conventions under which it is right")},
       mmu_keys(),
       kernel_keys(),
       process_keys(),
       shaped(Shape::many, "copies", "run this many of each process. A list or range is swept"),
       shaped(Shape::open, "sweep",
              "KEY: VALUES for any keys, or options of policies; every combination runs, the last "
              "fastest"),
       shaped(Shape::many, "plot",
              "the fields of a result to draw against the swept keys, or arithmetic on them"),
       shaped(Shape::open, "expect", "values that the results must have"),
       lesson_keys()});
  for (Key& key : command_keys()) root.children.push_back(std::move(key));
  return root;
}

}  // namespace

const Key& scenario_keys() {
  static const Key root = root_keys();
  return root;
}

const Key& workload_keys() {
  static const Key keys = [] {
    Key all = shaped(
        Shape::section, "workload", "one source of references",
        {shaped(Shape::many, "refs", "page numbers or names; 3w and A:w are writes"),
         shaped(Shape::many, "addresses", "virtual addresses; 0x1a2:w is a write"),
         shaped(Shape::many, "events",
                "a list of: pages, switch NAME, fork NAME, exit, read ADDRESS, write ADDRESS BYTE"),
         {Option::path("trace", "a trace, relative to the scenario; - is standard input")},
         {Option::text("generator",
                       "its options stand beside it, or follow it as in zipf:pages=1000")},
         shaped(Shape::workloads, "sequence", "workloads one after another"),
         shaped(Shape::workloads, "mix", "workloads interleaved at random until all have ended"),
         {Option::real("weight", 1, 1e-9, 1e9, "its share of a mix")},
         {Option::text("name", "its label in results")},
         {Option::text("mask", "a number that is ANDed with each address")},
         {Option::choice("repeats", {"keep", "merge"},
                         "merge makes a run of references to one page a single one")},
         {Option::count("limit", 0, 0, Option::huge,
                        "use only this many references, after merging; 0 is all")}});
    for (const Option& option : trace_options()) all.children.push_back({option});
    return all;
  }();
  return keys;
}

Words trace_keys() {
  Words names = names_of(trace_options());
  names.insert(names.end(), {"mask", "repeats"});
  return names;
}

const Words& source_keys() {
  static const Words names{"refs", "addresses", "events", "trace", "generator", "sequence", "mix"};
  return names;
}

}  // namespace pagelab
