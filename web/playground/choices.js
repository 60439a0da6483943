// The values that the page offers, and so all that a link may ask for.
import { numberChoices, policyChoices } from "./parts/fields.js";

const SIZES = numberChoices(2, 6);

/** Links name a tab by its value. */
export const TABS = [
  { value: "learn", name: "Learn" },
  { value: "explore", name: "Explore" },
  { value: "practice", name: "Practice" },
  { value: "adversary", name: "Be the adversary" },
  { value: "policy", name: "Your policy" },
];

const EXERCISES = [
  { value: "grid", name: "Fill in the frames" },
  { value: "translate", name: "Translate addresses" },
  { value: "table", name: "Pick victims from a table" },
  { value: "segments", name: "Translate through segments" },
  { value: "sizes", name: "Size a page table" },
  { value: "access-time", name: "Find the access time" },
  { value: "own", name: "Made from a scenario" },
];

/**
 * @param {About} about
 * @returns {Partial<Record<keyof PageState, Choice<string | number>[]>>}
 */
export function choicesFor({ labs, policies }) {
  return {
    tab: TABS,
    lesson: labs.filter((lab) => !lab.course).map(({ id, name }) => ({ value: id, name })),
    exercise: EXERCISES,
    exercise_policy: policyChoices(policies.filter((policy) => !policy.randomized)),
    exercise_frames: SIZES,
    rival: policyChoices(policies.filter((policy) => policy.online)),
    k: SIZES,
    h: numberChoices(1, 6),
  };
}
