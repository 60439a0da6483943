// What the reader can do with their own policy, as requests to the engine.

const TEXTBOOK = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";

/** @type {Record<string, object>} */
export const WORKLOADS = {
  "a few popular pages": { generator: "zipf", pages: 60, writes: 0.2, length: 2000 },
  "a program in phases": { generator: "phased", pages: 60, size: 8, phase: 200, length: 2000 },
  "a loop": { generator: "loop", pages: 14, length: 1000 },
};

/** @type {JobSettings} */
export const USUAL_SETTINGS = {
  refs: TEXTBOOK,
  frames: "3",
  workload: "a few popular pages",
  against: "lru",
};

/**
 * Each names the settings that it heeds.
 * @type {{name: string, fields: (keyof JobSettings)[], request: (settings: JobSettings) => object}[]}
 */
export const JOBS = [
  {
    name: "Step through it",
    fields: ["refs", "frames"],
    request: ({ refs, frames }) => ({ want: "draw", scenario: { workload: { refs }, frames } }),
  },
  {
    name: "Race LRU and OPT",
    fields: ["workload"],
    request: ({ workload }) => ({
      want: "draw",
      steps: false,
      scenario: {
        workload: WORKLOADS[workload],
        policies: ["lru", "opt"],
        frames: [2, 4, 8, 12, 16, 24],
      },
    }),
  },
  {
    name: "Check it against a policy",
    fields: ["against", "workload"],
    request: ({ against, workload }) => ({
      want: "check",
      scenario: {
        workload: { name: workload, ...WORKLOADS[workload] },
        against,
        frames: [3, 8],
        grade: { time_limit: 2 },
      },
    }),
  },
  {
    name: "Find its exact ratio",
    fields: ["frames"],
    request: ({ frames }) => ({ want: "draw", scenario: { analysis: "ratio", frames } }),
  },
  {
    name: "Play its worst input",
    fields: ["frames"],
    request: ({ frames }) => ({
      want: "draw",
      scenario: { analysis: "adversary", frames, length: 200 },
    }),
  },
];
