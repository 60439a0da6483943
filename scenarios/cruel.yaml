# The adversary uses k + 1 pages, and always asks for the one that the policy has just evicted.
# Change: give OPT fewer frames, or play another policy.
name: The cruel adversary
question: Can any deterministic policy be better than k-competitive?
analysis: adversary
adversary: {kind: cruel}
length: 8000
policies: [lru, fifo, clock, fwf]
frames: 4
opt_frames: 4
expect: {faults: 8000, ratio: {between: [3.95, 4]}}

lesson:
  - title: An enemy writes the program
    say: >
      A policy is **deterministic** if it makes no random choices, and **k-competitive** if, with k frames, it never
      faults more than about k times as often as OPT. Could one do better?


      Let an **adversary** pick the references. It has one page more than the
      {frames} that fit, and it always asks for the one that is not in memory.
    ask: The policy is LRU. Of {references} references, how many fault?
    answer: "{faults}"
    why: >
      All of them. The adversary needs only to know the rule, so this works against any deterministic policy. But look at OPT, below, on the very same string.
    set: {policies: lru, length: 21}
    show: steps
  - title: OPT on the same string
    say: >
      OPT has just faulted, and holds {frames} of the {frames+1} pages. Its next fault must be for the one that it
      has just evicted. It chose that one because it is wanted last, so the other pages that it kept will
      each be asked for first, and those are hits.
    ask: At worst, OPT faults once in every how many references?
    answer: "{frames}"
    why: >
      With k frames, OPT faults at most once in k references, while the policy faults on each. The policy's faults
      divided by OPT's is called the **ratio**. Drag k: the ratio is now {ratio:.1f}.
    set: {policies: lru, length: 2000, opt_frames: same}
    holds: [faults = references, ratio <= frames]
    sliders: {key: frames, label: "Frames, k", values: 2..12}
  - title: Nobody escapes
    why: >
      No. Against the adversary, LRU faults {lru.ratio:.1f} times as often as OPT with k = {frames} frames, and
      so does every other policy here. If it has the same memory as OPT, no deterministic policy can promise a ratio below k.
