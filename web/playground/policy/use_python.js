// Runs the reader's Python in a worker, until it ends, is stopped, or runs out of time.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { prepareWorker, takeWorker } from "./workers.js";

const LIMIT_SECONDS = 10;
const TOO_SLOW =
  `It was stopped after ${LIMIT_SECONDS} seconds. It may have an endless loop. ` +
  "An exact ratio also takes long with many frames, or if describe lists times.";

/**
 * Starts a run, and returns the way to end it.
 * @param {Engine} engine
 * @param {object} request
 * @param {(news: Partial<PythonRun>) => void} tell
 */
function startRun(engine, request, tell) {
  const worker = takeWorker(engine);
  let timer = 0;
  let isOver = false;

  /** @param {Partial<PythonRun>} how */
  function end(how) {
    if (isOver) return;
    isOver = true;
    clearTimeout(timer);
    worker.then((each) => each.terminate());
    tell({ ...how, stage: "over" });
    prepareWorker(engine);
  }
  const crash = (/** @type {unknown} */ why) => end({ stopped: `Python stopped: ${why}` });

  /** @param {MessageEvent} event */
  function hear({ data }) {
    if ("crash" in data) return crash(data.crash);
    if ("reply" in data) return end(data);

    if (data.stage === "running")
      timer ||= window.setTimeout(() => end({ stopped: TOO_SLOW }), 1000 * LIMIT_SECONDS);
    if (!isOver) tell(data);
  }

  worker.then((each) => {
    each.addEventListener("message", hear);
    each.addEventListener("error", ({ message }) => crash(message));
    each.postMessage({ request });
  }, crash);
  return () => end({ stopped: "Stopped." });
}

/** @param {Engine} engine */
export function usePython(engine) {
  const [last, setLast] = useState(/** @type {PythonRun | null} */ (null));
  const stop = useRef(() => {});

  /**
   * @param {string} python
   * @param {{scenario?: object}} request
   */
  function run(python, request) {
    stop.current();
    setLast({ asked: JSON.stringify([python, request]), stage: "starting", printed: "", line: 0 });

    const whole = { ...request, python, scenario: JSON.stringify(request.scenario) };
    stop.current = startRun(engine, whole, (news) => setLast((old) => old && { ...old, ...news }));
  }
  useLayoutEffect(() => () => stop.current(), []);

  return { run, stop: () => stop.current(), last };
}
