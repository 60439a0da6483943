# int a[128][128] is stored row by row, and here one row fills one page.
# Change: how many frames does column order need to catch up?
name: Row order against column order
question: Two loops write the same 16,384 words. Why does one fault 128 times as often?
workload: {generator: matrix-walk}
sweep: {workload.order: [row, column]}
mmu: {page_size: 512}
policies: lru
frames: 8
expect:
  - {workload.order: row, faults: 128}
  - {workload.order: column, faults: 16384}

lesson:
  - title: Along the rows
    say: A matrix is stored row by row, and here each row fills one page. A loop writes all {references:,} words, row by row.
    ask: It has {frames} frames. How often does it fault?
    answer: "{faults}"
    why: Once for each row. It is done with a page before it touches the next.
    set: {workload.order: row}
    show: table
  - title: Down the columns
    say: Swap the two loops, so that it goes down each column in turn.
    ask: With {frames} frames, how often does it fault now?
    answer: "{faults}"
    why: >
      Each step is on another page, and it comes back only after all the others. That is a loop, LRU's worst case. Drag the
      slider: nothing helps until the whole matrix fits. With {frames} frames it faults {faults:,} times.
    set: {workload.order: column}
    holds: faults = references or evictions = 0
    sliders: {key: frames, label: Frames, values: [8, 32, 64, 127, 128]}
    show: table
  - title: Order is everything
    results: {rows: {workload.order: row}, columns: {workload.order: column}}
    why: >
      Row order uses all of a page while it is in memory, and faults {rows.faults} times. Column order uses one word of a
      page, and returns after it has been evicted, so it faults {columns.faults:,} times. No policy can mend that as well
      as the programmer can.
