// The error, warnings and notices of a reply.
import { OWN_FILE, showDiagnostic } from "#views/diagnostics.js";
import { html } from "htm/preact";
import { View } from "./view.js";

/** More than this would push the results off the screen. */
const MOST_NOTICES = 5;

/**
 * A slip in a field of the form is placed there, and not at a line of the YAML.
 * @param {Diagnostic} diagnostic
 * @returns {Diagnostic}
 */
function placedInForm(diagnostic) {
  const fields = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-key]")]);
  const field = fields.findLast(({ dataset }) =>
    `${diagnostic.key}.`.startsWith(`${dataset.key}.`),
  );
  if (!field || diagnostic.file !== OWN_FILE) return diagnostic;

  return { ...diagnostic, line: undefined, key: field.dataset.label };
}

/** @param {{reply: Reply, onRemedy?: (changes: Changes) => void}} props */
export function Diagnostics({ reply, onRemedy }) {
  const problems = reply.diagnostics.filter(({ level }) => level !== "notice");
  const notices = reply.diagnostics.filter(({ level }) => level === "notice");
  const shown = [...problems, ...notices.slice(0, MOST_NOTICES)];

  const draw = () => shown.map((diagnostic) => showDiagnostic(placedInForm(diagnostic), onRemedy));
  return html`<${View} draw=${draw} inputs=${[reply, onRemedy]} />`;
}
