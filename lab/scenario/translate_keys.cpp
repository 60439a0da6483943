#include "lab/scenario/key_parts.hpp"
#include "mmu/types.hpp"

namespace pagelab {

namespace {

Key segment_keys() {
  return shaped(
      Shape::sections, "segments", "a segment table, from segment 0",
      {worked_out(Option::count("number", 0, 0, 65535, "left out, one more than the last")),
       {Option::size("base", 0, 0, Option::huge, "the physical address of its offset 0")},
       {Option::size("limit", 0, 0, Option::huge, "its bytes")},
       {Option::choice("grows", {"up", "down"}, "down is a stack, which ends just below its base")},
       {Option::flag("writable", true, "whether writes are permitted")},
       shaped(Shape::open, "page_table", "in place of a base: its present pages, as PAGE: FRAME")});
}

}  // namespace

Key translate_keys() {
  return shaped(
      Shape::section, "translate",
      "for translate: a fixed state in place of demand paging, and questions on its sizes",
      {shaped(Shape::open, "page_table",
              "the present pages, as PAGE: FRAME or PAGE: {frame: FRAME, writable: false}"),
       shaped(Shape::open, "tlb", "the TLB's contents in the same form, oldest first"),
       shaped(Shape::section, "entry", "the bits of a raw entry, counted from 0",
              {{Option::text("valid", "a bit")},
               {Option::text("frame", "a range such as 0..30")},
               {Option::text("writable", "a bit, if there is one")},
               {Option::text("user", "a bit without which an access is a protection fault")},
               {Option::text("leaf",
                             "a bit, or a range of them, that ends the walk with a large page")}}),
       {Option::choice("byte_order", {"little", "big"},
                       "whether the lowest or the highest byte of an entry comes first")},
       segment_keys(),
       {Option::count(
           "segment_bits", 0, 0, 16,
           "so many top bits of an address pick its segment; without them, write (1,60)")},
       {Option::price("time_limit",
                      "find the highest fault rate, or the lowest TLB hit rate, that keeps the "
                      "access time within this")},
       shaped(Shape::many, "entries", "a one-level table as raw entries, from page 0"),
       {Option::text("root", "the frame of the root table in the memory")},
       shaped(Shape::open, "memory",
              "frames' bytes in hexadecimal: FRAME: BYTES, or a file or text of lines such "
              "as page 3: 7f7f, or of an address and words"),
       worked_out(Option::count(
           "pages_used", 1, 1, Option::huge,
           "find the bytes of all the tables that so many pages in a row need, from page 0")),
       shaped(
           Shape::section, "rates",
           "find the effective access time from kernel.costs and these shares of all accesses",
           {{Option::real("tlb_hit", 0, 0, 1, "those that hit in the TLB")},
            {Option::real("fault", 0, 0, 1, "those that fault")},
            {Option::real("dirty", 0, 0, 1, "the share of the faults that also pay swap_out")}})});
}

}  // namespace pagelab
