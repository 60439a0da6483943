// The second tab: an exercise to fill in. The engine makes it, and marks each cell.
import { button, html, message, scrolling } from "../views/dom.js";
import { showBlock } from "../views/figures.js";
import { among, chooser, numbers, policyOptions } from "./choosers.js";
import { Status } from "./status.js";

/** @type {[string, string][]} */
const KINDS = [
  ["grid", "Fill in the frames"],
  ["translate", "Translate addresses"],
  ["table", "Pick victims from a table"],
];

export class Practice {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.status = new Status(app.engine);
    this.settings = html("div", { class: "card form" });
    this.paper = html("div", { class: "card" });
    /** @type {HTMLInputElement[][]} */
    this.inputs = [];
    const hint = html(
      "p",
      { class: "question" },
      "Each cell is checked as you leave it. Enter moves down the column.",
    );
    this.element = html("div", {}, html("h1", {}, "Practice"), hint, this.settings, this.paper);
  }

  open() {
    const { state, about } = this.app;
    const policies = policyOptions(about.policies.filter(({ randomized }) => !randomized));
    const sizes = numbers(2, 6);
    Object.assign(state, {
      exercise: among(state.exercise, KINDS),
      exercise_policy: among(state.exercise_policy, policies),
      exercise_frames: among(state.exercise_frames, sizes),
    });
    const start = (/** @type {Partial<PageState>} */ changes) => {
      Object.assign(state, changes, { answers: "" });
      this.app.remember();
      this.ask();
    };
    this.forGrids = [
      chooser("Policy", policies, state.exercise_policy, (exercise_policy) =>
        start({ exercise_policy }),
      ),
      chooser("Frames", sizes, state.exercise_frames, (frames) =>
        start({ exercise_frames: Number(frames) }),
      ),
    ];
    const fresh = button(
      "New exercise",
      () => start({ seed: state.seed + 1 + Math.floor(Math.random() * 1000) }),
      { class: "primary" },
    );
    this.settings.replaceChildren(
      chooser("Exercise", KINDS, state.exercise, (exercise) => start({ exercise })),
      ...this.forGrids,
      fresh,
    );
    this.ask();
  }

  /** @param {string[][]} [rows] */
  request(rows) {
    const { exercise, exercise_policy, exercise_frames, seed } = this.app.state;
    const grid = exercise === "grid" ? { policies: exercise_policy, frames: exercise_frames } : {};
    return {
      want: "exercise",
      rows,
      scenario: JSON.stringify({
        quiz: { kind: exercise, length: Math.max(12, 3 * exercise_frames) },
        seed,
        ...grid,
      }),
    };
  }

  async ask() {
    for (const field of this.forGrids ?? []) field.hidden = this.app.state.exercise !== "grid";
    this.paper.append(this.status.element);
    const reply = await this.status.ask(this.request(), () => this.ask());
    if (!reply) return;
    this.status.show(...(reply.error ? [message("error", reply.error)] : []));
    this.paper.replaceChildren(...(reply.error ? [] : this.sheetFor(reply)), this.status.element);
    if (!reply.error && this.app.state.answers) this.mark(false);
  }

  /** @param {{prompt: string, given: Block[], header: string[], answer: string[][]}} question */
  sheetFor({ prompt, given, header, answer }) {
    const written = this.app.state.answers.split(";").map((row) => row.split(","));
    this.inputs = answer.map(([label, ...cells], row) =>
      cells.map((_, column) => {
        const name =
          cells.length > 1
            ? `${label}, column ${column + 1}, ${header[0]} ${header[column + 1]}`
            : label;
        const input = html("input", {
          type: "text",
          "aria-label": name,
          autocomplete: "off",
          autocapitalize: "off",
          maxlength: 20,
        });
        input.value = written[row]?.[column] ?? "";
        input.addEventListener("change", () => this.mark(false));
        input.addEventListener("keydown", (event) => this.onKey(event, row, column));
        return input;
      }),
    );
    const widest = Math.max(...answer.flatMap((row) => row.slice(1).map((cell) => cell.length)));
    const table = html(
      "table",
      { class: "grid answer", style: `--cell: ${widest > 2 ? 7 : 2.7}rem` },
      html(
        "tr",
        {},
        ...header.map((text, i) => html("th", { scope: i === 0 ? "row" : "col" }, text)),
      ),
      ...this.inputs.map((inputs, row) =>
        html(
          "tr",
          {},
          html("th", { scope: "row" }, answer[row][0]),
          ...inputs.map((input) => html("td", {}, input, html("small"))),
        ),
      ),
    );
    const reveal = () => {
      this.inputs.forEach((inputs, row) =>
        inputs.forEach((input, column) => (input.value = answer[row][column + 1])),
      );
      this.mark(true);
    };
    const actions = html(
      "div",
      { class: "actions" },
      button("Check all", () => this.mark(true), { class: "primary" }),
      button("Show the answer", reveal),
    );
    return [
      html("p", { class: "prompt" }, prompt),
      ...given.map(showBlock),
      scrolling("Your answer", table),
      actions,
    ];
  }

  /**
   * @param {KeyboardEvent} event
   * @param {number} row
   * @param {number} column
   */
  onKey(event, row, column) {
    const full = this.inputs.filter((inputs) => inputs.length === this.inputs[0].length);
    const below = full[row + 1]?.[column];
    const next = {
      Enter: below ?? full[0][column + 1] ?? this.inputs.at(-1)?.at(-1),
      ArrowDown: below,
      ArrowUp: full[row - 1]?.[column],
    }[event.key];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select();
  }

  /** @param {boolean} whole Whether blank cells count too. */
  async mark(whole) {
    const cells = this.inputs.map((inputs) =>
      inputs.map(({ value }) => value.replace(/[,;]/g, " ")),
    );
    this.app.state.answers = cells.map((row) => row.join(",")).join(";");
    this.app.remember();
    const reply = await this.app.engine.ask(this.request(cells.map((row) => ["", ...row])));
    if (!reply || reply.error) return;
    this.inputs.forEach((inputs, row) =>
      inputs.forEach((input, column) => {
        const verdict =
          !whole && !cells[row][column].trim() ? "" : reply.cells[row][column] ? "right" : "wrong";
        input.parentElement?.setAttribute("class", verdict);
        input.setAttribute("aria-invalid", String(verdict === "wrong"));
        input.nextElementSibling?.replaceChildren({ right: "✓", wrong: "✗", "": "" }[verdict]);
      }),
    );
    const reasons = [
      reply.hint,
      whole || (!reply.hint && this.paper.querySelector(".wrong")) ? reply.message : "",
    ].filter(Boolean);
    this.status.show(
      ...(reply.passed
        ? [message("good", "All right.")]
        : reasons.map((text) => html("p", { class: "message warning" }, text))),
    );
  }
}
