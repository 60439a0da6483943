// A worker with CPython beside the engine. It runs one plug-in, for web/engine/page_python.cpp.
import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import host from "../../../plugin/host.py";
import hooks from "../../../plugin/pagelab_hooks.py";
import pageHost from "../../python/page_host.py";
import { listen, serve, startEngine } from "./serve.js";

const MOST_PRINTED = 4000;
const SIGALRM = 14;
const ALARM_EVERY_MS = 100;

/** As the command does, it runs these as strings. A traceback leaves such lines out. */
const LOAD_MODULES = `
import sys
for name, source in modules:
    sys.modules[name] = type(sys)(name)
    exec(source, vars(sys.modules[name]))
sys.modules["page_host"].PageHost`;

/** Python polls this for signals. Only a getter can raise one while the worker is busy. */
function alarmClock() {
  let due = 0;
  return {
    get 0() {
      if (performance.now() < due) return 0;
      due = performance.now() + ALARM_EVERY_MS;
      return SIGALRM;
    },
    set 0(_) {},
  };
}

/** A browser's clocks are coarse, but an LRU that stamps pages with time.time() needs no ties. */
function makeClocksTick() {
  const LEAST_STEP_MS = 0.002;
  for (const clock of [Date, performance]) {
    const read = clock.now.bind(clock);
    let last = 0;
    clock.now = () => (last = Math.max(read(), last + LEAST_STEP_MS));
  }
}

/** Sends what is printed at once, since the worker may never get to its end. */
function printer() {
  const decoder = new TextDecoder();
  let printed = "";

  /** @param {Uint8Array} bytes */
  function write(bytes) {
    if (printed.length <= MOST_PRINTED) {
      printed += decoder.decode(bytes.slice(0, 4 * MOST_PRINTED), { stream: true });
      const rest = printed.length > MOST_PRINTED ? "\n(The rest is left out.)" : "";
      postMessage({ printed: printed.slice(0, MOST_PRINTED) + rest });
    }
    return bytes.length;
  }
  return { write };
}

/** @param {{module: WebAssembly.Module, binary: ArrayBuffer, library: ArrayBuffer}} parts */
async function start({ module, binary, library }) {
  makeClocksTick();

  // The loader can only fetch its files. The page's policy forbids any real fetch.
  const headers = { "content-type": "application/wasm" };
  self.fetch = async (url) =>
    new Response(String(url).endsWith(".wasm") ? binary : library, { headers });

  const python = await loadPyodide({
    indexURL: "file:///",
    createPyodideModule,
    lockFileContents: /** @type {any} */ ({ info, packages: {} }),
    jsglobals: Object.create(null), // What the module js stands for.
    env: { PYTHONHASHSEED: "0", PYTHONUNBUFFERED: "1", PYTHONDONTWRITEBYTECODE: "1" },
  });
  python.unregisterJsModule("pyodide_js");
  python.runPython("import sys; sys.modules.pop('pyodide_js', None)");

  const output = printer();
  python.setStdout(output);
  python.setStderr(output);
  python.setStdin({ stdin: () => null });

  const modules = Object.entries({ pagelab_hooks: hooks, host, page_host: pageHost });
  const PageHost = python.runPython(LOAD_MODULES, { globals: python.toPy({ modules }) });
  return { python, PageHost, engine: await startEngine(module) };
}

listen(start, ({ python, PageHost, engine }, { request }) => {
  postMessage({ stage: "running" });
  const plugin = PageHost(request.python, (/** @type {number} */ line) => postMessage({ line }));
  python.setInterruptBuffer(/** @type {any} */ (alarmClock()));

  engine.askPython = (/** @type {Uint8Array} */ calls) => plugin.reply_to(calls);
  return serve(engine, request, []);
});
