version: 1
name: A stored sweep
workloads: [{trace: zipf.txt.gz}, {generator: quicksort, n: 200}]
mmu: {page_size: 64, levels: [10, 10], tlb: {entries: 4}}
policies: [lru, {name: clock, load_bit: 0}, random]
frames: 6
opt_frames: 3
trials: 2
