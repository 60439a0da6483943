# A dirty page can leave only if swap has a slot for it. When there is none, a process must go.
# Change: give kernel.swap 400 slots.
name: Out of swap
question: What happens when neither memory nor swap has room for one more page?
processes:
  - {name: shell, workload: {generator: loop, pages: 8, length: 600, writes: 1}}
  - {name: leak, workload: {generator: scan, length: 300, writes: 1}}
kernel: {swap: 64, quantum: 10}
policies: lru
frames: 32
every: 10
expect:
  - {oom_kills: 1}

lesson:
  - title: The last slot
    say: There are {frames} frames and {scenario.kernel.swap} slots of swap. A program writes to one new page after another.
    ask: At which reference is it killed?
    answer: "{references}"
    why: Frames and slots together hold {references - 1} pages. A page of a file could simply be dropped, but these have no other home.
    set: {processes: null, kernel: {swap: 3}, workload: {refs: 0..9w}, frames: 4, every: null, steps: true}
    show: machine
    at: 5
  - title: Who dies
    say: A shell goes round a few pages, while another process leaks memory. Swap has {scenario.kernel.swap} slots.
    ask: Which process is killed?
    choices: [shell, leak]
    answer: "{processes.1.exits < processes.0.exits:shell/leak}"
    why: >
      The kernel kills the process with the most pages in memory and in swap, whichever has faulted. The leak gets as far as
      reference {processes.1.references}, and then its frames are free again. More swap only puts that off.
    holds: processes.1.exits < processes.0.exits
    sliders: {key: kernel.swap, label: Slots of swap, values: 8..200}
    chart: 2
