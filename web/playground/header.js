// The bar across the top: tabs, the menu of labs, and a few buttons.
import { html } from "htm/preact";
import { TABS } from "./choices.js";
import { EarlierWork } from "./earlier.js";
import { toExplore } from "./explore/scenario.js";

/** @param {Shared & {canPresent: boolean, onShare: () => void}} props */
export function Header({ about, state, go, update, scenario, canPresent, onShare }) {
  const buttons = TABS.map(({ value, name }) => {
    const mark = value === state.tab ? "page" : "false";
    return html`<button aria-current=${mark} onClick=${() => go({ tab: value })}>${name}</button>`;
  });
  const present = html`<button class="desk" onClick=${() => update({ present: true })}>
    Present
  </button>`;

  return html`
    <header class="top">
      <span class="brand">pagelab</span>
      <nav aria-label="Parts">${buttons}</nav>
      ${state.tab === "explore" && html`<${LabMenu} labs=${about.labs} onLab=${scenario.load} />`}
      <${EarlierWork} state=${state} go=${go} scenario=${scenario} />
      ${canPresent && present}
      <button onClick=${onShare}>Copy link</button>
      <button aria-label="Switch between light and dark" title="Light or dark" onClick=${flipTheme}>
        ◐
      </button>
    </header>
  `;
}

/** @param {{labs: Lab[], onLab: (scenario: string) => void}} props */
function LabMenu({ labs, onLab }) {
  /** @param {FieldEvent} event */
  function choose(event) {
    const lab = labs.find(({ id }) => id === event.currentTarget.value);
    event.currentTarget.value = "";
    if (lab) onLab(toExplore(lab));
  }

  /** @param {Lab} lab */
  const option = ({ id, name }) => html`<option value=${id}>${name}</option>`;
  const general = labs.filter((lab) => !lab.course);
  const forCourses = labs.filter((lab) => lab.course);

  return html`
    <select aria-label="Labs" onChange=${choose}>
      <option value="">Labs…</option>
      <optgroup label="Labs">${general.map(option)}</optgroup>
      <optgroup label="For a course's traces">${forCourses.map(option)}</optgroup>
    </select>
  `;
}

function flipTheme() {
  const { dataset } = document.documentElement;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const shown = dataset.theme ?? preferred;

  dataset.theme = shown === "dark" ? "light" : "dark";
}
