// What came of running the reader's policy.
import { showResults } from "#views/results.js";
import { html } from "htm/preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Diagnostics } from "../parts/diagnostics.js";
import { Message } from "../parts/message.js";
import { View } from "../parts/view.js";

const START = { replay: 0, step: 0, stack: false };

/** @typedef {(input: Record<string, string>) => void} InputTaker */

const BUSY = { starting: "Starting Python…", running: "Running…", over: "" };
const OUTDATED = "You have changed the code or the job since this ran. Press Run again.";

/** @param {{run: PythonRun, isCurrent: boolean, onInput: InputTaker}} props */
export function Outcome({ run, isCurrent, onInput }) {
  const { stage, reply, stopped, printed } = run;
  const page = reply?.page;
  const draw = (/** @type {AbortSignal} */ removed) =>
    page ? showResults(page, START, { removed }) : [];

  const box = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    if (stage === "over" && isCurrent) box.current?.scrollIntoView({ block: "nearest" });
  }, [stage]);

  const busy = html`<p class="message busy">${BUSY[stage]} <progress aria-label="Progress" /></p>`;
  const checks = reply?.checks?.map((check) => html`<${Check} ...${check} onInput=${onInput} />`);
  const output = html`<div class="card">
    <h2>It printed</h2>
    <pre tabindex="0">${printed}</pre>
  </div>`;

  return html`
    <div class=${isCurrent ? "outcome" : "outcome stale"} ref=${box}>
      <div role="status">
        ${stage !== "over" && busy}
        ${stage === "over" && !isCurrent && html`<${Message} kind="notice">${OUTDATED}<//>`}
        ${stopped && html`<${Message} kind="warning">${stopped} ${whereItWas(run)}<//>`}
        ${reply && html`<div class="python"><${Diagnostics} reply=${reply} /></div>`}
        ${isCurrent && checks}
      </div>
      ${printed && output}
      <${View} draw=${draw} inputs=${[page]} />
    </div>
  `;
}

/** @param {PythonRun} run */
function whereItWas({ asked, line }) {
  const [code] = JSON.parse(asked);
  return line > 0 && html`It was at line ${line}: <code>${code.split("\n")[line - 1]}</code>`;
}

/** @param {PolicyCheck & {onInput: InputTaker}} props */
function Check({ name, passed, message, short_input, onInput }) {
  const show = () => short_input && onInput(short_input);

  return html`
    <p class="message ${passed ? "good" : "warning"}">
      <b>${passed ? "✓" : "✗"} ${name}. </b>${message}
      ${short_input && html`<button onClick=${show}>Step through that input</button>`}
    </p>
  `;
}
