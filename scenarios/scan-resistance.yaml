# A backup reads each page once, while a database keeps using 80 pages.
# Change: how many frames does LRU need to do as well? Show the curve.
name: Scan resistance
question: The hot pages fit in memory. Why does LRU lose them, and how do the others keep them?
workload:
  mix:
    - {generator: uniform, pages: 80, length: 20000}
    - {generator: scan, first: 1000, length: 20000}
policies: [lru, clock, 2q, arc, lirs, sieve, s3-fifo, opt]
frames: 100
expect:
  - {policy: opt, faults: 20080}
  - {policy: lru, faults: {between: [28000, 32000]}}
  - {policy: arc, faults: {between: [20080, 20500]}}

lesson:
  - title: A backup runs
    say: >
      A database keeps using {scenario.workload.mix.0.pages} hot pages, and has {frames} frames. Meanwhile a backup reads
      {scenario.workload.mix.1.length:,} other pages, once each.
    ask: The backup's pages must fault. Do the hot pages stay in memory under LRU?
    choices: [They stay, They keep being evicted]
    answer: "{lru.faults > opt.faults*1.1:They stay/They keep being evicted}"
    why: >
      Each page of the backup counts as recently used, and pushes a hot page towards the door. With {frames} frames LRU
      faults {lru.faults-opt.faults:,} times more than it must. Drag to see how much memory it takes to hide that.
    set: {policies: [lru, opt]}
    holds: lru.faults >= opt.faults
    sliders: {key: frames, label: Frames, values: [100, 150, 200, 300, 400, 600]}
  - title: Make a page prove itself
    why: >
      LRU treats a page that was used once like one that is used all the time, so the scan pushes hot pages out, and it
      faults {lru.faults:,} times. ARC ({arc.faults:,}), LIRS ({lirs.faults:,}) and their kin keep new pages on probation until
      they are used again. That brings them near OPT's {opt.faults:,}.
