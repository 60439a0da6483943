# mmap only notes an area. Frames come with the faults, and munmap gives them back.
# Change: map the file as private.
name: Lazy mmap
question: How much memory does it take to map a large file?
processes: [{name: editor, areas: []}]
workload:
  events: [mmap 0..262143 file, 0..11, 0..3w, 0..11, munmap 0..262143, mmap 0..15, 0..3w]
policies: lru
frames: 32
every: 1
expect:
  - {faults: 16, pages_read: 12, pages_written: 4}

lesson:
  - title: A promise
    say: A program maps a file of a quarter of a million pages, and reads from three of them.
    ask: How many pages come from the disk?
    answer: "{pages_read}"
    why: The call makes an area and nothing else. Each page comes when it first faults.
    set: {workload: {events: [mmap 0..262143 file, 0 70000 0 262143]}, every: null, steps: true}
    show: machine
    at: 0
  - title: A private mapping
    say: The program maps the file as **private**, writes to two pages, and unmaps it.
    ask: How many pages are written to the file?
    answer: "{pages_written}"
    results: {shared: {set: {workload: {events: [mmap 0..99 file, 0w 1w, munmap 0..99]}}}}
    why: A write makes a copy that only this process sees. Without the word private, munmap writes {shared.pages_written} pages.
    set: {workload: {events: [mmap 0..99 file private, 0w 1w, munmap 0..99]}, every: null}
    show: table
  - title: Frames follow use
    why: >
      Only as much as is used. The free frames fall by one with each of the {faults} faults, and munmap gives them all back at
      once. It writes the {pages_written} dirty pages to the file first.
    chart: 2
