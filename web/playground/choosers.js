// Small menus that are bound to the page's state.
import { html, labelled } from "../views/dom.js";

/**
 * @param {string} name
 * @param {[string | number, string][]} options Values, and what to call them.
 * @param {string | number} chosen
 * @param {(value: string) => void} onChoice
 */
export function chooser(name, options, chosen, onChoice) {
  const select = html(
    "select",
    {},
    ...options.map(([value, text]) => html("option", { value }, text)),
  );
  select.value = String(chosen);
  select.addEventListener("change", () => onChoice(select.value));
  return labelled(name, select, "field middling");
}

/**
 * @param {number} first
 * @param {number} last
 * @returns {[number, string][]}
 */
export function numbers(first, last) {
  return Array.from({ length: last - first + 1 }, (_, i) => [first + i, String(first + i)]);
}

/**
 * @param {About["policies"]} policies
 * @returns {[string, string][]}
 */
export function policyOptions(policies) {
  return policies.map(({ name, title }) => [name, `${name}: ${title}`]);
}

/**
 * A value from a link, if it is one of the options, and else the first of them.
 * @template {string | number} T
 * @param {T} value
 * @param {[T, string][]} options
 * @returns {T}
 */
export function among(value, options) {
  return (options.find(([each]) => each === value) ?? options[0])[0];
}
