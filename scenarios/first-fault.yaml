# Memory starts empty, so the first use of each page is a fault too.
# Change: what is the fewest number of frames with which only first uses fault?
name: What is a fault?
question: A program has more pages than memory has frames. When does it have to wait for the disk?
workload:
  refs: A B A C A B D A C
policies: lru
frames: 3
steps: true
expect: {faults: 5, hits: 4}

lesson:
  - title: Pages and frames
    say: >
      A program's data is cut into **pages**. Memory is cut into **frames**, and each holds one page.
      This program uses its pages in the order along the top, and each use is called a **reference**. To use a page that is in no frame is a
      **fault**: the program waits while the disk brings it in.
    ask: Page {steps.2.page} comes next. Does the program have to wait?
    choices: [It waits, It goes straight on]
    answer: "{steps.2.fault:It goes straight on/It waits}"
    why: >
      {steps.2.page} is in a frame already, so this is a **hit**. A hit takes nanoseconds. A fault,
      marked F, takes thousands of times as long. Step on with the arrows, and watch the frames fill.
    show: steps
    at: 2
  - title: Someone has to leave
    say: >
      All {frames} frames are full, and page {steps.6.page} is wanted. A **policy** picks a page to **evict**,
      which the row "out" then shows. This policy is LRU: it picks the **least recently used** page.
    ask: Which page leaves?
    choices: [A, B, C]
    answer: "{steps.6.victim}"
    why: >
      Look back along the top: {steps.6.victim} has been idle for longest. But step on. The program
      soon wants it again, and that is another fault. A policy can only guess.
    show: steps
    at: 6
  - title: More memory
    say: With {frames} {frames=1:frames/frame}, this string of {references} references causes {faults} faults.
    ask: How few could there be, with as many frames as you like?
    answer: "{ample.faults}"
    results: {ample: {set: {frames: 100}}}
    why: >
      Each page has to come in once, so {ample.faults} faults can never be avoided. Drag the slider to
      see the others come and go.
    holds: faults >= ample.faults
    sliders: {key: frames, label: Frames, values: 1..5}
    show: steps
  - title: When a program waits
    results: {ample: {set: {frames: 100}}}
    why: >
      A program waits whenever it uses a page that is in no frame. Here that is {faults} times in
      {references} references. First uses cause {ample.faults} of those. Every other fault is for a page
      that the policy chose to evict, so a better choice means less waiting.
    show: table
