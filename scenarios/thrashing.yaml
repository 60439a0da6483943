# Each process keeps using 20 pages, and there are 100 frames. One that faults waits for the disk
# while the others run.
# Change: give it more frames, and then run the lab load-control.
name: Thrashing
question: More processes should keep the processor busier. Where does that stop, and why?
processes:
  - name: p
    areas: {pages: 0..199, file: true}
    workload: {generator: phased, pages: 200, size: 20, phase: 400, drift: 1, length: 20000}
copies: 1..10
kernel:
  schedule: timed
  quantum: 50
  costs: {access: 1, file_in: 200}
policies: lru
frames: 100
expect:
  - {process_count: 4, cpu_utilization: {between: [0.8, 1]}}
  - {process_count: 10, cpu_utilization: {between: [0, 0.25]}}

lesson:
  - title: Fill the waiting time
    say: >
      While one process waits for the disk, another can run. Each of these keeps using {scenario.processes.0.workload.size}
      pages, its **working set**, and there are {frames} frames. One alone keeps the processor {100*alone.cpu_utilization:.0f}% busy.
    ask: How many working sets fit in memory?
    answer: "{frames/scenario.processes.0.workload.size}"
    why: Now drag the number of processes, and watch the column CPU busy. It is {100*cpu_utilization:.0f}% with {process_count}.
    results: {alone: {set: {copies: 1}}}
    set: {copies: 1}
    sliders: {key: copies, label: Processes, values: 1..10}
    show: table
  - title: Over the cliff
    results: {few: {process_count: 4}, many: {process_count: 10}}
    why: >
      It stops where the working sets no longer fit in the {frames} frames. With {few.process_count} processes the processor is
      {100*few.cpu_utilization:.0f}% busy, but with {many.process_count} only {100*many.cpu_utilization:.0f}%. Each then evicts pages
      that the others need, and all of them queue for the disk. That is thrashing.
