// The state in a link's fragment, as parameters: #v=1&tab=practice&seed=7. Any may be left out.
import { choicesFor } from "./choices.js";
import { toExplore } from "./explore/scenario.js";

const VERSION = "1";
const FIRST_LAB = "textbook";

/** @type {Readonly<PageState>} What a link means where it is silent. These can never change. */
const UNSTATED = {
  tab: "explore",
  present: false,
  lesson: "",
  part: 0,
  scenario: "",
  replay: 0,
  step: 0,
  stack: false,
  exercise: "grid",
  exercise_policy: "lru",
  exercise_frames: 3,
  seed: 1,
  own: "",
  question: 0,
  answers: "",
  rival: "lru",
  k: 3,
  h: 3,
  picks: "",
  code: "",
};
const NAMES = /** @type {(keyof PageState)[]} */ (Object.keys(UNSTATED));

/**
 * A link holds only what the open tab shows, so that an exercise's does not give its answer away.
 * @param {PageState} state
 * @returns {(keyof PageState)[]}
 */
function namesShown({ tab, lesson, exercise }) {
  switch (tab) {
    case "learn":
      return ["present", "part", lesson ? "lesson" : "scenario"];
    case "practice":
      if (exercise === "own") return ["exercise", "own", "question", "answers"];
      return ["exercise", "exercise_policy", "exercise_frames", "seed", "answers"];
    case "adversary":
      return ["rival", "k", "h", "picks"];
    case "policy":
      return ["code"];
    default:
      return ["present", "scenario", "replay", "step", "stack"];
  }
}

/** @type {(keyof PageState)[]} The reader's work. A link that is silent on it leaves it alone. */
const WORK = ["scenario", "answers", "picks", "code"];

/**
 * Where the reader is: the tab, and its lesson or its exercise.
 * @param {PageState} state
 * @returns {Partial<PageState>}
 */
export function placeOf(state) {
  const { tab, lesson, part } = state;
  if (tab === "learn") return { tab, lesson, part };
  if (tab !== "practice") return { tab };

  const names = namesShown(state).filter((name) => !WORK.includes(name));
  return { tab, ...Object.fromEntries(names.map((name) => [name, state[name]])) };
}

/** @param {About} about */
export function firstState({ labs }) {
  return { ...UNSTATED, scenario: toExplore(labs.find(({ id }) => id === FIRST_LAB) ?? labs[0]) };
}

/** @param {PageState} state */
export function fragmentOf(state) {
  const parameters = new URLSearchParams({ v: VERSION });
  for (const name of /** @type {const} */ (["tab", ...namesShown(state)])) {
    if (state[name] !== UNSTATED[name]) parameters.set(name, String(state[name]));
  }
  return `#${parameters}`;
}

/**
 * The text as a value of the same type as `usual`, or null if it should be a number and is not.
 * @param {string} text
 * @param {string | number | boolean} usual
 */
function readValue(text, usual) {
  if (typeof usual === "string") return text;
  if (typeof usual === "boolean") return text === "true";
  return /^\d{1,9}$/.test(text) ? Number(text) : null;
}

/**
 * Sets one value of `state`, or returns what is wrong with it.
 * @param {keyof PageState} name
 * @param {string} text
 * @param {Partial<PageState>} state
 * @param {About} about
 */
function take(name, text, state, about) {
  const choices = choicesFor(about)[name];
  const value = readValue(choices ? text.toLowerCase() : text, UNSTATED[name]);

  if (value === null) return `its ${name} is not a number`;
  if (choices && !choices.some((choice) => choice.value === value)) {
    return `there is no ${name} '${text}' here`;
  }
  Object.assign(state, { [name]: value });
}

/**
 * All that a link changes: what it states, and the other settings of its tab.
 * @param {string} fragment
 * @param {About} about
 * @returns {{stated: Partial<PageState>, problem: string}}
 */
export function readFragment(fragment, about) {
  const given = new URLSearchParams(fragment.slice(1));
  /** @type {Partial<PageState>} */
  const stated = {};
  const problems = [];
  if ((given.get("v") ?? VERSION) !== VERSION) problems.push("it is from a newer pagelab");

  for (const name of NAMES) {
    const text = given.get(name);
    const problem = text !== null && take(name, text, stated, about);
    if (problem) problems.push(problem);
  }

  // A link made by hand may say `lab=NAME` in place of a scenario.
  const lab = about.labs.find(({ id }) => id === given.get("lab"));
  if (lab) stated.scenario ||= toExplore(lab);
  else if (given.has("lab")) problems.push(`there is no lab '${given.get("lab")}'`);
  if (!stated.scenario) delete stated.scenario;

  // The page by itself opens on the lessons.
  stated.tab ??= given.size === 0 || given.has("lesson") ? "learn" : UNSTATED.tab;
  if (stated.tab === "learn") stated.lesson ??= "";
  for (const name of namesShown({ ...UNSTATED, ...stated })) {
    if (!WORK.includes(name)) Object.assign(stated, { [name]: stated[name] ?? UNSTATED[name] });
  }

  if (problems.length === 0) return { stated, problem: "" };
  return { stated, problem: `Part of this link was not understood: ${problems.join(", ")}.` };
}
