// The step-through view. It shows steps that the simulator recorded, and computes none.
import { button, html } from "./dom.js";

/** @param {Step} step */
function requestOf(step) {
  const page = step.process === undefined ? String(step.page) : `${step.process}:${step.page}`;
  return page + (step.write ? "w" : "");
}

/**
 * The textbook's grid, for the last `columns` steps up to `now`.
 * @param {Run} run
 * @param {number} now
 * @param {number} columns
 * @param {number[]} phaseStarts
 */
function frameGrid(run, now, columns, phaseStarts) {
  const first = Math.max(0, now + 1 - columns);
  const shown = run.steps.slice(first, first + columns);
  /**
   * @param {string} name
   * @param {(step: Step, seen: boolean) => [string, string]} cellOf Gives the text and the class.
   */
  const row = (name, cellOf) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, name),
      ...shown.map((step, i) => {
        const [text, kind] = cellOf(step, first + i <= now);
        const classes = [
          kind,
          first + i === now ? "now" : "",
          phaseStarts.includes(step.step) ? "phase" : "",
        ];
        return html("td", { class: classes.join(" ") }, text);
      }),
    );
  const frames = run.steps[now].frames.map((_, frame) =>
    row(`frame ${frame}`, (step, seen) => {
      if (!seen) return ["", ""];
      return [
        String(step.frames[frame] ?? "·"),
        step.frame !== frame ? "" : step.fault ? "loaded" : "used",
      ];
    }),
  );
  return html(
    "table",
    { class: "grid" },
    row("step", (step) => [String(step.step), "number"]),
    row("page", (step) => [requestOf(step), "request"]),
    ...frames,
    row("fault", (step, seen) => [seen && step.fault ? "F" : "", "fault"]),
  );
}

/**
 * The TLB and the walk, where the machine has them.
 * @param {Step} step
 * @returns {string[]}
 */
function translation(step) {
  const hex = (/** @type {PageName} */ value) => `0x${BigInt(value).toString(16)}`;
  const lines = [];
  if (step.address !== undefined && step.physical_address != null) {
    lines.push(
      `address ${hex(step.address)} → physical ${hex(step.physical_address)}${step.value == null ? "" : `, value ${step.value}`}`,
    );
  }
  if (step.tlb_hit !== undefined) {
    const held = step.tlb?.map((entry) => `${entry.page}→${entry.frame}`).join(", ");
    lines.push(`TLB ${step.tlb_hit ? "hit" : "miss"}${held ? `; it now holds ${held}` : ""}`);
  }
  for (const { level, index, present, frame } of step.walk ?? []) {
    lines.push(
      `walk, level ${level}: entry ${index} ${!present ? "is not present" : frame === undefined ? "→ next table" : `→ frame ${frame}`}`,
    );
  }
  return lines;
}

/** @param {Step} step */
function story(step) {
  const evicts = step.evicted.length > 0 ? `Evicts ${step.evicted.join(", ")}: ` : "";
  const what =
    step.why === "hit"
      ? "Hit."
      : `${step.fault ? "Fault. " : ""}${evicts}${evicts ? step.why : step.why[0].toUpperCase() + step.why.slice(1)}.`;
  const details = [...step.state.split("; "), ...translation(step)].filter(Boolean);
  return html(
    "div",
    { class: "story" },
    html("p", { class: step.fault ? "fault" : "" }, what),
    ...details.map((line) => html("p", { class: "note" }, line)),
  );
}

/**
 * The first step at which two runs fault or evict differently, or -1.
 * @param {Run[]} runs
 */
function firstParting(runs) {
  const deed = (/** @type {Step} */ step) => JSON.stringify([step.fault, step.evicted]);
  return runs[0].steps.findIndex((step, i) =>
    runs.some((run) => deed(run.steps[i]) !== deed(step)),
  );
}

export class Stepper {
  /** @param {View} view */
  constructor(view) {
    this.view = view;
    this.now = 0;
    this.timer = 0;
    this.steps = view.runs[0].steps;
    this.parting = firstParting(view.runs);
    this.position = html("output", { "aria-live": "polite" });
    this.slider = html("input", {
      type: "range",
      min: 0,
      max: this.steps.length - 1,
      "aria-label": "step",
    });
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
    this.play = button("Play", () => this.togglePlay());
    this.cards = html("div", { class: "cards" });

    /** @type {Record<string, () => void>} */
    this.keys = {
      ArrowLeft: () => this.go(this.now - 1),
      ArrowRight: () => this.go(this.now + 1),
      Home: () => this.go(0),
      End: () => this.go(Infinity),
      " ": () => this.togglePlay(),
      f: () => this.go(this.nextFault()),
      d: () => this.go(this.parting < 0 ? this.now : this.parting),
    };
    const difference = button("First difference", this.keys.d);
    difference.disabled = this.parting < 0;
    const borders = view.phase_starts.length > 0 ? " A thick line starts a k-phase." : "";
    const undrawn = this.steps[0].frames.length === 0 ? " There are too many frames to draw." : "";
    const partial =
      this.steps.length < view.runs[0].references
        ? " Other steps can be shown with --window FIRST..LAST."
        : "";
    this.element = html(
      "div",
      {},
      html(
        "div",
        { class: "controls" },
        button("Back", this.keys.ArrowLeft),
        this.play,
        button("Forward", this.keys.ArrowRight),
        button("Next fault", this.keys.f),
        difference,
        this.slider,
        this.position,
      ),
      this.cards,
      html(
        "p",
        { class: "note" },
        `Keys: ← → step, space plays, F next fault, D first difference, Home, End.${borders}${undrawn}${partial}`,
      ),
    );
  }

  nextFault() {
    const found = this.steps.findIndex(
      (_, i) => i > this.now && this.view.runs.some((run) => run.steps[i].fault),
    );
    return found < 0 ? this.now : found;
  }

  togglePlay() {
    if (this.timer) return this.stop();
    if (this.now + 1 === this.steps.length) this.go(0);
    this.play.textContent = "Pause";
    this.timer = setInterval(
      () => (this.now + 1 < this.steps.length ? this.go(this.now + 1) : this.stop()),
      700,
    );
  }

  stop() {
    clearInterval(this.timer);
    this.timer = 0;
    this.play.textContent = "Play";
  }

  /** @param {number} index */
  go(index) {
    const { runs, phase_starts: phaseStarts } = this.view;
    this.now = Math.max(0, Math.min(index, this.steps.length - 1));
    this.slider.value = String(this.now);
    this.position.value = `Step ${this.steps[this.now].step} of ${this.steps.at(-1)?.step}`;
    const cardWidth = this.cards.firstElementChild?.clientWidth ?? 0;
    const letters = Math.max(
      ...this.steps.map((step) =>
        Math.max(requestOf(step).length, 0.75 * String(step.step).length),
      ),
    );
    const columns = Math.max(2, Math.floor((cardWidth - 100) / Math.max(29, 12 + 10 * letters)));
    this.cards.replaceChildren(
      ...runs.map((run) =>
        html(
          "section",
          {},
          html("h3", {}, `${run.title}: ${run.faults} faults in all`),
          html("div", { class: "scroll" }, frameGrid(run, this.now, columns, phaseStarts)),
          story(run.steps[this.now]),
        ),
      ),
    );
    // The first drawing only finds out how wide a card is.
    if (cardWidth === 0 && this.cards.clientWidth > 0) this.go(index);
  }
}
