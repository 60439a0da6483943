// Nothing but the reader changes their work, and nothing old looks current.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { shownAs, shownWithTrace } from "../../web/playground/explore/analyses.js";
import { changed, toExplore, valuesOf } from "../../web/playground/explore/scenario.js";
import { browser, drop, linkTo, onPage, press, saved, sees, totalsAre } from "./browser.js";

after(() => browser.close());

/** Returns a function that picks one item of a list. */
function picker(seed) {
  return (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
}

const references = (page) => page.getByRole("textbox", { name: "References" });
const scenarioOn = async (page) =>
  valuesOf(await saved(page, page.getByRole("button", { name: "The scenario" })));

/** For each tab: where the reader types, and which document that is. */
const FIELDS = {
  Explore: { field: references, read: "inputValue" },
  "Your policy": { field: (page) => page.locator(".cm-content"), read: "textContent" },
  Practice: {
    field: (page) => page.locator(".answer input").first(),
    read: "inputValue",
    part: (page) => page.getByLabel("Policy").inputValue(),
  },
};
const MOVES = "type type type tab tab tab exercise back back forward reload reopen".split(" ");

for (const seed of [1, 2, 3]) {
  onPage(`random walk ${seed} loses nothing that was typed`, "#v=1", async (first) => {
    const pick = picker(seed * 7919);
    const entered = new Map();
    let page = first;
    let [visits, at] = [["Explore"], 0]; // The history, as tabs.
    const visit = (tab) => ([visits, at] = [[...visits.slice(0, at + 1), tab], at + 1]);

    for (let step = 0; step < 40; step++) {
      const tab = visits[at];
      await sees(page, ".top [aria-current=page]", tab);
      const { field, read, part } = FIELDS[tab];
      const document = `${tab} ${await part?.(page)}`;
      if (entered.has(document))
        assert.equal(await field(page)[read](), entered.get(document), `step ${step}`);

      const move = pick(MOVES);
      if (move === "type") {
        await field(page).fill(String(100 + step));
        entered.set(document, String(100 + step));
      } else if (move === "tab") {
        visit(pick(Object.keys(FIELDS).filter((other) => other !== tab)));
        await press(page, visits[at]);
      } else if (move === "exercise" && part) {
        await page.getByLabel("Policy").selectOption((await part(page)) === "lru" ? "fifo" : "lru");
        visit(tab);
      } else if ((move === "back" && at > 0) || (move === "forward" && at + 1 < visits.length)) {
        at += move === "back" ? -1 : 1;
        const turn = (way) =>
          new Promise(
            (done) => (addEventListener("popstate", () => setTimeout(done)), history[way]()),
          );
        await page.evaluate(turn, move);
      } else if (move === "reload") {
        await page.reload();
      } else if (move === "reopen") {
        const closing = page;
        page = await page.context().newPage();
        await page.goto(`${closing.url().split("#")[0]}#v=1`);
        await closing.close();
        [visits, at] = [["Explore"], 0];
      }
    }
    assert.ok(entered.size > 1);
  });
}

test("no walk through the Show menu loses a key", () => {
  const policies = [{ name: "opt", online: false }];
  const analyses = "run curve phases adversary ratio translate bench".split(" ");
  const pick = picker(5);

  for (const lab of ["textbook", "stated-table", "translation", "memory-dump", "belady-anomaly"]) {
    const whole = changed(toExplore({ text: readFileSync(`scenarios/${lab}.yaml`, "utf8") }), {});
    for (let walk = 0; walk < 20; walk++) {
      let text = whole;
      for (let step = 0; step < 4; step++) text = shownAs(pick(analyses), text, policies);
      text = shownAs(valuesOf(whole).analysis ?? "run", text, policies);
      assert.deepEqual(valuesOf(text), valuesOf(whole));
      assert.doesNotMatch(text, /Set aside/);
    }
  }
});

test("a trace leaves the page table alone", () => {
  const table = "analysis: translate\ntranslate: {page_table: {0: 5}}\n";
  for (const text of [table, shownAs("run", table, [])]) {
    const back = shownAs("translate", shownWithTrace("t.txt", text, []), []);
    assert.deepEqual(valuesOf(back).translate, { page_table: { 0: "5" } });
  }
});

onPage("a verdict on my answer goes with the results that it was for", "#v=1", async (page) => {
  await page.getByLabel("My answer was").fill("6");
  await page.locator(".remark").first().waitFor();
  await page.getByLabel("Frames, k").fill("three");
  await page.locator(".remark").first().waitFor({ state: "hidden" });
});

onPage(
  "a trace survives the Show menu and a space, and can be brought back",
  "#v=1",
  async (page) => {
    await page.getByLabel("Show").selectOption("Translation");
    await drop(page, "t.txt", Buffer.from("1\n2\n3\n4\n1\n"));
    await totalsAre(page, 5, 5, 4);
    for (const name of ["Curve", "Translation", "Faults"])
      await page.getByLabel("Show").selectOption(name);
    await references(page).fill(" ");
    assert.deepEqual((await scenarioOn(page)).workload, { trace: "t.txt" });

    await references(page).fill("1 2");
    await totalsAre(page, 2, 2, 2);
    await page.getByLabel("Earlier work").selectOption({ index: 1 });
    await totalsAre(page, 5, 5, 4);
  },
);

onPage(
  "a lab or a link leaves the reader's scenario among the earlier work",
  "#v=1",
  async (page) => {
    await references(page).fill("5 6 7 8");
    await page.getByLabel("Labs").selectOption("loop");
    await page.evaluate(
      (fragment) => (location.hash = fragment),
      linkTo({ workload: { refs: "9" }, frames: 1 }),
    );
    await sees(page, ".grid", "9");
    await page.getByLabel("Earlier work").selectOption({ index: 1 });
    await totalsAre(page, 4, 4, 4);

    page.on("dialog", (dialog) => dialog.accept());
    const reloading = page.waitForEvent("load");
    await page.getByLabel("Earlier work").selectOption("Forget all my work");
    await reloading;
    await press(page, "Explore");
    await totalsAre(page, 15, 12, 9);
  },
);

const SETTLED = { workload: { refs: "1 2", skip: 1 }, frames: 1 };
onPage("typing keeps the workload's other keys", linkTo(SETTLED), async (page) => {
  await references(page).fill("1 2 3");
  assert.deepEqual((await scenarioOn(page)).workload, { refs: "1 2 3", skip: "1" });
});

const RESIDENT = { workload: { refs: "4" }, preload: [{ page: 1 }, { page: 2 }, { page: 3 }] };
for (const [k, free_frames] of [[3], [5, [7, 8]], [7, "5 7..9"]]) {
  onPage(
    `removing a resident page leaves k at ${k}`,
    linkTo({ ...RESIDENT, free_frames }),
    async (page) => {
      await page.getByText("A stated table and TLB").click();
      await page.getByLabel("Remove row 2").click();
      assert.equal(await page.getByLabel("Frames, k").inputValue(), String(k));
    },
  );
}

const PAGES = {
  analysis: "translate",
  workload: { addresses: "0x1000" },
  translate: { page_table: { 1: { frame: 5, writable: "no" }, 13: 6 } },
};
onPage("correcting a page changes no other row", linkTo(PAGES), async (page) => {
  const cell = page.getByLabel("Present pages, row 2, page");
  await cell.fill("1");
  assert.equal(await cell.getAttribute("aria-invalid"), "true");
  await cell.fill("12");
  assert.deepEqual((await scenarioOn(page)).translate.page_table, {
    1: { frame: "5", writable: "no" },
    12: "6",
  });
});

onPage("results that were cancelled are greyed", "#lab=loop", async (page) => {
  await page.locator(".results").waitFor();
  await page.getByText("The scenario as YAML").click();
  await page
    .locator(".cm-content")
    .fill("workload: {generator: zipf, pages: 1e5, length: 4e8}\nframes: 9\npolicies: lru");
  await press(page, "Cancel");
  await page.locator(".stale .results").waitFor();
});

onPage("a policy can be opened", "#v=1", async (page) => {
  await drop(page, "Mine.PY", Buffer.from("\ufeffclass Mine:\r\n  pass\r\n"));
  await sees(page, ".cm-content", /^class Mine: {2}pass$/);
});

onPage("a bookmark leaves newer answers among the earlier work", "#tab=practice", async (page) => {
  const cell = FIELDS.Practice.field(page);
  const holds = (text) =>
    page.waitForFunction((text) => document.querySelector(".answer input")?.value === text, text);
  await cell.pressSequentially("123");
  await page.goto(`${page.url().split("#")[0]}#v=1&tab=practice&answers=9`);
  await holds("9");

  const menu = page.getByLabel("Earlier work");
  assert.equal(await menu.getByText("lru, 3 frames").count(), 1); // Not one for each keystroke.
  await menu.selectOption({ index: 1 });
  await holds("123");
});

onPage("a game that cannot be played shows no old score", "#tab=adversary", async (page) => {
  await sees(page, ".scores", "Bound3");
  await page.getByLabel("Policy").selectOption("plru");
  await sees(page, ".error", "power of two");
  assert.equal(await page.locator(".scores").count(), 0);
});
