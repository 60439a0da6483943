# The daemon frees frames before they are needed, and writes dirty pages in clusters.
# Change: set kernel.daemon.cluster to 1, or kernel.daemon.high to 48.
name: The page-out daemon
question: What does a kernel gain by evicting pages before it has to?
workload: {generator: zipf, pages: 400, length: 3000, writes: 0.5}
kernel:
  daemon: {low: 4, high: 16, cluster: 8}
  costs: {disk_request: 100, swap_in: 10, swap_out: 10}  # microseconds
policies: lru
frames: 64
every: 100
expect:
  - {faults: 1314, disk_writes: 127}

lesson:
  - title: Two watermarks
    say: >
      The daemon sleeps until fewer than {scenario.kernel.daemon.low} of the {frames} frames are free. Then it evicts pages
      until {scenario.kernel.daemon.high} are.
    ask: The program writes to seven pages. How many of them does the daemon evict?
    answer: "{daemon_evictions}"
    why: All of them are dirty, and they go to swap together. The next faults will find free frames, and wait for no write.
    set:
      workload: {refs: 0..6w}
      kernel.daemon: {low: 2, high: 5, cluster: 4}
      frames: 8
      every: null
      steps: true
    show: machine
    at: 6
  - title: The saw
    why: >
      Faults use up the free frames one by one, and the daemon gives them back in a bunch. It has done {daemon_evictions} of the
      {evictions} evictions.
    set: {workload.length: 300, every: 1}
    holds: daemon_evictions > 0
    sliders: {key: kernel.daemon.high, label: High watermark, values: 4..48}
    chart: 2
  - title: The price
    say: Free frames hold no pages. Without the daemon there are {alone.faults:,} faults.
    ask: Are there more or fewer with it?
    choices: [fewer, more]
    answer: "{faults > alone.faults:fewer/more}"
    results: {alone: {set: {kernel.daemon: null}}}
    why: >
      The daemon costs some memory: {faults:,} faults against {alone.faults:,}. In return no fault has to write a page before it
      can read its own, and the writes take {disk_writes:,} requests and not {alone.disk_writes:,}.
    holds: [faults > alone.faults, disk_writes < alone.disk_writes]
    sliders: {key: kernel.daemon.cluster, label: Pages in a write, values: 2..16}
