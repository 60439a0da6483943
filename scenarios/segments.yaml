# Each segment is one stretch of physical memory, with a base and a limit.
# Change: make segment 1 longer, so that (1,60) is legal.
name: Segments
question: Which physical address, or which fault, does each pair of a segment and an offset give?
analysis: translate
workload:
  addresses: (0,75) (1,60) (2,10):w
translate:
  segments:
    - {base: 400, limit: 120}
    - {base: 900, limit: 50}
    - {base: 1500, limit: 300, writable: false}
expect:
  - {step: 1, physical_address: 475}
  - {step: 2, outcome: segmentation fault}
  - {step: 3, outcome: protection fault}

lesson:
  - title: Base and limit
    say: >
      A program's code, data and stack can each be a **segment**, of any size. An address is a segment's number and an
      offset. Segment {segment} starts at {base}, and has {limit} bytes.
    ask: Which physical address does offset {offset} of that segment give?
    answer: "{physical_address}"
    why: The offset is below the limit, so it is added to the base. With pages, a frame's number would only be put before it.
    show: machine
  - title: Past the limit
    say: Segment {segment} starts at {base}, and has {limit} bytes.
    ask: What does offset {offset} give?
    choices: [a physical address, a page fault, a segmentation fault]
    answer: a {outcome}
    why: What lies past the limit belongs to someone else. The kernel has nothing to load, so it ends the program.
    set: {window: 2..3}
    show: machine
  - title: Segments of pages
    say: >
      Stretches of any size leave holes between them. So give each segment a page table, with pages of
      {scenario.mmu.page_size} bytes. Page {page} of segment {segment} is in frame {frame}.
    ask: Which physical address does offset {offset} give?
    answer: "{physical_address}"
    why: The limit is checked first. Then the offset is split, into page {page} and {page_offset} bytes within it.
    set:
      workload: {addresses: "(0,300) (0,10)"}
      mmu.page_size: 256
      translate.segments: [{limit: 600, page_table: {1: 7}}]
    show: machine
  - title: Two checks, then a sum
    results: {second: {step: 2}, third: {step: 3}}
    why: >
      Offset {offset} of segment {segment} is at {physical_address}. Offset {second.offset} of segment {second.segment} is past its
      limit of {second.limit}, which is a {second.outcome}. The write to segment {third.segment} is a {third.outcome}, since that segment is read-only.
    show: machine
