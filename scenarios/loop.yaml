# In a loop, the least recently used page is the very next one needed.
# Change: give it one more frame.
name: A loop against LRU
question: A program loops over 50 pages and has 49 frames. Which policy would you want?
workload: {generator: loop, pages: 50, length: 10000}
policies: [lru, fifo, mru, random, opt]
frames: 49
expect:
  - {policy: lru, hits: 0}
  - {policy: fifo, hits: 0}
  - {policy: mru, faults: 253}
  - {policy: opt, faults: 253}

lesson:
  - title: One page too many
    say: Start small. A program goes round and round {scenario.workload.pages} pages, and has {frames} {frames=1:frames/frame} under LRU.
    ask: Of its {references} references, how many fault?
    answer: "{faults}"
    why: >
      In a loop, the page that has been idle for longest is the very next one needed. So LRU always evicts
      the worst page there is. Drag the slider: once the loop fits, only its first lap faults.
    set: {policies: lru, workload.pages: 4, workload.length: 16, frames: 3}
    holds: frames < scenario.workload.pages or faults = scenario.workload.pages
    sliders: {key: frames, label: Frames, values: 1..5}
    show: steps
  - title: Do the opposite
    say: MRU evicts the **most** recently used page. On ordinary programs that is a poor rule.
    ask: Which does better on this loop?
    choices: [LRU, MRU]
    answer: "{mru.faults < lru.faults:LRU/MRU}"
    why: MRU faults {mru.faults} times, and OPT {opt.faults}. The page just used is the one wanted last.
    set: {policies: [lru, mru, opt], workload.pages: 4, workload.length: 16, frames: 3}
    show: steps
  - title: No rule is always right
    why: >
      For the large loop of {scenario.workload.pages} pages you would want MRU too: it faults {mru.faults} times, where OPT faults {opt.faults} times and LRU
      {lru.faults:,}. Even a random victim gives only {random.faults}. Each rule is a bet on the future, and a loop
      is the program on which LRU's bet always loses.
