// The textbook's figure: references across, frames down.
import { classes, html, scrolling } from "./dom.js";

/** @param {Step} step */
export function pageOf(step) {
  return step.process === undefined ? step.page : `${step.process}:${step.page}`;
}

/** @param {Step} step */
export function requestOf(step) {
  return `${pageOf(step)}${step.write ? (typeof step.page === "number" ? "w" : ":w") : ""}`;
}

/**
 * @param {Run} run
 * @param {number} position
 */
export function frameNumber(run, position) {
  return run.frame_numbers?.[position] ?? position;
}

/**
 * The positions of the frames from the top. In a stack, the last in the policy's order comes first.
 * @param {Moment} moment
 * @param {boolean} stack
 */
function rowOrder({ frames, policy_state }, stack) {
  const known = stack
    ? policy_state.rows.flatMap((row) => row.pages.map((page) => frames.indexOf(page)))
    : [];
  const ordered = [...new Set(known.filter((position) => position >= 0))].reverse();
  return [...new Set([...ordered, ...frames.keys()])];
}

/** @typedef {{page: string, note: string, hand: boolean, frame: number}} Cell */

export class Grid {
  /**
   * @param {Run} run
   * @param {{stack: boolean, phaseStarts: number[], onPick: (index: number) => void}} settings
   */
  constructor(run, { stack, phaseStarts, onPick }) {
    this.run = run;
    this.stack = stack;
    this.phaseStarts = new Set(phaseStarts);
    /** Drawing more cells than this at once would be slow. */
    this.across = Math.max(Math.floor(2400 / (run.steps[0].frames.length + 3)), 40);
    this.first = -1;
    /** @type {HTMLElement[][]} The cells of each step that is drawn. */
    this.columns = [];
    this.now = -1;
    this.element = scrolling(`Frames under ${run.title}`);
    this.element.addEventListener("click", ({ target }) => {
      const column = this.columns.findIndex((cells) =>
        cells.some((cell) => cell.contains(/** @type {Node} */ (target))),
      );
      if (column >= 0) onPick(this.first + column);
    });
  }

  /**
   * @param {Moment} moment
   * @returns {Cell[]}
   */
  cellsOf(moment) {
    return rowOrder(moment, this.stack).map((position) => {
      const frame = frameNumber(this.run, position);
      return {
        page: String(moment.frames[position] ?? ""),
        note: moment.notes?.[position] ?? "",
        hand: moment.hands?.includes(frame) ?? false,
        frame,
      };
    });
  }

  labels() {
    const { length } = this.run.steps[0].frames;
    const label = (/** @type {number} */ i) =>
      !this.stack
        ? `frame ${frameNumber(this.run, i)}`
        : i === 0
          ? "top"
          : i === length - 1
            ? "bottom"
            : `${i + 1}`;
    return ["page", ...Array.from({ length }, (_, i) => label(i)), "fault", "out"];
  }

  /** The whole grid as text, to be saved. */
  rows() {
    const text = (/** @type {Cell} */ { page, note, hand }) =>
      `${hand ? ">" : ""}${page || "-"}${note && `(${note})`}`;
    const columns = this.run.steps.map((step) => [
      requestOf(step),
      ...this.cellsOf(step).map(text),
      step.fault ? "F" : "",
      step.evicted.join(" "),
    ]);
    if (this.run.start)
      columns.unshift(["start", ...this.cellsOf(this.run.start).map(text), "", ""]);
    return this.labels().map((label, line) => [label, ...columns.map((column) => column[line])]);
  }

  /**
   * @param {Moment} moment
   * @param {Step} [step] None for the start.
   */
  columnOf(moment, step) {
    const cells = this.cellsOf(moment).map(({ page, note, hand, frame }) => {
      const used = frame === step?.frame;
      const kind = classes({ slot: true, loaded: used && step.fault, used: used && !step.fault });
      return html(
        "td",
        kind,
        hand ? html("i", { role: "img", "aria-label": "hand" }, "▸") : "",
        page,
        note && html("sub", {}, note),
      );
    });
    const fault = !step?.fault ? "" : step.counted ? "F" : "f";
    const out = step?.evicted ?? [];
    const column = [
      html("th", { scope: "col" }, step ? requestOf(step) : "start"),
      ...cells,
      html("td", { class: "fault" }, fault),
      html("td", { class: "out" }, out.length > 2 ? `${out.length}×` : out.join(" ")),
    ];
    if (step && this.phaseStarts.has(step.step))
      for (const cell of column) cell.classList.add("phase");
    return column;
  }

  /** @param {number} first */
  draw(first) {
    const { start, steps } = this.run;
    this.first = first;
    this.columns = steps.slice(first, first + this.across).map((step) => this.columnOf(step, step));
    const all = start && first === 0 ? [this.columnOf(start), ...this.columns] : this.columns;
    const lines = this.labels().map((label, line) =>
      html("tr", {}, html("th", { scope: "row" }, label), ...all.map((column) => column[line])),
    );
    this.element.replaceChildren(html("table", { class: "grid" }, ...lines));
  }

  /** @param {number} index */
  go(index) {
    for (const cell of this.columns[this.now - this.first] ?? []) cell.classList.remove("now");
    const first = index - (index % this.across);
    if (first !== this.first) this.draw(first);
    this.now = index;
    for (const cell of this.columns[index - first]) cell.classList.add("now");
  }

  /** Scrolls to the current step, if it is out of sight. */
  reveal() {
    const [head] = this.columns[this.now - this.first];
    const { scrollLeft, clientWidth } = this.element;
    if (
      head.offsetLeft < scrollLeft + 80 ||
      head.offsetLeft + head.offsetWidth > scrollLeft + clientWidth
    ) {
      this.element.scrollLeft = head.offsetLeft - clientWidth / 2;
    }
  }
}
