// The first tab: a scenario as a form and as YAML, and its results as it is typed.
import { button, html, message } from "../views/dom.js";
import { download } from "../views/exports.js";
import { Results } from "../views/results.js";
import { Editor } from "./editor.js";
import { Form, WITHOUT_WORKLOAD } from "./form.js";
import { changed, valuesOf } from "./scenario.js";
import { Status } from "./status.js";

export class Explore {
  /** @param {App} app */
  constructor(app) {
    this.app = app;
    /** Whether the reader has asked for this scenario. One from a link runs unasked only if it is light. */
    this.wanted = false;
    this.error = "";
    this.title = html("h1");
    this.question = html("p", { class: "question" });
    this.form = new Form(
      app.about,
      (changes) => this.change(changes),
      (file) => this.take(file),
    );
    this.status = new Status(app.engine);
    this.results = new Results(app.state, app.remember);
    /** @type {Editor | null} */
    this.editor = null;
    this.source = html("details", {}, html("summary", {}, "The scenario as YAML"));
    this.source.addEventListener("toggle", () => this.showEditor());

    const save = (
      /** @type {string} */ name,
      /** @type {string} */ format,
      /** @type {string} */ ending,
    ) => button(name, () => this.save(format, ending));
    const scenario = button("The scenario", () => download("scenario.yaml", app.state.scenario));
    const downloads = html(
      "p",
      { class: "downloads note" },
      "Save all results as",
      save("CSV", "csv", "csv"),
      save("LaTeX", "latex", "tex"),
      save("JSON", "json", "json"),
      scenario,
    );
    this.element = html(
      "div",
      {},
      this.title,
      this.question,
      html("div", { class: "card" }, this.form.element, this.source),
      this.status.element,
      this.results.element,
      downloads,
    );
  }

  showEditor() {
    if (!this.source.open) return;
    this.editor ??= new Editor(this.source, this.app.about.schema, (text) => this.set(text));
    this.editor.show(this.app.state.scenario);
    this.editor.blame(this.error);
  }

  async open() {
    const { state, about, engine } = this.app;
    this.showScenario();
    if (this.wanted || about.labs.some(({ text }) => text === state.scenario)) return this.run();
    const reply = await engine.ask({ want: "is-light", scenario: state.scenario });
    if (!reply) return;
    if (reply.error) return this.showReply(reply);
    if (reply.light) return this.run();
    this.results.element.replaceChildren();
    this.source.open = true;
    this.status.show(
      message(
        "notice",
        "This link holds a job that may be large, so it has not been started.",
        button("Run it", () => this.set(state.scenario), { class: "primary" }),
      ),
    );
  }

  showScenario() {
    const { scenario } = this.app.state;
    const values = valuesOf(scenario);
    if (values) {
      this.title.textContent = typeof values.name === "string" ? values.name : "Page replacement";
      this.question.textContent =
        typeof values.question === "string"
          ? values.question
          : "Type references, pick policies, and see why each page leaves.";
    }
    this.form.show(scenario);
    if (this.source.open) this.editor?.show(scenario);
  }

  /** @param {string} scenario */
  set(scenario) {
    this.app.state.scenario = scenario;
    this.wanted = true;
    this.run();
    // The request goes out first, so that the engine works while the form is drawn.
    queueMicrotask(() => this.showScenario());
    this.app.remember();
  }

  /** @param {string} scenario */
  load(scenario) {
    Object.assign(this.app.state, { step: 0, replay: 0 });
    this.set(scenario);
  }

  /** @param {Record<string, unknown>} changes */
  change(changes) {
    this.set(changed(this.app.state.scenario, changes));
  }

  /** @param {File} file A scenario, a file that the scenario names, or else a trace to run. */
  async take(file) {
    const { engine, state } = this.app;
    if (/\.ya?ml$/i.test(file.name)) {
      if (file.size > 2 ** 20)
        return this.status.show(message("error", `${file.name} is over the limit of 1 MiB`));
      Object.assign(state, { scenario: await file.text(), step: 0, replay: 0 });
      this.wanted = false;
      this.app.remember();
      return this.open();
    }
    engine.files = [...engine.files.filter(({ name }) => name !== file.name), file];
    const values = valuesOf(state.scenario);
    if (this.error.includes(`${file.name}: this file is not here`))
      return this.load(state.scenario);
    // A course's set-up waits for a trace, and keeps its way of reading one.
    if (values?.workload?.format)
      return this.load(changed(state.scenario, { "workload.trace": file.name }));
    const fresh = {
      ...WITHOUT_WORKLOAD,
      processes: "",
      copies: "",
      kernel: "",
      preload: "",
      hand: "",
      translate: "",
      workload: { trace: file.name },
    };
    const analysis =
      values?.analysis === "curve" ? {} : { analysis: "", frames: values?.frames ?? "16" };
    this.load(changed(values ? state.scenario : "", { ...fresh, ...analysis }));
  }

  /**
   * A message that gives flags for another reading gets a button that applies them.
   * @param {string} text
   */
  remedyFor(text) {
    const flags = [
      ...text.split("\n(If")[0].matchAll(/--(layout|skip|trace-format) (?:"([^"]+)"|([\w:-]+))/g),
    ];
    if (flags.length === 0 || /--trace-format with/.test(text)) return "";
    const changes = flags.map(([, name, quoted, plain]) => [
      `workload.${name.replace("trace-", "")}`,
      quoted ?? plain,
    ]);
    return button("Read it that way", () => this.change(Object.fromEntries(changes)));
  }

  /** @param {{error?: string, notices: string[], unmet?: string[], page?: PageData}} reply */
  showReply({ error = "", notices, unmet = [], page }) {
    this.error = error;
    const placed = (/** @type {string} */ text) =>
      text.replaceAll(/scenario\.yaml:(\d+)/g, "line $1").split("\n(If")[0];
    const waits = /^[^\n]*there is no workload/.test(error);
    this.status.show(
      ...(waits
        ? [message("notice", "Type some references, or drop a trace on the page.")]
        : error
          ? [message("error", placed(error), this.remedyFor(error))]
          : []),
      ...[...(page?.warnings ?? []), ...unmet].map((text) =>
        message("warning", placed(text), this.remedyFor(text)),
      ),
      ...notices.slice(0, 5).map((text) => html("p", { class: "note" }, placed(text))),
    );
    if (this.source.open) this.editor?.blame(error);
    this.results.element.classList.toggle("stale", !page);
    if (waits) this.results.element.replaceChildren();
    if (page) this.results.show(page);
  }

  async run() {
    const reply = await this.status.ask({ want: "draw", scenario: this.app.state.scenario }, () =>
      this.run(),
    );
    if (reply) this.showReply(reply);
  }

  /**
   * @param {string} format
   * @param {string} ending
   */
  async save(format, ending) {
    const reply = await this.status.ask(
      { want: "print", scenario: this.app.state.scenario, format },
      () => this.save(format, ending),
    );
    if (reply?.error) this.showReply(reply);
    else if (reply) download(`results.${ending}`, reply.text);
    this.status.element.querySelector(".busy")?.remove();
  }
}
