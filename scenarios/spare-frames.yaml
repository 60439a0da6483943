# Young's bound is 2(ln r - ln ln r + 1/2) with r = k/(k-h), or 2 if r is at most e.
# Change: let OPT have all but one of the frames.
name: Coins and spare frames
question: Random choices help, and so does extra memory. How much do the two give together?
workload: {generator: loop, pages: 101, length: 20000}
policies: [lru, random-mark]
frames: 100
opt_frames: [50, 80, 90, 95, 98]
expect:
  - {policy: lru, opt_frames: 98, bound: 33.33}
  - {policy: random-mark, opt_frames: 98, young_bound: 6.10, within_bound: true}

lesson:
  - title: A few frames more
    say: >
      The policy has k = {frames} frames, and OPT has h = {opt_frames}. Without coins to toss for random choices, the best bound is
      k / (k − h + 1) = {lru.bound:.1f}, and this loop drives LRU to {lru.ratio:.1f}.
    ask: What bound can be proven for random marking?
    answer: "{random-mark.young_bound:.1f}"
    why: >
      Young showed that it grows only like the logarithm of k / (k − h). With h = {opt_frames} it is {random-mark.young_bound:.1f}.
      Drag h: with many spare frames, coins add nothing that memory has not already given.
    set: {opt_frames: 98}
    holds: lru.ratio <= lru.bound
    sliders: {key: opt_frames, label: "OPT's frames, h", values: 50..99}
  - title: A logarithm of the gap
    results: {plain: {policy: lru, opt_frames: 98}, coins: {policy: random-mark, opt_frames: 98}}
    why: >
      Together they turn k / (k − h + 1) into about twice the logarithm of k / (k − h). With k = {frames} and h = {coins.opt_frames},
      LRU's bound is {plain.bound:.1f}, and Young's bound for random marking is {coins.young_bound:.1f}. On this loop their ratios are
      {plain.ratio:.1f} and {coins.ratio:.1f}.
