# Pages have 8 bytes, and an entry is one byte: a valid bit, and then a frame. The directory is in frame 2.
# Change: ask for other addresses with --addresses "0x0b 0x1ff".
name: A memory dump
question: Which byte does each address fetch, and where does a walk end early?
analysis: translate
mmu: {page_size: 8, levels: [3, 3], entry_size: 1}
translate:
  entry: {valid: 7, frame: 0..6}
  root: 2
  memory: |
    page 0: 11 05 1c 0e 00 13 07 1a
    page 1: 7f 84 7f 7f 7f 80 7f 7f
    page 2: 81 7f 7f 85 7f 7f 7f 7f
    page 3: 0c 19 02 1d 16 08 10 03
    page 4: 1e 0a 14 06 1b 01 0f 17
    page 5: 7f 7f 83 7f 7f 7f 7f 7f
workload:
  addresses: [0x0a, 0xd5, 0x48, 0xc0]
expect:
  - {step: 1, physical_address: 0x22, value: 0x14}
  - {step: 2, physical_address: 0x1d, value: 0x08}
  - {step: 3, outcome: page fault}
  - {step: 4, outcome: page fault}
