# The search tries every input, up to renaming pages, so these ratios are exact.
# Change: make a table, with ranges for frames and opt_frames.
name: One bit, and the worst case
question: Courses differ on whether a page loads with R set. Does it matter?
analysis: ratio
policies: [clock, {name: clock, load_bit: 0}]
frames: 4
expect:
  - {policy: clock, ratio: 4}
  - {policy: "clock:load_bit=0", ratio: 7}

lesson:
  - title: Search every input
    say: >
      Clock passes over a page whose R bit is set, and clears the bit. A new page starts with R set. A search
      through every input finds its worst ratio against OPT.
    ask: What is it, with k = {frames} frames?
    answer: "{ratio}"
    why: It is k, as for LRU. Below is the input that forces it. Drag k to search again.
    set: {policies: clock}
    holds: ratio = frames
    sliders: {key: frames, label: "Frames, k", values: 2..6}
    show: steps
  - title: One bit less
    say: Some courses load a page with R clear.
    ask: What is the worst ratio now, with k = {frames} frames?
    answer: "{ratio}"
    why: A new page can now leave at the hand's first pass, so it can fault twice in one phase.
    set: {policies: "clock:load_bit=0"}
    holds: ratio > frames
    sliders: {key: frames, label: "Frames, k", values: 2..6}
    show: steps
  - title: It matters
    results: {clear: {policy: "clock:load_bit=0"}}
    why: >
      It does. With {frames} frames, Clock's worst ratio is {clock.ratio} if a page loads with R set, and {clear.ratio}
      if it loads with R clear. Only the first gives each new page a full second chance.
