// The engine, in a worker. Only the latest request matters, so one that runs long is cut off.
import { addressOf, embedded, unpacked } from "./embedded.js";

/** A request waits this long for the one before it, and then the worker is started afresh. */
const PATIENCE_MS = 200;

/** @typedef {{request: object, settle: (reply: any) => void, onProgress: (share: number) => void}} Job */

/**
 * Stands in for the reply of an engine that cannot give one.
 * @param {string} message
 * @returns {Reply}
 */
function failure(message) {
  const diagnostic = /** @type {Diagnostic} */ ({ level: "error", message, remedies: [] });
  return { error: message, diagnostics: [diagnostic], missing_files: [] };
}

export class Engine {
  /** @type {File[]} Those that scenarios may name. */
  files = [];

  module = unpacked("engine").then((bytes) => WebAssembly.compile(bytes));
  #script = addressOf(embedded("worker"));
  #thread = this.#start();
  /** @type {Job | null} */
  #running = null;
  /** @type {Job | null} */
  #waiting = null;
  #timer = 0;

  /** @param {File} file It takes the place of any of the same name. */
  addFile(file) {
    const others = this.files.filter(({ name }) => name !== file.name);
    this.files = [...others, file];
  }

  /**
   * The reply is null if the request was cancelled, or a later one took its place.
   * @param {object} request See web/engine/requests.cpp.
   * @param {(share: number) => void} [onProgress]
   * @returns {Promise<any>}
   */
  ask(request, onProgress = () => {}) {
    return new Promise((settle) => {
      this.#waiting?.settle(null);
      this.#waiting = { request, settle, onProgress };

      if (this.#running) this.#timer ||= window.setTimeout(() => this.#restart(null), PATIENCE_MS);
      else this.#sendNext();
    });
  }

  cancel() {
    this.#waiting?.settle(null);
    this.#waiting = null;
    if (this.#running) this.#restart(null);
  }

  #start() {
    const worker = new Worker(this.#script);
    const crash = (/** @type {string} */ why) =>
      this.#restart(failure(`the engine stopped: ${why}`));

    worker.addEventListener("error", ({ message }) => crash(message));
    worker.addEventListener("message", ({ data }) => {
      if (worker !== this.#thread.worker) return;

      if ("share" in data) this.#running?.onProgress(data.share);
      else if ("crash" in data) crash(data.crash);
      else this.#finish(data.reply);
    });

    const ready = this.module.then((module) => worker.postMessage({ module }));
    return { worker, ready };
  }

  /** @param {Reply | null} reply */
  #restart(reply) {
    this.#thread.worker.terminate();
    this.#thread = this.#start();
    this.#finish(reply);
  }

  /** @param {Reply | null} reply */
  #finish(reply) {
    clearTimeout(this.#timer);
    this.#timer = 0;

    this.#running?.settle(this.#waiting ? null : reply);
    this.#sendNext();
  }

  async #sendNext() {
    const job = this.#waiting;
    this.#running = job;
    this.#waiting = null;
    if (!job) return;

    const { worker, ready } = this.#thread;
    try {
      await ready;
      worker.postMessage({ request: job.request, files: this.files });
    } catch (error) {
      job.settle(failure(`this browser cannot run the engine: ${error}`));
    }
  }
}
