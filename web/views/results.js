// Lays out one answer, leading with what answers its question.
import { timelineChart } from "#views/charts.js";
import { button, html, labelled, message } from "#views/dom.js";
import { showBlock, showFigure } from "#views/figures.js";
import { showPhases } from "#views/phases.js";
import { Stepper } from "#views/stepper.js";

/** Another window has at least this many steps. */
const USUAL_WINDOW = 300;

/**
 * @typedef {object} Listeners
 * @property {(position: Position) => void} [onMove]
 * @property {(first: number, last: number) => void} [onWindow] Asks for other steps.
 * @property {AbortSignal} [removed] It says when the results have left the page.
 */

/**
 * @param {PageData} data
 * @param {Position} start
 * @param {Listeners} [listeners]
 */
export function showResults(data, start, listeners = {}) {
  const figures = html("div", { class: "figures" }, ...data.figures.map(showFigure));
  const tables = html("div", { class: "card tables" }, ...data.blocks.map(showBlock));
  const totals = html("section", {}, html("h2", {}, "Results"), figures, tables);

  const results = html("div", { class: "results" });
  for (const { text, right, faults } of data.remarks) {
    const count = right ? "" : ` As it is set up here, the count is ${faults}.`;
    const remark = message(right ? "good" : "notice", text + count);
    results.append(html("div", { class: "remark" }, remark));
  }
  if (data.shortened) {
    const note = "Some runs or steps were left out to keep this page small.";
    results.append(html("p", { class: "note" }, note));
  }

  if (data.replays.length === 0) {
    results.append(totals);
    return results;
  }

  const { steps, timelines } = showReplays(data.replays, start, listeners);
  if (data.steps_first || data.replays[0].phases.length > 0)
    results.append(steps, totals, timelines);
  else results.append(totals, steps, timelines);
  return results;
}

/**
 * One replay at a time, with the controls that choose it.
 * @param {Replay[]} replays
 * @param {Position} start
 * @param {Listeners} listeners
 */
function showReplays(replays, { replay, step, stack }, { onMove, onWindow, removed }) {
  const position = { replay: Math.min(replay, replays.length - 1), step, stack };
  const stage = html("div");
  const timelines = html("div", { class: "figures" });

  function draw() {
    const chosen = replays[position.replay];
    const fresh = new Stepper(chosen, position, () => onMove?.({ ...position }));
    const proof = chosen.phases.length > 0 ? showPhases(chosen.phases, "both-bounds") : "";
    stage.replaceChildren(proof, windowNote(chosen.runs[0], onWindow), fresh.element);
    timelines.replaceChildren(...chosen.runs.flatMap(timelineOf));
    return fresh;
  }

  let stepper = draw();
  if (position.step > 0) requestAnimationFrame(() => stepper.reveal());
  addEventListener("keydown", (event) => stepper.hear(event), { signal: removed });
  removed?.addEventListener("abort", () => stepper.stop());

  const head = headOf(replays, position, (changes) => {
    Object.assign(position, changes);
    stepper.stop();
    stepper = draw();
    stepper.move(position.step);
  });
  return { steps: html("section", {}, head, stage), timelines };
}

/**
 * @param {Replay[]} replays
 * @param {Position} position
 * @param {(changes: Partial<Position>) => void} change
 */
function headOf(replays, position, change) {
  const head = html("header", {}, html("h2", {}, "Step by step"));

  if (replays.length > 1) {
    const options = replays.map((replay) => html("option", {}, nameOf(replay)));
    const chooser = html("select", {}, ...options);
    chooser.selectedIndex = position.replay;
    chooser.addEventListener("change", () => change({ replay: chooser.selectedIndex }));
    head.append(labelled("Runs", chooser));
  }

  if (replays.some(({ runs }) => runs[0].grids)) {
    const stack = html("input", { type: "checkbox" });
    stack.checked = position.stack;
    stack.addEventListener("change", () => change({ stack: stack.checked }));
    head.append(labelled("Rows in the policy's order", stack));
  }

  return head;
}

/**
 * Says so if the slider does not cover the whole run.
 * @param {Run} run
 * @param {Listeners["onWindow"]} [onWindow]
 */
export function windowNote({ steps, references }, onWindow) {
  if (steps.length >= references) return "";

  const first = steps[0].step;
  const last = first + steps.length - 1;
  const [from, to, all] = [first, last, references].map((count) => count.toLocaleString("en"));
  const note = html("p", { class: "note window" }, `Steps ${from} to ${to} of ${all} are shown.`);
  if (!onWindow) return note;

  const width = Math.max(steps.length, USUAL_WINDOW);
  const startAt = (/** @type {number} */ step) => () => onWindow(step, step + width - 1);
  if (first > 1) note.append(button("Earlier steps", startAt(Math.max(first - width, 1))));
  if (last < references) note.append(button("Later steps", startAt(last + 1)));
  return note;
}

/** @param {Replay} replay */
function nameOf({ title, runs }) {
  const against = runs.length > 1 ? `beside ${runs.at(-1)?.title}` : "";
  return [title, runs[0].title, against].filter(Boolean).join(" · ");
}

/** @param {Run} run */
function timelineOf({ title, timeline }) {
  return timeline ? [timelineChart(title, timeline)] : [];
}
