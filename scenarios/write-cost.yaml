# A fault costs 1, and to write a dirty page back costs write_cost. 1w is a write to page 1.
# Change: at which write_cost does it stop paying to keep the dirty page?
name: When writes cost
question: Belady's rule has the fewest faults. Is it also the cheapest, if a write-back costs more?
workload:
  refs: 1w 2 3 2 1
policies: [lru, opt]
frames: 2
opt_frames: 2
write_cost: 10
expect: {disk_cost: 14, opt_disk_cost: 4}

lesson:
  - title: The furthest page is dirty
    say: >
      A w marks a write, which makes a page dirty. A fault costs one, and to evict a dirty page costs {scenario.write_cost} more.
      Page {steps.2.page} is next, and OPT evicts the page that is wanted last.
    ask: What does OPT pay for the whole string?
    answer: "{disk_cost}"
    why: It has {faults} faults, which is the fewest there can be. But its first victim is dirty.
    set: {policies: opt, steps: true}
    show: steps
    at: 2
  - title: Do better by hand
    say: The string is {scenario.workload.refs}, with {frames} frames. Pages that are still dirty at the end cost nothing.
    ask: What is the least that you can pay?
    answer: "{opt_disk_cost}"
    why: >
      When a write-back is dear, keep the dirty page, and let the clean ones share the other frame. Drag the price: at {scenario.write_cost}, the best schedule
      pays {opt_disk_cost}, and Belady's rule {opt.disk_cost}.
    holds: opt_disk_cost <= opt.disk_cost
    sliders: {key: write_cost, label: A write-back costs, values: 0..20}
  - title: No simple rule
    why: >
      No. Belady's rule pays {opt.disk_cost} here, and the best schedule, which keeps the dirty page, pays {opt_disk_cost}. To find
      that schedule is NP-complete, so for a long trace pagelab gives a proven lower bound and the cost of a real schedule.
