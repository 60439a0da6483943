// Turns what Explore shows into an exercise.
import { analysisOf } from "../explore/scenario.js";

/** All that a question states. The rest, such as a lab's answers or "my answer", is left out. */
const MEMORY_KEYS = ["workload", "frames", "preload", "free_frames", "hand"];
const GRID_KEYS = [...MEMORY_KEYS, "count_fills", "seed"];
const TRANSLATION_KEYS = [...MEMORY_KEYS, "mmu", "kernel", "translate"];

/**
 * @param {string[]} keys
 * @param {Values} values
 */
function picked(keys, values) {
  return Object.fromEntries(keys.map((key) => [key, values[key]]));
}

/**
 * A scenario for a quiz, or null if what is shown cannot be done by hand.
 * @param {Values} values
 * @param {string[]} policies Those of the results.
 */
export function exerciseFrom(values, policies) {
  const analysis = analysisOf(values);
  const statesMemory = values.preload?.[0]?.page !== undefined || values.free_frames;

  const asksForAddresses = values.workload?.addresses && statesMemory;
  if (analysis === "translate" || asksForAddresses) {
    if (values.workload && !values.translate && !statesMemory) return null;

    const serving = policies.length > 0 ? { policies } : { policies: values.policies };
    return JSON.stringify({
      ...picked(TRANSLATION_KEYS, values),
      ...serving,
      quiz: { kind: "stated" },
    });
  }

  const isTyped = values.workload?.refs || values.workload?.addresses;
  if (!isTyped || !["run", "curve", "phases"].includes(analysis)) return null;

  const mmu = values.mmu?.page_size && { page_size: values.mmu.page_size };
  return JSON.stringify({ ...picked(GRID_KEYS, values), mmu, policies });
}
