// The third tab: the reader picks each next page against a policy.
import { lineChart } from "../views/charts.js";
import { button, classes, html, message, onPlainKey } from "../views/dom.js";
import { Grid } from "../views/grid.js";
import { among, chooser, numbers, policyOptions } from "./choosers.js";
import { Status } from "./status.js";

const MOST_PICKS = 300;

/** @param {Run} run Its faults after each step. */
function runningFaults(run) {
  let faults = 0;
  return run.steps.map((step) => (faults += Number(step.fault)));
}

export class Duel {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.status = new Status(app.engine);
    this.settings = html("div", { class: "card form" });
    this.picks = html("div", { class: "actions picks" });
    this.scores = html("dl", { class: "scores", "aria-live": "polite" });
    this.verdict = html("p", { class: "note" });
    this.board = html("div");
    const undo = button("Undo", () => this.play(this.pages().slice(0, -1)));
    const table = html(
      "div",
      { class: "card" },
      html("h2", {}, "Pick the next page"),
      this.picks,
      this.scores,
      this.verdict,
      html(
        "div",
        { class: "actions" },
        undo,
        button("Start again", () => this.play([])),
      ),
    );
    const hint = html(
      "p",
      { class: "question" },
      "Make the policy fault as often as you can, while OPT faults as little as it can. The digit keys pick too.",
    );
    this.element = html(
      "div",
      {},
      html("h1", {}, "Be the adversary"),
      hint,
      this.settings,
      table,
      this.status.element,
      this.board,
    );
    onPlainKey(this.element, ({ key, target }) => {
      if (target instanceof HTMLSelectElement) return;
      if (/^[1-9]$/.test(key) && Number(key) <= this.pageCount()) this.pick(Number(key));
    });
  }

  pageCount() {
    return Math.min(2 * this.app.state.k + 1, 9);
  }

  pages() {
    return [...this.app.state.picks.replace(/[^1-9]/g, "").slice(0, MOST_PICKS)].map(Number);
  }

  open() {
    const { state, about } = this.app;
    const policies = policyOptions(
      about.policies.filter(({ sees }) => sees === "R and M bits" || sees === "every reference"),
    );
    Object.assign(state, { rival: among(state.rival, policies), k: among(state.k, numbers(2, 6)) });
    state.h = Math.max(Math.min(state.h, state.k), 1);
    const set = (/** @type {Partial<PageState>} */ changes, /** @type {number} */ field) => {
      Object.assign(state, changes);
      this.open();
      this.settings.querySelectorAll("select")[field].focus();
    };
    this.settings.replaceChildren(
      chooser("Policy", policies, state.rival, (rival) => set({ rival }, 0)),
      chooser("Its frames, k", numbers(2, 6), state.k, (k) =>
        set({ k: Number(k), h: Number(k) }, 1),
      ),
      chooser("OPT's frames, h", numbers(1, state.k), state.h, (h) => set({ h: Number(h) }, 2)),
    );
    this.picks.replaceChildren(
      ...numbers(1, this.pageCount()).map(([page]) => button("", () => this.pick(page))),
    );
    this.play(this.pages());
  }

  /** @param {number} page */
  pick(page) {
    if (this.pages().length < MOST_PICKS) this.play([...this.pages(), page]);
  }

  /** @param {number[]} pages */
  async play(pages) {
    const { state, engine } = this.app;
    state.picks = pages.join("");
    this.app.remember();
    // Before the first pick, a stand-in page finds the bound.
    const scenario = {
      workload: { refs: pages.join(" ") || "1" },
      policies: state.rival,
      frames: state.k,
      opt_frames: state.h,
    };
    const reply = await engine.ask({ want: "draw", scenario: JSON.stringify(scenario) });
    if (!reply) return;
    this.status.show(...(reply.error ? [message("error", reply.error)] : []));
    if (!reply.error) this.show(reply.only, pages.length > 0 ? reply.page.replays[0].runs : []);
  }

  /**
   * @param {{faults: number, opt_faults: number, ratio: number, bound: number | null, fault_limit: number, within_bound: boolean | null}} result
   * @param {Run[]} runs The policy's and OPT's, or none at the start.
   */
  show({ faults, opt_faults, ratio, bound, fault_limit, within_bound }, runs) {
    const held = runs[0]?.steps.at(-1)?.frames ?? [];
    for (const [i, pick] of [...this.picks.children].entries()) {
      const absent = !held.includes(i + 1);
      pick.className = classes({ absent }).class;
      pick.replaceChildren(
        html("b", {}, String(i + 1)),
        html("small", {}, absent ? "absent" : "resident"),
      );
    }
    const started = runs.length > 0;
    const rounded = (/** @type {number} */ value) => String(Number(value.toFixed(2)));
    const scores = [
      [`Faults of ${this.app.state.rival}`, started ? String(faults) : "0"],
      ["Faults of OPT", started ? String(opt_faults) : "0"],
      ["Ratio", started ? rounded(ratio) : "–"],
      ["Bound", bound === null ? "none" : rounded(bound)],
    ];
    this.scores.replaceChildren(
      ...scores.map(([name, value]) =>
        html("div", {}, html("dt", {}, name), html("dd", {}, value)),
      ),
    );
    this.verdict.textContent =
      bound === null
        ? "pagelab reports no bound for this policy. How high can you drive the ratio?"
        : !started
          ? "The longer you play, the nearer you can come to the bound."
          : within_bound === null
            ? "This bound is on the average over the policy's coins. You see its frames, so you can beat it."
            : `The theorem allows bound × OPT + k = ${rounded(fault_limit)} faults so far.`;
    this.board.replaceChildren(
      ...runs.map((run) => this.gridOf(run)),
      ...(started ? [this.chartOf(runs, bound)] : []),
    );
    for (const box of this.board.querySelectorAll(".scroll")) box.scrollLeft = box.scrollWidth;
  }

  /** @param {Run} run */
  gridOf(run) {
    const grid = new Grid(run, { stack: false, phaseStarts: [], onPick: () => {} });
    grid.go(run.steps.length - 1);
    return html("section", { class: "card" }, html("h3", {}, run.title), grid.element);
  }

  /**
   * OPT is optimal on every prefix too, so its running count gives the ratio at each step.
   * @param {Run[]} runs
   * @param {number | null} bound
   */
  chartOf(runs, bound) {
    const [ours, theirs] = runs.map(runningFaults);
    /** @type {Series[]} */
    const series = [
      { name: "ratio", marks: [], points: ours.map((faults, i) => [i + 1, faults / theirs[i]]) },
    ];
    if (bound !== null)
      series.push({
        name: "bound",
        marks: [],
        limit: true,
        points: [
          [1, bound],
          [Math.max(ours.length, 10), bound],
        ],
      });
    return lineChart({
      title: "The ratio so far",
      x: "references",
      y: "faults / OPT's faults",
      series,
    });
  }
}
