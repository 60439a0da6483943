// Each tab has one document. Typing edits it. Whatever replaces it leaves it on the shelf.
import { toExplore } from "./explore/scenario.js";
import { keep, recall, shelfOf, shelve } from "./kept.js";
import { firstState, placeOf } from "./link.js";

/** @type {Record<string, DocumentKind | undefined>} By tab. Practice has one for each exercise. */
export const DOCUMENTS = { explore: "scenario", policy: "code", adversary: "picks" };
const KINDS = /** @type {DocumentKind[]} */ (Object.values(DOCUMENTS));

/**
 * This window's own state, if it was only reloaded.
 * @returns {PageState | null}
 */
export function stateBeforeReload() {
  return recall("state", "sessionStorage");
}

/**
 * A new window goes on with the latest documents.
 * @param {About} about
 */
export function newState(about) {
  const state = firstState(about);
  for (const kind of KINDS) state[kind] = shelfOf(kind)[0]?.text ?? state[kind];
  return state;
}

/** @param {PageState} state */
function exerciseIn(state) {
  return placeOf({ ...state, tab: "practice" });
}

/**
 * Practice's document: an exercise with its answers.
 * @param {PageState} state
 */
export function sheetIn(state) {
  return JSON.stringify({ ...exerciseIn(state), answers: state.answers });
}

/**
 * The state after the changes. All that they add to the reader's work is kept.
 * @param {PageState} before
 * @param {Partial<PageState>} changes
 * @param {"edit" | "replace"} how
 * @param {Lab[]} labs They need no keeping.
 */
export function advanced(before, changes, how, labs) {
  const after = { ...before, ...changes };

  for (const kind of KINDS.filter((each) => after[each] !== before[each])) {
    const isLab = labs.some((lab) => toExplore(lab) === after[kind]);
    shelve(kind, isLab ? "" : after[kind], how === "edit" ? before[kind] : undefined);
  }

  const exercise = JSON.stringify(exerciseIn(after));
  if (changes.answers === undefined) {
    after.answers = recall(`answers/${exercise}`) ?? "";
  } else {
    keep(`answers/${exercise}`, changes.answers);
    shelve("exercise", sheetIn(after), how === "edit" ? sheetIn(before) : undefined);
  }

  keep("state", after, "sessionStorage");
  return after;
}
