// Errors, warnings, notices and progress, in one place that a screen reader hears.
import { button, html, message } from "../views/dom.js";

export class Status {
  /** @param {App["engine"]} engine */
  constructor(engine) {
    this.engine = engine;
    this.element = html("div", { role: "status" });
  }

  /** @param {Node[]} messages */
  show(...messages) {
    this.element.replaceChildren(...messages);
  }

  /**
   * As Engine.ask, with a bar and a way out if it takes a while.
   * @param {object} request
   * @param {() => void} again
   */
  async ask(request, again) {
    const bar = html("progress", { "aria-label": "Progress" });
    const cancel = button("Cancel", () => {
      this.engine.cancel();
      this.show(message("notice", "Cancelled.", button("Run again", again)));
    });
    const timer = setTimeout(
      () => this.show(html("p", { class: "message busy" }, "Working…", bar, cancel)),
      300,
    );
    const reply = await this.engine.ask(request, (share) => share > 0 && (bar.value = share));
    clearTimeout(timer);
    return reply;
  }
}
