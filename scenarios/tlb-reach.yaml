# 64 entries of 4 KiB reach 256 KiB. Every page here fits in memory, so only the TLB matters.
# Change: use huge pages of 2MiB.
name: TLB reach
question: What happens to the time per access when the data just outgrows the TLB?
workload: {generator: pointer-chase, node: 4KiB, laps: 1000}
sweep: {workload.n: 60..68}
plot: effective_access_time
mmu:
  page_size: 4KiB
  levels: x86-64
  tlb: {entries: 64, policy: lru}
kernel:
  costs: {tlb: 1ns, access: 100ns, walk: 100ns}
policies: lru
frames: 1024
expect:
  - {workload.n: 64, tlb_misses: 64, effective_access_time: 101.4}
  - {workload.n: 65, tlb_hits: 0, effective_access_time: 501.0}

lesson:
  - title: The reach of a TLB
    say: >
      The TLB holds {scenario.mmu.tlb.entries} translations. A program goes round a list with one node on each of
      {scenario.mmu.tlb.entries} pages, and an access takes {full.effective_access_time:.0f} ns. The TLB takes {scenario.kernel.costs.tlb}, memory
      takes {scenario.kernel.costs.access}, and a miss adds a walk of four tables at {scenario.kernel.costs.walk} each.
    ask: How long does an access take with one node more?
    answer: "{more.effective_access_time:.0f}"
    results: {full: {set: {workload.n: 64}}, more: {set: {workload.n: 65}}}
    why: >
      It is the loop against LRU again, this time inside the TLB: with one node too many, every access misses. Drag the length of the
      list. With {scenario.workload.n} nodes there are {tlb_misses:,} misses, and an access takes {effective_access_time:.0f} ns.
    set: {workload.n: 64, plot: null}
    holds: [more.tlb_hits = 0, full.tlb_hits > 0]
    sliders: {key: workload.n, label: Nodes, values: 60..68}
    show: table
  - title: A cliff, with no page fault
    results: {fits: {workload.n: 64}, over: {workload.n: 65}}
    why: >
      It jumps from {fits.effective_access_time:.0f} to {over.effective_access_time:.0f} ns. The TLB reaches
      {scenario.mmu.tlb.entries} pages, or {scenario.mmu.tlb.entries*fits.page_size/1024} KiB. A loop just beyond that misses every time, and each miss reads four
      tables. Larger pages give the same TLB a longer reach.
