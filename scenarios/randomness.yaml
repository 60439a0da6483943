# This adversary knows each policy's rule but cannot see its coins.
# Change: let it watch the coins, with the kind cruel and one trial.
name: Why randomness helps
question: Marking is 8-competitive with 8 frames. How much does a random choice of victim save?
analysis: adversary
adversary: {kind: harmonic}
policies: [mark, random-mark, online-min]
frames: 8
length: 4000
trials: 20
expect:
  - {policy: mark, ratio: {between: [7.6, 8]}}
  - {policy: random-mark, ratio: {between: [2.55, 2.85]}}  # H_8 is 2.72.
  - {policy: online-min, ratio: {between: [2.55, 2.85]}}

lesson:
  - title: Hide your hand
    say: >
      The cruel adversary wins because it knows which page is missing. Random marking tosses coins: it evicts a **random** page of
      those that the phase has not used. With k = {frames}, plain marking has a ratio of {mark.ratio:.1f}.
    ask: The adversary knows the rule, but not the coins. What ratio can it force now?
    answer: "{random-mark.ratio:.1f}"
    why: >
      With u unmarked pages, its best guess is missing one time in u. A phase so costs the harmonic number
      H(k), which grows like ln k. Drag k, and see the gap widen.
    set: {policies: [mark, random-mark], length: 2000, trials: 10}
    holds: random-mark.ratio < mark.ratio
    sliders: {key: frames, label: "Frames, k", values: 2..16}
  - title: From k to ln k
    why: >
      Against an adversary that cannot see the coins, the ratio with {frames} frames falls from {mark.ratio:.1f} to
      {random-mark.ratio:.1f}, which is about the harmonic number H(k). No randomized policy does better than H(k).
      Random marking stays within twice that on every input, and OnlineMin within H(k) itself.
