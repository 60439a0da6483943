#include "lab/scenario/key_parts.hpp"

namespace pagelab {

namespace {

Key line_keys(std::string name, std::string help) {
  return shaped(Shape::rows, std::move(name), std::move(help),
                {{Option::text("line", "its template")},
                 {Option::text("when", "a condition, such as hit or not tlb_hit")},
                 worked_out(Option::choice(
                     "for", {"page_table", "pages", "frames", "tlb", "memory", "processes"},
                     "a list; the line comes once for each of its items"))});
}

}  // namespace

Key grade_keys() {
  return shaped(
      Shape::section, "grade", "for grade",
      {{Option::choice("credit", {"whole", "cells", "prefix", "lines"},
                       "a question earns all or nothing, the share of its cells that are "
                       "right, or that of its steps before the first mistake. With lines, a "
                       "program earns the share of its lines that are right")},
       {Option::real("time_limit", 10, 0.01, 3600,
                     "seconds of processor time for each check of a student's code")},
       worked_out(Option::real("total_time", 540, 1, 1e6,
                               "seconds on the clock for a whole submission; left out, 540 for "
                               "Gradescope and else no limit")),
       {Option::size("memory_limit", 512 << 20, 1 << 20, 1e12,
                     "bytes for each check of a student's code")},
       shaped(Shape::open, "points",
              "a total, or POLICY: POINTS; checks share them evenly. Otherwise each is worth 1"),
       shaped(Shape::open, "hidden",
              "checks that students do not see: true, or a list of workloads, policies, numbers of "
              "frames or maps such as {policy: lru, frames: 8}"),
       {Option::choice("show_hidden", {"never", "after_due_date", "after_published"},
                       "when Gradescope shows students the hidden checks")},
       worked_out(Option::choice(
           "sees", {"bits", "references", "future"},
           "the most that a plug-in may see; left out, future only against an offline policy")),
       {Option::text("beat", "a policy that a plug-in has to beat, in place of 'against'")},
       shaped(Shape::many, "allow", "further folders that students' code may read"),
       {Option::flag("confine", true, "keep students' code from your files and from the network")},
       {Option::text("user", "the account under which root builds and runs students' code")}});
}

Key program_keys() {
  return shaped(
      Shape::section, "program", "for grade: a whole program that students write",
      {{Option::text("build", "a command for sh, run once in a copy of the submission")},
       {Option::text("run", "the command for each check, such as ./sim {trace} {frames} {policy}")},
       shaped(Shape::open, "names",
              "what the program calls each policy, as POLICY: NAME or POLICY: [WORD, WORD]"),
       shaped(Shape::many, "provide", "the course's files, copied over the submission's"),
       {Option::text("format",
                     "the trace format of its references; pages unless given, and same for the "
                     "trace as it is")},
       {Option::text("reference", "or a template for one reference, with its line end")},
       {Option::text("input", "a template for the whole input, where {refs} is the references")},
       {Option::text(
           "input_file",
           "a fixed name for the input's file, {trace}; with {process}, a file for each")},
       {Option::text("output_file", "a file to read in place of standard output")},
       {Option::text("none", "what it prints where there is no victim; any word unless given")},
       line_keys("prints", "lines that the output must hold, such as faults: {faults}"),
       line_keys("each_step", "lines that it must print for each reference, in order"),
       line_keys("each_fault", "the same for each fault"),
       line_keys("each_eviction", "the same for each eviction")});
}

}  // namespace pagelab
