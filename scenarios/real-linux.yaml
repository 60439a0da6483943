# The facts are counts of Debian's Linux 6.1 in a cgroup of 500 pages, from bench/linux.py.
# The kernel kept a few of those pages for itself, and the model gets the rest.
# Change: give the policy mglru.
name: Is the simulation true?
question: How close does a model come to a real kernel?
workloads:
  - {name: scan, generator: scan, length: 4000}
  - {name: zipf, generator: zipf, pages: 2000, alpha: 1, length: 6000}
  - {name: hot and cold, generator: hot-cold, pages: 2000, hot: 0.1, share: 0.9, length: 6000}
kernel: {backing: file, read_ahead: 32, read_around: true, reclaim_batch: 32}
policies: linux
frames: 490
facts: {scan: 4151, zipf: 48750, hot: 21803, loop: 3654}  # The pages that the real kernel read.
expect:
  - {workload: zipf, pages_read: 47741}

lesson:
  - title: The textbook's model
    say: A program makes {references:,} Zipf references to a mapped file. With one page for each fault, the model reads {pages_read:,} pages.
    ask: About how many does a real Linux read?
    choices: [as many, twice as many, over twenty times as many]
    answer: over twenty times as many
    why: It read **{scenario.facts.zipf:,}**. At each fault Linux reads dozens of pages around it, and this program seldom wants them.
    set: {workload: {generator: zipf, pages: 2000, alpha: 1, length: 6000}, kernel: {backing: file}}
    show: table
  - title: A model of Linux
    say: Now the model reads ahead as Linux does, and frees {scenario.kernel.reclaim_batch} frames at a time.
    results: {scan: {workload: scan}, zipf: {workload: zipf}, hot: {workload: hot and cold}}
    why: >
      On the scan the model reads {scan.pages_read:,} pages, and the real kernel read **{scenario.facts.scan:,}**. On Zipf they are
      {zipf.pages_read:,} and **{scenario.facts.zipf:,}**, and with hot and cold pages {hot.pages_read:,} and **{scenario.facts.hot:,}**.
  - title: Where it fails
    why: >
      Mostly it is within a few percent, but not always. On a loop of {scenario.workload.pages} pages, just more than fit, the model reads
      {pages_read:,} pages and the real kernel read {scenario.facts.loop:,}. There a few frames decide which pages survive a lap.
    set: {workload: {generator: loop, pages: 520, length: 5000}, frames: 496}
    show: table
