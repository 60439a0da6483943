# An exam question: the table is all that is known, and the next address is on a page that is not in it.
# Change: start the hand at another frame with --set hand=9, or ask for --addresses "0x17ca 0x10".
name: A stated table
question: Which page leaves under each policy, and which physical address is read?
preload:
  - {page: 0, frame: 7, loaded: 112, used: 281, referenced: 1, modified: 0}
  - {page: 1, frame: 4, loaded: 230, used: 244, referenced: 1, modified: 1}
  - {page: 2, frame: 2, loaded: 140, used: 270, referenced: 0, modified: 1}
  - {page: 3, frame: 9, loaded: 165, used: 259, referenced: 0, modified: 0}
mmu: {page_size: 1KiB}
workload: {addresses: 0x17ca}
policies: [fifo, lru, nru, clock]
steps: true
expect:
  - {policy: fifo, steps.0.victim: 0, steps.0.physical_address: 0x1fca}
  - {policy: lru, steps.0.victim: 1, writebacks: 1}
  - {policy: nru, steps.0.victim: 3}
  - {policy: clock, steps.0.victim: 2}
