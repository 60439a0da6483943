// The order in which the labs are taught. The first chapter is the path to the (h,k) theorem.

const CHAPTERS = {
  "From a fault to the theorem": "first-fault textbook belady-anomaly loop cruel the-bound hk",
  Translation: "translation memory-dump segments tlb-reach page-size",
  "Real programs": "row-column scan-resistance stated-table dirty-pages policy-cost",
  Processes: "copy-on-write thrashing load-control",
  "A real kernel": "read-ahead page-out-daemon lazy-mmap out-of-swap real-linux",
  "More theory": "phases exact-ratio access-graph randomness spare-frames predictions",
  "When writes cost": "write-cost landlord",
};

/** @param {Lab[]} labs */
export function chaptersOf(labs) {
  return Object.entries(CHAPTERS).map(([name, ids]) => ({
    name,
    labs: ids.split(" ").flatMap((id) => labs.filter((lab) => lab.id === id)),
  }));
}
