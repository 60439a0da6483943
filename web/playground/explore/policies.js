// The form's row of policies: a switch for each of the usual ones, and a menu of the rest.
import { html } from "htm/preact";
import { option, policyChoices } from "../parts/fields.js";

const USUAL = ["fifo", "lru", "opt", "clock", "lfu", "arc"];

/** @param {{all: Policy[], chosen: string[], change: Scenario["change"], children: Children}} props */
export function Policies({ all, chosen, change, children }) {
  /** @param {string} name */
  const add = (name) => change({ policies: [...new Set([...chosen, name])] });
  /** @param {string} name */
  const remove = (name) => change({ policies: chosen.filter((other) => other !== name) });
  /** @param {FieldEvent} event */
  const addFromMenu = (event) => add(event.currentTarget.value);

  const switches = [...new Set([...USUAL, ...chosen])].map((name) => {
    const on = chosen.includes(name);
    const flip = () => (on ? remove(name) : add(name));
    return html`<button key=${name} aria-pressed=${on} onClick=${flip}>${name}</button>`;
  });

  return html`
    <fieldset class="policies" data-key="policies" data-label="Policies">
      <legend>Policies</legend>
      ${switches}
      <select aria-label="Add a policy" value="" onChange=${addFromMenu}>
        <option value="">more…</option>
        ${policyChoices(all).map(option)}
      </select>
      ${children}
    </fieldset>
  `;
}
