// The menu of the documents that the open tab has held.
import { html } from "htm/preact";
import { forgetAll, shelfOf } from "./kept.js";
import { DOCUMENTS, sheetIn } from "./work.js";

const LONGEST_HINT = 40;
const FORGET = "forget";

/** The most telling part of a scenario, of a policy or of a game. */
const HINT = /(?<=\b(?:refs|addresses|trace|generator): |^class ).+|^\d+$/m;

/** @param {string} text */
function exerciseName(text) {
  const { exercise, exercise_policy, exercise_frames, seed, question } = JSON.parse(text);
  if (exercise === "own") return `your own, question ${question + 1}`;
  const topic = exercise === "grid" ? `${exercise_policy}, ${exercise_frames} frames` : exercise;
  return `${topic}, number ${seed}`;
}

/**
 * @param {{text: string, time: number}} version
 * @param {ShelfKind} [kind]
 */
function nameOf({ text, time }, kind) {
  const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  const hint = kind === "exercise" ? exerciseName(text) : (text.match(HINT)?.[0] ?? text);
  return `${when} · ${hint.slice(0, LONGEST_HINT)}`;
}

function forget() {
  if (!confirm("Forget all your scenarios, code, answers and predictions in this browser?")) return;

  forgetAll();
  location.replace(location.href.split("#")[0]);
}

/** @param {Pick<Shared, "state" | "go" | "scenario">} props */
export function EarlierWork({ state, go, scenario }) {
  const kind = state.tab === "practice" ? "exercise" : DOCUMENTS[state.tab];
  const current = kind === "exercise" ? sheetIn(state) : kind && state[kind];
  const versions = kind ? shelfOf(kind).filter(({ text }) => text !== current) : [];

  /** @param {string} text */
  function bringBack(text) {
    if (kind === "scenario") scenario.load(text);
    else go(kind === "exercise" ? JSON.parse(text) : { [String(kind)]: text });
  }

  /** @param {FieldEvent} event */
  function choose({ currentTarget }) {
    const { value } = currentTarget;
    currentTarget.value = "";
    if (value === FORGET) forget();
    else if (value) bringBack(versions[Number(value)].text);
  }

  return html`
    <select aria-label="Earlier work" class=${kind ? "earlier" : "earlier desk"} onChange=${choose}>
      <option value="">Earlier work</option>
      ${versions.map((version, i) => html`<option value=${i}>${nameOf(version, kind)}</option>`)}
      <option value=${FORGET}>Forget all my work</option>
    </select>
  `;
}
