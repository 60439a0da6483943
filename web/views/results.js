// Lays out one answer, leading with what answers its question.
import { timelineChart } from "./charts.js";
import { html, labelled, onPlainKey } from "./dom.js";
import { showBlock, showFigure } from "./figures.js";
import { Stepper } from "./stepper.js";

export class Results {
  /**
   * @param {Position} position It is kept up to date,
   * @param {() => void} onMove and then this is called.
   */
  constructor(position, onMove = () => {}) {
    this.position = position;
    this.onMove = onMove;
    this.element = html("div", { class: "results" });
    /** @type {Stepper | null} */
    this.stepper = null;
    onPlainKey(this.element, (event) => this.onKey(event));
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const target = /** @type {HTMLElement} */ (event.target);
    const action = this.stepper?.keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    const taken =
      target.closest("input, select, textarea, [contenteditable]") ||
      (event.key === " " && target.closest("button, summary")) ||
      (target.matches(".scroll") && !target.querySelector(".grid"));
    if (!action || taken) return;
    event.preventDefault();
    action();
  }

  /** @param {Replay[]} replays */
  stepsOf(replays) {
    const { position } = this;
    const stage = html("div");
    const timelines = html("div", { class: "figures" });
    const show = () => {
      const replay = replays[position.replay];
      this.stepper?.stop();
      this.stepper = new Stepper(replay, position, this.onMove);
      stage.replaceChildren(this.stepper.element);
      const long = replay.runs.flatMap(({ title, timeline }) =>
        timeline ? [timelineChart(title, timeline)] : [],
      );
      timelines.replaceChildren(...long);
    };
    const change = (/** @type {Partial<Position>} */ changes) => {
      Object.assign(position, changes);
      show();
      this.stepper?.reveal();
      this.onMove();
    };

    position.replay = Math.min(position.replay, replays.length - 1);
    const nameOf = (/** @type {Replay} */ { title, runs }) =>
      [title, runs[0].title, runs.length > 1 && `against ${runs.at(-1)?.title}`]
        .filter(Boolean)
        .join(" · ");
    const chooser = html(
      "select",
      {},
      ...replays.map((replay) => html("option", {}, nameOf(replay))),
    );
    chooser.selectedIndex = position.replay;
    chooser.addEventListener("change", () => change({ replay: chooser.selectedIndex }));
    const stack = html("input", { type: "checkbox" });
    stack.checked = position.stack;
    stack.addEventListener("change", () => change({ stack: stack.checked }));
    const hasGrid = replays.some(({ runs }) => runs[0].steps[0].frames.length > 0);
    show();
    const head = html(
      "header",
      {},
      html("h2", {}, "Step by step"),
      replays.length > 1 ? labelled("Runs", chooser, "inline") : "",
      hasGrid ? labelled("Rows in the policy's order", stack, "inline") : "",
    );
    return [html("section", {}, head, stage), timelines];
  }

  /** @param {PageData} data */
  show(data) {
    this.stepper?.stop();
    this.stepper = null;
    const [steps = "", timelines = ""] = data.replays.length > 0 ? this.stepsOf(data.replays) : [];
    const figures = html("div", { class: "figures" }, ...data.figures.map(showFigure));
    const tables = html("div", { class: "card tables" }, ...data.blocks.map(showBlock));
    const totals = html("section", {}, html("h2", {}, "Results"), figures, tables);
    const shortened = data.shortened
      ? html("p", { class: "note" }, "Some runs or steps were left out to keep this page small.")
      : "";
    this.element.replaceChildren(
      shortened,
      ...(data.steps_first ? [steps, totals] : [totals, steps]),
      timelines,
    );
    if (this.position.step > 0) requestAnimationFrame(() => this.stepper?.reveal());
  }
}
