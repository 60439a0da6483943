# With h = k, LRU can fault k times as often as OPT. With k = 2h, at most about twice as often.
# Change: try the loop that hurts most, which has one page more than k.
name: Online with k frames against the optimum with h
question: How much extra memory makes up for not knowing the future?
workload: {generator: zipf, pages: 200, alpha: 0.9, length: 100000}
policies: [lru, fifo, clock]
frames: [16, 32, 64]
opt_frames: 16
expect:
  - {frames: 16, bound: 16, within_bound: true}
  - {frames: 64, ratio: {between: [0, 1]}, within_bound: true}

lesson:
  - title: The same memory
    say: >
      A real policy is **online**: it decides as it goes, without the future. The bound k / (k − h + 1) is for its
      worst string. This **workload**, or string, is more like a real program: a few of its {scenario.workload.pages} pages are very popular. With k = h = {frames}, the bound is {bound}.
    ask: How many times as often as OPT does LRU really fault?
    answer: "{ratio:.1f}"
    why: Only {ratio:.1f} times. The bound is a promise, and not a forecast.
    set: {policies: lru, frames: 16}
  - title: Buy your way out
    say: >
      OPT knows the future, has h = {opt_frames}, and faults {opt_faults:,} times. Twice the memory promises at most
      twice the faults. To be as good as OPT may take more.
    ask: How many frames does LRU need to fault no more than that?
    answer: "{match.matches_opt.0.frames}"
    results: {match: {set: {analysis: curve, frames: 1..200}}}
    why: >
      **{match.matches_opt.0.frames} frames** match OPT's {opt_frames} on this workload. Drag k and h. Now LRU has
      k = {frames} and faults {faults:,} times, a ratio of {ratio:.2f}. The theorem allows
      k / (k − h + 1) = {frames} / {frames-opt_frames+1} = {bound:.2f}.
    set: {policies: lru, frames: 32}
    holds: ratio <= bound
    sliders:
      - {key: frames, label: "LRU's frames, k", values: 2..128}
      - {key: opt_frames, label: "OPT's frames, h", values: 1..64, at_most: frames}
  - title: The program that hurts most
    say: >
      A loop over {scenario.workload.pages} pages is the worst case for LRU with k = {frames} frames. OPT has
      h = {opt_frames}, so the bound is {bound:.2f}.
    ask: How near does the loop come?
    choices: [Nowhere near it, Almost all the way]
    answer: "{ratio/bound > 0.9:Nowhere near it/Almost all the way}"
    why: >
      Its ratio is {ratio:.2f}. Any gap to the bound comes from OPT's first faults, which count for less the longer the loop runs. So the bound
      cannot be improved. Drag h, and the ratio follows it.
    set: {policies: lru, frames: 32, workload: {generator: loop, pages: 33, length: 20000}}
    holds: ratio > 0.9 * bound
    sliders: {key: opt_frames, label: "OPT's frames, h", values: 1..32}
  - title: Memory in place of foresight
    results:
      match: {set: {analysis: curve, policies: lru, frames: 1..200}}
      twice: {policy: lru, frames: 32}
    why: >
      On this workload LRU needs {match.matches_opt.0.frames} frames to match OPT with {opt_frames}, which is
      {match.matches_opt.0.frames/opt_frames:.1f} times the memory. On any workload at all, LRU with k frames
      faults at most k / (k − h + 1) times as often as OPT with h. That is {bound} with equal memory, but only
      {twice.bound:.2f} with twice as much, where the real ratio is {twice.ratio:.2f}.
    set: {policies: lru, frames: [16, 18, 20, 24, 32, 40, 48, 64]}
