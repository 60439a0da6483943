// In a worker: the engine, and one request to it.
import createEngine from "engine-page";

const FOLDER = "/files";

/** @param {WebAssembly.Module} module */
export async function startEngine(module) {
  const engine = await createEngine({
    locateFile: () => "",
    instantiateWasm: (/** @type {any} */ imports, /** @type {Function} */ done) =>
      WebAssembly.instantiate(module, imports).then((instance) => done(instance)),
    onProgress: (/** @type {number} */ share) => postMessage({ share }),
  });
  engine.FS.mkdir(FOLDER);
  return engine;
}

/**
 * @param {any} engine
 * @param {object} request
 * @param {File[]} files Those that were dropped on the page.
 */
export function serve(engine, request, files) {
  engine.FS.mount(engine.WORKERFS, { files }, FOLDER);
  const text = engine.stringToNewUTF8(JSON.stringify({ ...request, folder: `${FOLDER}/` }));

  const reply = JSON.parse(engine.UTF8ToString(engine._ask(text)));

  engine._free(text);
  engine.FS.unmount(FOLDER);
  return reply;
}

/**
 * The first message brings what a worker starts from, and each later one a request.
 * @template Ready
 * @param {(parts: any) => Promise<Ready>} start
 * @param {(ready: Ready, message: any) => Reply} reply
 */
export function listen(start, reply) {
  /** @type {Promise<Ready>} */
  let ready;

  addEventListener("message", async ({ data }) => {
    try {
      if (ready) postMessage({ reply: reply(await ready, data) });
      else await (ready = start(data));
    } catch (error) {
      postMessage({ crash: String(error) });
    }
  });
}
