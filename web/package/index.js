import { startEngine } from "./engine.js";

/** @type {Promise<any> | undefined} */
let started;

/** @type {typeof import("./index.d.ts").run} */
export async function run(scenario) {
  const engine = await (started ??= startEngine());
  const text = typeof scenario === "string" ? scenario : JSON.stringify(scenario);
  const request = engine.stringToNewUTF8(
    JSON.stringify({ want: "print", format: "json", scenario: text }),
  );
  const reply = JSON.parse(engine.UTF8ToString(engine._ask(request)));
  engine._free(request);
  if (reply.error) throw new Error(reply.error);
  return { ...JSON.parse(reply.text), notices: reply.notices, unmet: reply.unmet };
}
