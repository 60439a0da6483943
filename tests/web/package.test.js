// The npm package, installed in $PACKAGE by tests/web/run.sh.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";

const folder = process.env.PACKAGE;
const command = join(folder, "node_modules/.bin/pagelab");
const { run } = await import(join(folder, "node_modules/pagelab/index.js"));

/** Timings differ from run to run, and two maths libraries may differ in the last bit. */
function rounded(key, value) {
  if (key.startsWith("ns_per_")) return value > 0;
  if (key === "answer" && value.includes(" ns")) return value.replace(/\d+/g, "N");
  return typeof value === "number" && !Number.isInteger(value) ? value.toPrecision(12) : value;
}
const resultsOf = (program, ...flags) =>
  JSON.parse(execFileSync(program, [...flags, "--format", "json"], { maxBuffer: 1e8 }), rounded);

test("every lab gives what the native program gives", () => {
  for (const lab of readdirSync("scenarios").filter((file) => file.endsWith(".yaml")))
    assert.deepEqual(
      resultsOf(command, "run", `scenarios/${lab}`),
      resultsOf("build/pagelab", "run", `scenarios/${lab}`),
    );
});

test("it reads compressed traces, from a file and from a pipe", () => {
  const flags = ["--policy", "lru,opt", "--frames", "9"];
  const source = ["--generate", "zipf:length=9000"];
  const faults = ({ results }) => results.map((result) => result.faults);
  const wanted = faults(resultsOf("build/pagelab", "run", ...source, ...flags));
  for (const ending of ["gz", "zst", "xz"]) {
    const file = join(folder, `trace.txt.${ending}`);
    execFileSync("build/pagelab", ["trace", "write", ...source, "--to", "pages", "-o", file]);
    assert.deepEqual(faults(resultsOf(command, "run", "--trace", file, ...flags)), wanted);
    const piped = `cat "$0" | "$@"`;
    assert.deepEqual(
      faults(resultsOf("sh", "-c", piped, file, command, "run", "--trace", "-", ...flags)),
      wanted,
    );
  }
});

test("it exports its manifest, and its README links to no file", () => {
  const require = createRequire(join(folder, "user.js"));
  assert.equal(require("pagelab/package.json").name, "pagelab");

  const readme = readFileSync(join(folder, "node_modules/pagelab/README.md"), "utf8");
  assert.doesNotMatch(readme, /\]\((?!https?:|#)/);
});

test("it says what it cannot do", () => {
  for (const flags of ["grade --plugin mine.c --against lru", "trace record -o out -- true"]) {
    const { status, stderr } = spawnSync(command, flags.split(" "), {
      cwd: folder,
      encoding: "utf8",
    });
    assert.equal(status, 2);
    assert.match(stderr, /native/);
  }
});

test("run() takes an object or YAML, and rejects bad input", async () => {
  const scenario = { workload: { refs: [1, 2, 3, 1] }, policies: ["fifo", "opt"], frames: 2 };
  assert.deepEqual(
    (await run(scenario)).results.map(({ faults }) => faults),
    [4, 3],
  );
  await assert.rejects(run({ ...scenario, frames: 0 }), /frames/);
  assert.equal((await run("workload: {refs: a b a}\nframes: 2")).results[0].faults, 2);
});

test("run() gives warnings as text and as data, and unmet expectations", async () => {
  const answer = await run(
    "frames: 2\nkernel: {costs: {tlb: 1}}\nworkload: {refs: 1 4 2}\npolicies: lru\nexpect: [{faults: 9}]",
  );
  const places = answer.diagnostics.map(({ level, file, line }) => ({ level, file, line }));

  assert.deepEqual(places, [{ level: "warning", file: "scenario.yaml", line: 2 }]);
  assert.equal(answer.warnings.length, 1);
  assert.equal(answer.unmet.length, 1);
  assert.deepEqual(answer.notices, []);
});
