// Each feature of the page, driven as a reader would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after } from "node:test";
import { gzipSync } from "node:zlib";
import { parse } from "yaml";
import {
  browser,
  drop,
  linkTo,
  looksRight,
  onPage,
  PAGE,
  press,
  saved,
  sees,
  textOf,
  totalsAre,
  withPage,
} from "./browser.js";

after(() => browser.close());

const EXPLORE = "#v=1";
const lit = (page) => page.locator(".stage.lit h4").allTextContents();

onPage("it carries the notices of its libraries", EXPLORE, async (page) => {
  const notices = await textOf(page, "#notices");
  for (const name of [
    "yaml-cpp",
    "musl",
    "@codemirror/view",
    "yaml",
    "preact",
    "htm",
    "marked",
    "pyodide",
  ])
    assert.match(notices, new RegExp(`== ${name}\n[^=]*Copyright`, "i"));
});

onPage("Explore opens on the textbook, and follows the form", EXPLORE, async (page) => {
  await totalsAre(page, 15, 12, 9);
  await page.getByRole("textbox", { name: "References" }).fill("1 2 3 4 1 2 5 1 2 3 4 5");
  await totalsAre(page, 9, 10, 7);
  await page.getByLabel("Frames, k").fill("4");
  await totalsAre(page, 10, 8, 6);
  await press(page, "fifo");
  await totalsAre(page, 8, 6);
  await page.getByLabel("OPT's frames, h").fill("3");
  await sees(page, ".plain th", "bound");
  await page.getByLabel("Frames, k").fill("x");
  await sees(page, ".error", /^Error: Frames, k: /);
});

onPage("each analysis runs from the form", EXPLORE, async (page) => {
  for (const [name, text] of [
    ["Curve", "Faults against frames"],
    ["Phases", "Faults in each phase"],
    ["Worst input", "predicted"],
    ["Exact ratio", "Witness for lru"],
    ["Speed", "references a second"],
  ]) {
    await page.getByLabel("Show").selectOption(name);
    await sees(page, ".results", text);
    assert.equal(await page.locator(".error").count(), 0);
  }
  await page.getByLabel("Labs").selectOption("thrashing");
  await sees(page, ".results > section:first-of-type figcaption", "Thrashing");
});

onPage("the editor completes keys, and puts an error at its line", EXPLORE, async (page) => {
  await page.getByText("The scenario as YAML").click();
  await page.locator(".cm-content").fill("workload: {refs: a b c a}\npolicies: lru\nframes: 2\n");
  await totalsAre(page, 4);
  assert.equal(await page.getByRole("textbox", { name: "References" }).inputValue(), "a b c a");
  await page.keyboard.type("warm");
  await sees(page, ".cm-tooltip-autocomplete", "warmup");
  await page.keyboard.type("th: 1");
  await sees(page, ".error", "line 4");
  await sees(page, ".cm-lintRange-error", "warmth");
  await looksRight(page, "editor");
});

onPage("a dropped trace runs, as it does natively", EXPLORE, async (page) => {
  await totalsAre(page, 15, 12, 9);
  const text = Array.from({ length: 500 }, (_, i) => `${((i * i) % 11) + 10}a00 R\n`).join("");
  const flags = "run --trace - --policy fifo,lru,opt --frames 3 --format json".split(" ");
  const { results } = JSON.parse(execFileSync("build/pagelab", flags, { input: text }));
  await drop(page, "mine.trace.gz", gzipSync(text));
  await totalsAre(page, ...results.map(({ faults }) => faults));
  await drop(page, "lab.yaml", Buffer.from("workload: {refs: 1 2 1}\npolicies: opt\nframes: 2"));
  await totalsAre(page, 2);
});

const STRUCTURES = { workload: { refs: "1 2 1 3 4 5" }, policies: "clock,lru,arc,lirs", frames: 3 };
onPage("policies draw their own structure", `${linkTo(STRUCTURES)}&step=5`, async (page) => {
  await page.locator(".structure .hand").waitFor();
  const structures = page.locator(".structure");
  assert.deepEqual(await structures.nth(1).locator(".stack li").allTextContents(), ["5", "4", "3"]);
  for (const withGhosts of [2, 3])
    assert.ok((await structures.nth(withGhosts).locator(".ghost").count()) > 0);
  await looksRight(page, "structures");
});

onPage("the path of a step lights up", "#lab=translation", async (page) => {
  await sees(page, ".machine", "hit");
  assert.deepEqual(await lit(page), ["Virtual address", "TLB", "Memory"]);
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await lit(page), ["Virtual address", "TLB", "Walk", "Memory"]);
});

onPage("two tables share a frame until a write", "#lab=copy-on-write&step=3", async (page) => {
  const tables = page.locator(".machine svg");
  assert.match(
    await tables.getAttribute("aria-label"),
    /parent page 1 is in frame 1.*child page 1 is in frame 1/,
  );
  await page.keyboard.press("ArrowRight");
  assert.match(
    await tables.getAttribute("aria-label"),
    /parent page 1 is in frame 1.*child page 1 is in frame 3/,
  );
});

onPage("the adversary sees OPT, the ratio and the bound", "#tab=adversary", async (page) => {
  await sees(page, ".scores", "Bound3");
  await page.keyboard.type("1234123");
  await page.locator(".picks button").nth(3).click();
  await sees(page, ".scores", "lru8Faults of OPT5Ratio1.6");
  await press(page, "Undo");
  await sees(page, ".scores", "lru7");
  assert.deepEqual(await page.locator("figure button").allTextContents(), ["SVG"]);
  await looksRight(page, "adversary");
});

onPage("a link holds the whole state", EXPLORE, async (page) => {
  await page.getByLabel("Frames, k").fill("4");
  await totalsAre(page, 10, 8, 8);
  await press(page, "Next step");
  await press(page, "Copy link");
  await sees(page, ".warning", "host the page first");
  await withPage(PAGE, new URL(page.url()).hash, async (other) => {
    await totalsAre(other, 10, 8, 8);
    assert.equal(await textOf(other, "output"), "Step 2 of 20");
  });
});

// Readers have stored links like this one, so it must never be edited.
const STORED =
  "#v=1&tab=adversary&scenario=workload%3A+%7Brefs%3A+1+2+3+1%7D%0Apolicies%3A+%5Bfifo%2C+opt%5D%0Aframes%3A+2%0A" +
  "&step=2&stack=true&exercise_policy=fifo&exercise_frames=2&seed=7&answers=9&rival=fifo&k=2&h=1&picks=1213";
onPage("a stored link opens whole", STORED, async (page) => {
  await sees(page, ".scores", "fifo3Faults of OPT4");
  await press(page, "Explore");
  await totalsAre(page, 4, 3);
  assert.equal(await textOf(page, "output"), "Step 3 of 4");
  assert.ok(await page.getByLabel("Rows in the policy's order").isChecked());
  await press(page, "Practice");
  await sees(page, ".prompt", /2 frames.*FIFO/);
  assert.equal(await page.locator("td.wrong input").first().inputValue(), "9");
});

onPage("grids, charts and results are saved", EXPLORE, async (page) => {
  const save = (within, name) =>
    saved(page, page.locator(`${within} button`, { hasText: name }).first());
  assert.match(await save(".run", "SVG"), /^<svg xmlns=.*frame 2/);
  assert.match(await save(".run", "LaTeX"), /begin\{tabular\}[^]*frame 0 & 7 & 7 & 7 & 2/);
  assert.match(await save(".run", "CSV"), /^step,1,2,.*\npage,7,0,1,2/);
  assert.match(await save(".run", "CSV"), /^out,,,,7,,0,1/m);
  assert.match(await save("figure", "CSV"), /fifo,15/);
  assert.equal(JSON.parse(await save(".downloads", "JSON")).results[1].faults, 12);
});

const UNCOUNTED = {
  workload: { refs: "1 2 3 1 4w 2" },
  policies: "clock",
  frames: 3,
  count_fills: false,
};
onPage("a grid has the command line's marks, drawn and saved", linkTo(UNCOUNTED), async (page) => {
  const flags = "run --policy clock --frames 3 --steps --set count_fills=false".split(" ");
  const printed = execFileSync("build/pagelab", [...flags, "--refs", UNCOUNTED.workload.refs]);
  const marks = String(printed)
    .match(/^fault .*/m)[0]
    .match(/\b[Ff]\b/g);
  assert.deepEqual(marks, ["f", "f", "f", "F"]);

  const csv = await saved(page, page.locator(".run button", { hasText: "CSV" }).first());
  assert.deepEqual(csv.match(/^fault,.*/m)[0].match(/\b[Ff]\b/g), marks);

  const drawn = await page.locator(".run").first().locator("td.fault").allTextContents();
  assert.deepEqual(drawn, ["f", "f", "f", "", "F", ""]);
});

const ORDERS = { workload: { refs: "1 2 3 1" }, policies: "lru", frames: 3 };
onPage(
  "a grid's rows follow the frames, or the policy",
  `${linkTo(ORDERS)}&step=3`,
  async (page) => {
    const run = page.locator(".run").first();
    await sees(page, "output", "Step 4");
    assert.deepEqual(await run.locator(".slot.now").allTextContents(), ["1", "2", "3"]);

    await page.getByLabel("Rows in the policy's order").check();
    assert.deepEqual(await run.locator(".slot.now").allTextContents(), ["1", "3", "2"]);
    assert.equal(await run.locator(".used").textContent(), "1");

    await run.locator("th[scope=col]").nth(1).click();
    assert.equal(await textOf(page, "output"), "Step 2 of 4");
  },
);

const COLUMNS = "1 5\n0 6\n1 7\n0 5\n";
onPage("a remedy's button changes the scenario", EXPLORE, async (page) => {
  await totalsAre(page, 15, 12, 9);
  await drop(page, "columns.txt", Buffer.from(COLUMNS));
  await sees(page, ".error", "columns.txt");
  assert.doesNotMatch(await textOf(page, ".error"), /--/);
  assert.match(await textOf(page, ".remedy"), /op page.*may be wrong/);

  await page.locator(".remedy button", { hasText: "op page" }).click();
  await sees(page, "output", "of 4");
  assert.equal(await page.getByLabel("Layout of a line").inputValue(), "op page");
  assert.equal(await page.locator(".error").count(), 0);
});

const TWO_WORKLOADS = { workloads: [{ refs: "1 2" }, { trace: "columns.txt" }], frames: 2 };
onPage(
  "a missing file is awaited, and a remedy reaches into a list",
  linkTo(TWO_WORKLOADS),
  async (page) => {
    await sees(page, ".error", "columns.txt");
    await drop(page, "columns.txt", Buffer.from(COLUMNS));
    await sees(page, ".remedy button", "workloads.1.layout");
    await looksRight(page, "remedy");

    await page.locator(".remedy button", { hasText: "op page" }).click();
    await page.locator(".error").waitFor({ state: "detached" });
    const { workloads } = parse(
      await saved(page, page.getByRole("button", { name: "The scenario" })),
    );
    assert.deepEqual(workloads, [{ refs: "1 2" }, { trace: "columns.txt", layout: "op page" }]);
  },
);

onPage("a warning marks its line in the editor", EXPLORE, async (page) => {
  await page.getByText("The scenario as YAML").click();
  await page
    .locator(".cm-content")
    .fill("workload: {refs: 1 4 2}\nkernel: {costs: {tlb: 1}}\nframes: 2\npolicies: lru\n");
  await sees(page, ".warning", "line 2");
  await sees(page, ".cm-lintRange-warning", "tlb");
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);

  await page.locator(".cm-content").fill("workload: {refs: 1 4 2}\nframes: 2\npolicies: lru\n");
  await page.locator(".cm-lintRange-warning").first().waitFor({ state: "detached" });
});

onPage("the page asks for what a scenario lacks", EXPLORE, async (page) => {
  await page.getByLabel("Frames, k").fill("");
  await sees(page, ".error", "Choose a value for frames");

  await page.getByLabel("Frames, k").fill("3");
  await page.getByRole("textbox", { name: "References" }).fill("");
  await sees(page, ".notice", "Type some references");
  assert.equal(await page.locator(".error, .results").count(), 0);
});

const HUGE = {
  workload: { generator: "zipf", pages: 1e5, length: 4e8 },
  policies: "lru",
  frames: 9,
};
onPage("a huge job waits to be asked, and can be cancelled", linkTo(HUGE), async (page) => {
  await press(page, "Run it");
  await page.locator("progress").waitFor();
  await press(page, "Cancel");
  await sees(page, ".notice", "Cancelled");
  await page.getByLabel("Labs").selectOption("textbook");
  await totalsAre(page, 15, 12, 9);
});

onPage(
  "a link that is followed later replaces all, and a large job still waits",
  EXPLORE,
  async (page) => {
    await page.getByText("The scenario as YAML").click();
    await page.getByLabel("Frames, k").fill("4");
    await totalsAre(page, 10, 8, 8);

    await page.evaluate((fragment) => (location.hash = fragment), linkTo(HUGE));
    await sees(page, ".notice", "has not been started");
    await sees(page, ".cm-content", "zipf");
    assert.equal(await page.locator(".results, progress").count(), 0);
  },
);

const MARKUP = { name: "<img src=x>", workload: { refs: "<img> b" }, policies: "opt", frames: 1 };
onPage("a link's text stays text", `${linkTo(MARKUP)}&step=x`, async (page) => {
  await totalsAre(page, 2);
  await sees(page, ".warning", "its step is not a number");
  assert.equal(await textOf(page, "h1"), MARKUP.name);
  assert.equal(await page.locator("img").count(), 0);
});
