import { isatty } from "node:tty";
import createEngine from "./engine_node.mjs";

/** @returns {Promise<any>} The engine, with this process's files and environment. */
export function startEngine(/** @type {Record<string, string | undefined>} */ environment = {}) {
  return createEngine({
    thisProgram: "pagelab",
    isTerminal: isatty,
    onProgress: () => {},
    preRun: [(/** @type {any} */ engine) => Object.assign(engine.ENV, environment)],
  });
}
