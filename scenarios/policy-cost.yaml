# LRU moves one link in a list. NFU compares the counters of all frames at each fault.
# Change: time your own LRU beside them, as a plug-in.
name: What a hit and a fault cost
question: Is your LRU O(1) or O(k)? See whose cost grows with the number of frames.
analysis: bench
policies: [lru, "nfu:when=fault"]
frames: [16, 64, 256, 1024, 4096]

lesson:
  - title: A policy has to be quick
    say: LRU keeps its pages in a linked list. NFU keeps a counter for each frame, and looks for the lowest.
    ask: As memory grows, whose faults get much dearer?
    choices: [LRU's, NFU's]
    answer: NFU's
    why: >
      LRU moves one link, however long the list is. NFU visits every frame. These times were measured just now, on
      this machine.
    set: {frames: [16, 256, 4096]}
    chart: 2
  - title: Constant or growing
    results:
      small: {policy: lru, frames: 16}
      large: {policy: lru, frames: 4096}
      few: {policy: "nfu:when=fault", frames: 16}
      many: {policy: "nfu:when=fault", frames: 4096}
    why: >
      From {small.frames} to {large.frames} frames, a fault under LRU goes from {small.ns_per_fault:.0f} to
      {large.ns_per_fault:.0f} ns, and under NFU from {few.ns_per_fault:.0f} to {many.ns_per_fault:.0f} ns. A linked list
      makes LRU O(1). If your own LRU's cost grows with k as NFU's does, it searches a list or scans the frames, and is O(k).
    chart: 2
