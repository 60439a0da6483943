// The few keys that most questions need, as a form over the scenario's text.
import { button, html, labelled } from "../views/dom.js";
import { asLine, policyNames, valuesOf } from "./scenario.js";

const USUAL_POLICIES = ["fifo", "lru", "opt", "clock", "lfu", "arc"];
const ANALYSES = {
  run: "Faults",
  curve: "Curve",
  phases: "Phases",
  adversary: "Worst input",
  ratio: "Exact ratio",
  translate: "Translation",
};
/** These describe the workload that was there before. */
export const WITHOUT_WORKLOAD = { name: "", question: "", workloads: "", window: "" };

export class Form {
  /**
   * @param {About} about
   * @param {(changes: Record<string, unknown>) => void} change
   * @param {(file: File) => void} take
   */
  constructor(about, change, take) {
    this.about = about;
    this.change = change;
    this.source = "refs";
    const field = (
      /** @type {(text: string) => Record<string, unknown>} */ changes,
      placeholder = "",
    ) => {
      const input = html("input", {
        type: "text",
        spellcheck: "false",
        autocapitalize: "off",
        autocomplete: "off",
        placeholder,
      });
      input.addEventListener("input", () => change(changes(input.value.trim())));
      return input;
    };
    this.references = field((text) => ({
      ...WITHOUT_WORKLOAD,
      workload: text && { [this.source]: text },
    }));
    this.frames = field((frames) => ({ frames }), "3 or 1..8");
    this.h = field((opt_frames) => ({ opt_frames }), "none");
    this.layout = field((layout) => ({ "workload.layout": layout }), "as detected");
    this.analysis = html(
      "select",
      {},
      ...Object.entries(ANALYSES).map(([value, name]) => html("option", { value }, name)),
    );
    this.analysis.addEventListener("change", () => change(this.changesFor(this.analysis.value)));

    const file = html("input", { type: "file", hidden: "" });
    file.addEventListener("change", () => {
      if (file.files?.[0]) take(file.files[0]);
      file.value = "";
    });
    this.opener = button("Open a trace…", () => file.click(), {
      class: "last",
      title: "Or drop a file on the page",
    });
    this.policies = html("fieldset", { class: "policies" });
    this.referencesField = labelled("References", this.references, "field wide");
    this.layoutField = labelled("Layout of a line", this.layout, "field middling");
    this.element = html(
      "div",
      { class: "form" },
      this.referencesField,
      this.layoutField,
      labelled("Frames, k", this.frames),
      labelled("OPT's frames, h", this.h),
      labelled("Show", this.analysis, "field middling"),
      this.policies,
      file,
    );
    /** @type {string[]} */
    this.chosen = [];
  }

  /**
   * Leaves out what the analysis cannot take.
   * @param {string} analysis
   */
  changesFor(analysis) {
    const seesAhead = (/** @type {string} */ name) =>
      this.about.policies.some(
        (each) => each.name === name.split(":")[0] && each.sees === "the future",
      );
    const online = this.chosen.filter((name) => !seesAhead(name));
    const changes = { analysis: analysis === "run" ? "" : analysis, name: "", question: "" };
    if (analysis === "curve")
      return {
        ...changes,
        frames: /^\d+$/.test(this.frames.value.trim()) ? "" : this.frames.value,
      };
    const policies =
      analysis === "translate"
        ? this.chosen.slice(0, 1)
        : analysis === "ratio" || analysis === "adversary"
          ? online
          : this.chosen;
    return {
      ...changes,
      frames: this.frames.value || "3",
      policies: policies.length > 0 ? policies : "",
    };
  }

  showPolicies() {
    const choose = (/** @type {string[]} */ names) =>
      this.change({ policies: names.length > 0 ? names : "" });
    const { chosen } = this;
    const focused = this.policies.contains(document.activeElement)
      ? document.activeElement?.textContent
      : null;
    const toggles = [...new Set([...USUAL_POLICIES, ...chosen])].map((name) =>
      button(
        name,
        () =>
          choose(
            chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name],
          ),
        { "aria-pressed": String(chosen.includes(name)) },
      ),
    );
    const options = this.about.policies.map(({ name, title }) =>
      html("option", { value: name }, `${name}: ${title}`),
    );
    const more = html(
      "select",
      { "aria-label": "Add a policy" },
      html("option", { value: "" }, "more…"),
      ...options,
    );
    more.addEventListener("change", () => choose([...new Set([...chosen, more.value])]));
    this.policies.replaceChildren(html("legend", {}, "Policies"), ...toggles, more, this.opener);
    if (focused)
      (
        [...toggles, this.opener, more].find((each) => each.textContent === focused) ?? more
      ).focus();
  }

  /** @param {string} text */
  show(text) {
    const values = valuesOf(text);
    for (const control of [
      this.references,
      this.frames,
      this.h,
      this.layout,
      this.analysis,
      this.policies,
    ])
      control.disabled = !values;
    if (!values) return;
    const set = (/** @type {HTMLInputElement} */ input, /** @type {string} */ value) => {
      if (input !== document.activeElement) input.value = value;
    };
    const workload = values.workload ?? {};
    if (this.references !== document.activeElement)
      this.source = workload.addresses ? "addresses" : "refs";
    set(this.references, asLine(workload[this.source], " "));
    set(this.frames, asLine(values.frames));
    set(this.h, asLine(values.opt_frames));
    set(this.layout, asLine(workload.layout));
    const from = workload.trace
      ? `the file ${workload.trace}`
      : workload.generator
        ? `the generator ${workload.generator}`
        : "the scenario below";
    this.references.placeholder =
      values.workload || values.workloads || values.processes ? `from ${from}` : "7 0 1 2w 0 3";
    this.referencesField.firstElementChild?.replaceChildren(
      this.source === "refs" ? "References" : "Addresses",
    );
    this.referencesField.hidden = values.analysis === "ratio" || values.analysis === "adversary";
    this.layoutField.hidden = !workload.trace;
    // A translation through stated tables replaces no page.
    const stated = values.analysis === "translate" && !values.frames;
    for (const part of [this.frames.parentElement, this.h.parentElement, this.policies])
      part?.toggleAttribute("hidden", stated);
    this.analysis.value = String(values.analysis ?? "run").toLowerCase();
    const chosen = policyNames(values.policies);
    if (this.policies.hasChildNodes() && String(chosen) === String(this.chosen)) return;
    this.chosen = chosen;
    this.showPolicies();
  }
}
