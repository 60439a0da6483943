// The menu of the documents that the open tab has held.
import { html } from "htm/preact";
import { forgetAll, shelfOf } from "./kept.js";

const LONGEST_HINT = 40;
const FORGET = "forget";

/** The most telling part of a scenario, of a policy or of a game. */
const HINT = /(?<=\b(?:refs|addresses|trace|generator): |^class ).+|^\d+$/m;

/** @param {{text: string, time: number}} version */
function nameOf({ text, time }) {
  const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  return `${when} · ${(text.match(HINT)?.[0] ?? text).slice(0, LONGEST_HINT)}`;
}

function forget() {
  if (!confirm("Forget all your scenarios, code, answers and predictions in this browser?")) return;

  forgetAll();
  location.replace(location.href.split("#")[0]);
}

/** @param {{kind?: DocumentKind, current?: string, onText: (text: string) => void}} props */
export function EarlierWork({ kind, current, onText }) {
  const versions = kind ? shelfOf(kind).filter(({ text }) => text !== current) : [];

  /** @param {FieldEvent} event */
  function choose({ currentTarget }) {
    const { value } = currentTarget;
    currentTarget.value = "";
    if (value === FORGET) forget();
    else if (value) onText(versions[Number(value)].text);
  }

  return html`
    <select aria-label="Earlier work" class=${kind ? "earlier" : "earlier desk"} onChange=${choose}>
      <option value="">Earlier work…</option>
      ${versions.map((version, i) => html`<option value=${i}>${nameOf(version)}</option>`)}
      <option value=${FORGET}>Forget all my work</option>
    </select>
  `;
}
