# A request to the disk costs far more than one more page in it. Read-ahead bets on the next pages.
# Change: set kernel.read_ahead to 0, and then to 31.
name: Read-ahead
question: When does it pay to read pages before they are wanted?
workloads:
  - {name: scan, generator: scan, length: 4000}
  - {name: scattered, generator: hot-cold, pages: 4000, hot: 0.02, share: 0.9, length: 4000}
kernel:
  read_ahead: 7
  costs: {disk_request: 100, file_in: 10}  # microseconds
policies: lru
frames: 128
expect:
  - {workload: scan, faults: 500, read_ahead_wasted: 0}

lesson:
  - title: One request, several pages
    say: A fault has to go to the disk anyway. So the kernel also reads the next {scenario.kernel.read_ahead} pages.
    ask: The program reads eight pages in order. How many times does it fault?
    answer: "{faults}"
    why: >
      The other {hits} pages are there already. Their first use is a minor fault, which only makes an entry in the page table.
    set: {workload: {refs: 0..7}, kernel.read_ahead: 3, frames: 6, steps: true}
    show: machine
    at: 1
  - title: A scan
    say: Without read-ahead, a scan of {references:,} pages takes {none.disk_reads:,} requests.
    ask: How many does it take with {scenario.kernel.read_ahead} pages ahead?
    answer: "{disk_reads}"
    results: {none: {set: {kernel.read_ahead: 0}}}
    why: >
      Every page that is read ahead is used, and the disk's time falls from {none.cost:,.0f} to {cost:,.0f} microseconds.
    set: {workload: {generator: scan, length: 4000}}
    holds: [cost < none.cost, read_ahead_wasted = 0]
    sliders: {key: kernel.read_ahead, label: Pages ahead, values: 1..31}
    show: table
  - title: No order
    say: This program mostly uses a few hot pages, which fit in memory, and now and then any other.
    ask: With read-ahead, does it fault more or less often?
    choices: [less, more]
    answer: "{faults > none.faults:less/more}"
    results: {none: {set: {kernel.read_ahead: 0}}}
    why: >
      It faults {faults:,} times, against {none.faults:,} without. {read_ahead_wasted:,} pages come and go unused, and each
      pushes out a page that might have been.
    set: {workload: {generator: hot-cold, pages: 4000, hot: 0.02, share: 0.9, length: 4000}}
    holds: faults > none.faults
    sliders: {key: kernel.read_ahead, label: Pages ahead, values: 1..31}
    show: table
  - title: A bet
    results: {scan: {workload: scan}, scattered: {workload: scattered}}
    why: >
      It pays when a program goes through its pages in order: the scan reads {scan.pages_read:,} pages in {scan.disk_reads:,}
      requests. Otherwise it costs twice, in reads and in memory: the other program wastes {scattered.read_ahead_wasted:,} of the
      {scattered.pages_read:,} pages that it reads.
