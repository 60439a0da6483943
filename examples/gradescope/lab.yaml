# Students write LRU. Each workload and number of frames is one check, worth one point.
name: Write LRU
against: lru
workloads:
  - {name: textbook, refs: 7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1}
  - {name: skewed, generator: zipf, pages: 50, length: 5000}
  - {name: phases, generator: phased, length: 5000}
frames: [3, 5]
grade: {time_limit: 10, memory_limit: 512MiB}
