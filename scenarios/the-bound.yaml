# LRU has k frames and OPT has h. Cut the string into phases of k different pages, and count.
# Change: give OPT all six frames, and see how little the proof then promises.
name: At most twice the faults
question: Why does LRU with 2h frames fault at most about twice as often as OPT with h?
analysis: phases
workload:
  refs: a b c b d e f g a b a c d e f g a b c b d e f e g a b c d e
policies: lru
frames: 6
opt_frames: 3
expect: {phases: 5, marking: true, opt_at_least_by_phases: 16}

lesson:
  - title: Cut the string into phases
    say: >
      With equal memory, an adversary can make LRU fault k times as often as OPT. So give LRU more:
      it has **k = {frames}** frames, and OPT has only **h = {opt_frames}**.


      To compare them on any string at all, cut the string into **phases**. A phase goes on for as long as it
      can without using more than k different pages. Take this string:


      `{scenario.workload.refs}`
    ask: How many references long is the first phase?
    answer: "{phase_lengths.0}"
    why: >
      The next reference would be one page too many, so it starts a new phase. Phases depend only on the
      string and on k, not on any policy. Drag k to cut it anew.
    holds: [phases > 1, frames > opt_frames]
    sliders: {key: frames, label: "LRU's frames, k", values: 4..6}
    show: phases
  - title: What LRU pays in a phase
    say: >
      A phase uses at most k = {frames} different pages, and LRU holds the {frames} most recently used.
    ask: Within one phase, can LRU fault twice on the same page?
    choices: [It can, It cannot]
    answer: It cannot
    why: >
      To push a page out, k other pages must be used after it. With the page itself, that is one more than a
      phase has. So each page faults at most once in a phase, and **LRU faults at most k = {frames} times**.
      Check each phase below.
    holds: [phases > 1, marking]
    sliders: {key: frames, label: "LRU's frames, k", values: 3..6}
    show: upper-bound
  - title: OPT must fault too
    say: >
      Now stand just after the first reference of a phase. OPT has h = {opt_frames}, and one frame holds that page. That
      leaves room for h − 1 = {opt_frames-1} more.


      From there up to and including the first reference of the next phase, k = {frames} other pages are asked for: the rest
      of this phase has {frames-1}, and the next phase starts with a new one.
    ask: In that stretch, at least how often must OPT fault?
    answer: "{frames-opt_frames+1}"
    why: >
      It needs {frames} pages and holds at most {opt_frames-1} of them, so **OPT faults at least
      k − (h − 1) = {frames-opt_frames+1} {frames=opt_frames:times/time}**. Knowing the future does not help: the pages do not fit.
      Below, each of
      OPT's shaded stretches starts one reference after its phase. They do not overlap, so no fault counts twice.
    holds: [phases > 1, opt_faults >= opt_at_least_by_phases]
    sliders:
      - {key: frames, label: "LRU's frames, k", values: 2..6}
      - {key: opt_frames, label: "OPT's frames, h", values: 1..6, at_most: frames}
    show: both-bounds
  - title: Divide
    say: >
      In each phase LRU faults at most k = {frames} times, and OPT at least k − h + 1 = {frames-opt_frames+1} {frames=opt_frames:times/time}.
    ask: So LRU faults at most how many times as often as OPT?
    answer: "{frames/(frames-opt_frames+1):.2f}"
    why: >
      That is the bound, **k / (k − h + 1)** = {frames} / {frames-opt_frames+1} = {frames/(frames-opt_frames+1):.2f}.
      The last phase may stop short, so LRU is allowed k extra faults, once. Drag h up to k, and the bound is k, which the
      cruel adversary reaches. Drag it down to half of k, and the bound is below two.
    at: 1
    holds: phases > 1
    sliders:
      - {key: frames, label: "LRU's frames, k", values: 2..6}
      - {key: opt_frames, label: "OPT's frames, h", values: 1..6, at_most: frames}
    show: both-bounds
  - title: Twice the memory
    say: Take a larger machine. OPT has h = {opt_frames} frames, and LRU has twice as many, k = {twice.frames}.
    ask: What is the bound?
    answer: "{twice.bound:.2f}"
    why: >
      LRU faults at most {twice.frames} times in a phase, and OPT at least {twice.frames-opt_frames+1} times. With k = 2h the
      bound is 2h / (h + 1), which stays **just under two** however large h is. The dotted line is the bound as
      k grows. It drops steeply at first, so even a few spare frames help a great deal.
    set: {analysis: run, workload: {generator: zipf, pages: 400, length: 5000}, frames: [50, 60, 75, 100, 150], opt_frames: 50}
    results: {twice: {frames: 100}}
  - title: The whole argument
    why: >
      Cut any string into phases of k different pages. LRU faults at most k times in a phase, since it keeps each
      page of the phase. OPT faults at least k − h + 1 times, since k pages are wanted and it holds at most h − 1 of
      them. So LRU faults at most k / (k − h + 1) times as often as OPT, apart from up to k faults in the last phase. With k = 2h that is
      2h / (h + 1), which is under two. Here k = {frames} and h = {opt_frames}, so the bound is
      {frames/(frames-opt_frames+1):.2f}, and in fact LRU faults {faults} times to OPT's {opt_faults}.
    show: both-bounds
