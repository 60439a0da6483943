// Workers with Python in them. None that has run a reader's code is used again.
import { addressOf, unpacked } from "../embedded.js";

/** @type {Promise<[string, ArrayBuffer, ArrayBuffer]> | undefined} */
let parts;
/** @type {Promise<Worker> | undefined} */
let spare;

/** Python's bytes come last in the page, and may not have arrived yet. */
async function unpackPython() {
  if (document.readyState === "loading")
    await new Promise((done) => addEventListener("DOMContentLoaded", done));

  const script = unpacked("python-worker").then(addressOf);
  return Promise.all([script, unpacked("python-binary"), unpacked("python-library")]);
}

/** @param {Engine} engine */
async function start(engine) {
  const [script, binary, library] = await (parts ??= unpackPython());
  const worker = new Worker(script);
  worker.postMessage({ module: await engine.module, binary, library });
  return worker;
}

/** @param {Engine} engine */
export function takeWorker(engine) {
  const worker = spare ?? start(engine);
  spare = undefined;
  return worker;
}

/**
 * Python takes seconds to start, so the next one does that while the reader thinks.
 * @param {Engine} engine
 */
export function prepareWorker(engine) {
  spare ??= start(engine);
}
