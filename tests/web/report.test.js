// Reports that --html writes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { browser, looksRight, saved, textOf, withPage } from "./browser.js";

const folder = mkdtempSync(join(tmpdir(), "pagelab-"));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function withReport(name, command, check) {
  const file = join(folder, `${name}.html`);
  execFileSync("build/pagelab", [...command, "--html", file, "-o", "/dev/null"]);
  assert.ok(statSync(file).size < 5e6);
  return withPage(file, "", check);
}

test("the keyboard steps through what the engine computed", () =>
  withReport("textbook", ["run", "textbook"], async (page) => {
    const press = async (key, step) => {
      await page.keyboard.press(key);
      assert.equal(await textOf(page, "output"), `Step ${step} of 20`);
    };
    assert.deepEqual(await page.locator(".total b").allTextContents(), ["15", "12", "9"]);
    await press("ArrowRight", 2);
    await press("ArrowLeft", 1);
    await press("End", 20);
    await press("d", 6);
    assert.match(await textOf(page, ".story"), /Evicts 0: loaded first/);
    assert.equal(await textOf(page, ".structure"), "queue, oldest first123");
    await press("ArrowLeft", 5);
    await press("ArrowLeft", 4);
    await press("f", 6);
    await page.keyboard.press(" ");
    await page.getByText("Step 8 of 20").waitFor();
    await page.keyboard.press(" ");
    assert.ok((await page.locator("td.phase").count()) > 0);
    await looksRight(page, "report");
  }));

test("a curve marks its anomaly and saves as SVG", () =>
  withReport("curve", ["run", "belady-anomaly"], async (page) => {
    assert.equal(await page.locator(".anomaly").count(), 2); // One is in the legend.
    assert.match(
      await saved(page, page.locator("figure button").first()),
      /^<svg xmlns=.*>frames<.*>faults</,
    );
  }));

test("steps show the TLB and the walk", () =>
  withReport("tlb", ["run", "tlb-reach"], async (page) => {
    await page.keyboard.press("ArrowRight");
    assert.match(await textOf(page, ".machine"), /TLBmiss.*Walk.*level 4/);
  }));

for (const [lab, title] of [
  ["hk", "Ratio and proven bound"],
  ["thrashing", "Thrashing"],
  ["phases", "Faults in each phase"],
  ["cruel", "Pages against time"],
  ["exact-ratio", "Ratio and proven bound"],
]) {
  test(`the lab ${lab} has its chart`, () =>
    withReport(lab, ["run", lab], async (page) => {
      const titles = await page.locator("figcaption").allTextContents();
      assert.ok(
        titles.some((each) => each.startsWith(title)),
        titles.join("; "),
      );
    }));
}

test("a long trace shows the chosen window", () => {
  const flags =
    "--generate program:instructions=5e5 --policy lru,arc,lirs --frames 16,64 --window 9001..14000";
  return withReport("long", ["run", ...flags.split(" ")], async (page) => {
    assert.match(await textOf(page, "output"), /^Step 9001 of/);
  });
});

test("a warning is shown with its remedy, but no button", () => {
  const trace = join(folder, "aligned.txt");
  writeFileSync(trace, "4096 8192 4100\n");

  return withReport("warning", ["run", "--trace", trace, "--frames", "2"], async (page) => {
    assert.match(await textOf(page, ".warning"), /aligned\.txt.*addresses/s);
    assert.equal(await page.locator(".warning button").count(), 0);
  });
});

test("names stay text", () => {
  const name = "</script><script>console.log(1)</script><!--/*DATA*/";
  return withReport(
    "names",
    ["run", "--refs", "<img> <b>", "--frames", "1", "--set", `name='${name}'`],
    async (page) => {
      assert.equal(await textOf(page, "h1"), name);
      assert.equal(await textOf(page, ".grid th[scope=col]"), "<img>");
      assert.equal(await page.locator("img, .grid b").count(), 0);
    },
  );
});
