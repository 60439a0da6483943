# An exam question: 16-bit addresses, pages of 256 bytes, two levels, and a TLB that holds page 0x12.
# Change: ask for other addresses, such as 0x12ff and 0x3f00.
name: Address translation
question: Which physical address, or which fault, does each access give?
analysis: translate
workload:
  addresses: [0x1234, 0x3f10, 0x3f11:w, 0x8000]
mmu:
  page_size: 256
  levels: [4, 4]
  tlb: {entries: 4, ways: 2}
translate:
  page_table: {0x12: 7, 0x3f: {frame: 2, writable: false}}
  tlb: {0x12: 7}
expect:
  - {step: 1, tlb_hit: true, physical_address: 0x734}
  - {step: 2, tlb_hit: false, physical_address: 0x210}
  - {step: 3, outcome: protection fault}
  - {step: 4, outcome: page fault}

lesson:
  - title: Page and offset
    say: >
      A page has {page_size} bytes, so the last two hexadecimal digits of an address are the **offset**, and the rest is the
      page. The TLB, a small cache of translations, knows that page {page:#x} is in frame {frame}. The picture numbers
      pages in decimal, so there it is page {page}.
    ask: Which physical address does {address:#x} give? Start it with 0x.
    answer: "{physical_address:#x}"
    why: The frame takes the place of the page, and the offset stays. After a TLB hit, no table is read.
    show: machine
  - title: A walk through two levels
    say: >
      The page of {second.address:#x} is not in the TLB. Its first digit picks an entry of the root table, which points to a
      second table. Its next digit picks the entry there.
    ask: How many entries does the walk read?
    answer: "{second.walk.1.level}"
    results: {second: {step: 2}}
    why: One at each level. Tables that no present page needs do not exist, and that is what levels save.
    set: {window: 2..4}
    show: machine
  - title: Two kinds of trap
    results: {second: {step: 2}, third: {step: 3}, fourth: {step: 4}}
    why: >
      {address:#x} hits in the TLB and gives {physical_address:#x}. {second.address:#x} needs a walk, and gives
      {second.physical_address:#x}. The write to {third.address:#x} is a {third.outcome}, since its page is read-only.
      {fourth.address:#x} is a {fourth.outcome}, since its entry in the root table is not present.
    show: machine
