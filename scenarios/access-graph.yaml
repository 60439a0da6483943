# With any requests allowed, LRU and FIFO have the same ratio, k. But programs move between pages
# that lie next to each other. Here each request is the last page or a neighbour on a path.
# Change: close the path with --set ratio.graph=cycle, and see what becomes of LRU.
name: Why LRU beats FIFO
question: Both are k-competitive. So why does LRU do better on real programs?
analysis: ratio
policies: [lru, fifo]
frames: 4
ratio: {graph: path, pages: 5}
expect:
  - {policy: lru, ratio: 1}
  - {policy: fifo, ratio: 5/2}
