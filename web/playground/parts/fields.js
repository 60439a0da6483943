// The labelled controls that forms are made of.
import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { useWindowEvent } from "./use_window_event.js";

/**
 * @param {object} props
 * @param {string} props.label
 * @param {string} [props.name] The key of the scenario that it sets.
 * @param {string} props.value
 * @param {string} props.placeholder
 * @param {"" | "middling"} [props.size]
 * @param {"text" | "numeric" | "decimal"} [props.keyboard] The one that a phone brings up.
 * @param {(text: string) => void} props.onText
 */
export function TextField({
  label,
  name,
  value,
  placeholder,
  size = "",
  keyboard = "text",
  onText,
}) {
  // The value comes back tidied, which must not disturb the reader's typing.
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  useWindowEvent("drop", () => setTyped(null));

  /** @param {FieldEvent} event */
  function type({ currentTarget }) {
    setTyped(currentTarget.value);
    onText(currentTarget.value.trim());
  }

  return html`
    <label class="field ${size}" data-key=${name} data-label=${label}>
      <span>${label}</span>
      <input
        type="text"
        inputmode=${keyboard}
        spellcheck=${false}
        autocapitalize="off"
        autocomplete="off"
        placeholder=${placeholder}
        value=${typed ?? value}
        onInput=${type}
        onBlur=${() => setTyped(null)}
      />
    </label>
  `;
}

/**
 * @template {string | number} T
 * @param {{label: string, choices: Choice<T>[], value: T, onChoice: (value: T) => void}} props
 */
export function Chooser({ label, choices, value, onChoice }) {
  /** @param {{currentTarget: HTMLSelectElement}} event */
  function choose({ currentTarget }) {
    onChoice(choices[currentTarget.selectedIndex].value);
  }

  return html`
    <label class="field middling">
      <span>${label}</span>
      <select value=${value} onChange=${choose}>
        ${choices.map(option)}
      </select>
    </label>
  `;
}

/** @param {Choice<string | number>} choice */
export function option({ value, name }) {
  return html`<option value=${value}>${name}</option>`;
}

/**
 * @param {number} first
 * @param {number} last
 * @returns {Choice<number>[]}
 */
export function numberChoices(first, last) {
  const choices = [];
  for (let value = first; value <= last; value++) choices.push({ value, name: String(value) });
  return choices;
}

/**
 * @param {Policy[]} policies
 * @returns {Choice<string>[]}
 */
export function policyChoices(policies) {
  return policies.map(({ name, title }) => ({ value: name, name: `${name}: ${title}` }));
}
