# Silberschatz, Galvin and Gagne's reference string. Draw the three grids by hand first.
# Change: try one more frame, and then add clock to the policies.
name: The textbook string
question: How many faults do FIFO, LRU and OPT take with three frames, and why does each page leave?
workload:
  refs: 7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1
policies: [fifo, lru, opt]
frames: 3
steps: true
expect:
  - {policy: fifo, faults: 15}
  - {policy: lru, faults: 12}
  - {policy: opt, faults: 9}

lesson:
  - title: First in, first out
    say: The simplest policy, FIFO, evicts the page that has been in memory for longest.
    ask: Page {steps.4.page} is a hit, and then page {steps.5.page} faults. Which page leaves for it?
    answer: "{steps.5.victim}"
    why: >
      FIFO evicts page {steps.5.victim}, although it was used a moment ago. It pays at the very next step.
    set: {policies: fifo}
    show: steps
    at: 5
  - title: Least recently used
    say: LRU bets that what was used lately will be used again. It evicts the page that has been idle for longest.
    ask: It is the same moment. Which page does LRU evict for page {steps.5.page}?
    answer: "{steps.5.victim}"
    why: LRU keeps the page that was just used, so the next step is a hit.
    set: {policies: lru}
    show: steps
    at: 5
  - title: If you knew the future
    say: >
      OPT reads ahead along the top, and evicts the page whose **next use is furthest away**. No real
      system can, but no policy has fewer faults. So OPT is the yardstick.
    ask: Page {steps.7.page} faults next. Which page does OPT evict?
    answer: "{steps.7.victim}"
    why: >
      The other pages in memory are both wanted sooner than page {steps.7.victim}. LRU would have kept it,
      since it was used last.
    set: {policies: opt}
    show: steps
    at: 7
  - title: The race
    say: With {frames} {frames=1:frames/frame}, FIFO faults {fifo.faults} times on `{scenario.workload.refs}`, and OPT {opt.faults} times.
    ask: How often does LRU fault?
    answer: "{lru.faults}"
    why: Drag the slider. With very few frames there is no choice to make, and with many there is no need.
    holds: opt.faults <= lru.faults
    sliders: {key: frames, label: Frames, values: 1..7}
  - title: Three rules
    why: >
      With {frames} {frames=1:frames/frame}, FIFO takes {fifo.faults} faults, LRU {lru.faults} and OPT {opt.faults}. Under FIFO
      a page leaves because it came first, under LRU because it has been idle for longest, and under OPT
      because it is wanted last. The gap of {lru.faults-opt.faults} between LRU and OPT is the price of not
      knowing the future.
