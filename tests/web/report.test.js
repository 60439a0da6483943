// Opens real reports in headless Chromium. With $SCREENSHOTS set to a folder, it keeps pictures.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "pagelab-"));
const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Runs `check` on the report of a command. The page must raise no error and fetch nothing. */
async function withReport(name, command, check) {
  const file = join(folder, `${name}.html`);
  execFileSync("build/pagelab", [...command, "--html", file, "-o", "/dev/null"]);
  assert.ok(statSync(file).size < 5e6);
  const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 800 } });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on(
    "request",
    (request) => request.url() === `file://${file}` || problems.push(request.url()),
  );
  await page.goto(`file://${file}`);
  await check(page);
  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 800 });
    await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
    if (process.env.SCREENSHOTS)
      await page.screenshot({
        path: join(process.env.SCREENSHOTS, `${name}-${width}.png`),
        fullPage: true,
      });
  }
  assert.deepEqual(problems, []);
  await page.close();
}

const textOf = (page, selector) => page.locator(selector).first().textContent();

test("the keyboard steps through what the engine computed", () =>
  withReport("textbook", ["run", "textbook"], async (page) => {
    const press = async (key, step) => {
      await page.keyboard.press(key);
      assert.equal(await textOf(page, "output"), `Step ${step} of 20`);
    };
    assert.deepEqual(await page.locator("section h3").allTextContents(), [
      "fifo, 3 frames: 15 faults in all",
      "lru, 3 frames: 12 faults in all",
      "opt, 3 frames: 9 faults in all",
    ]);
    await press("ArrowRight", 2);
    await press("ArrowLeft", 1);
    await press("End", 20);
    await press("d", 6);
    assert.match(await textOf(page, ".story"), /Evicts 0: loaded first.*oldest first: 1 2 3/);
    await press("ArrowLeft", 5);
    await press("ArrowLeft", 4);
    await press("f", 6);
    await page.keyboard.press(" ");
    await page.getByText("Step 8 of 20").waitFor();
    await page.keyboard.press(" ");
    assert.ok((await page.locator("td.phase").count()) > 0);
  }));

test("a curve marks its anomaly and saves as SVG", () =>
  withReport("curve", ["run", "belady-anomaly"], async (page) => {
    assert.equal(await page.locator(".anomaly").count(), 1);
    const saving = page.waitForEvent("download");
    await page.getByText("Save as SVG").first().click();
    assert.match(
      readFileSync(await (await saving).path(), "utf8"),
      /^<svg xmlns=.*>frames<.*>faults</,
    );
  }));

test("steps show the TLB and the walk", () =>
  withReport("tlb", ["run", "tlb-reach"], async (page) => {
    await page.keyboard.press("ArrowRight");
    assert.match(await textOf(page, ".story"), /TLB miss.*walk, level 4/);
  }));

for (const [lab, title] of [
  ["hk", "Ratio and proven bound: lru"],
  ["thrashing", "Thrashing"],
  ["phases", "Faults in each phase"],
  ["cruel", "Pages against time"],
  ["exact-ratio", "Ratio and proven bound: clock"],
]) {
  test(`the lab ${lab} has its chart`, () =>
    withReport(lab, ["run", lab], async (page) => {
      const titles = await page.locator("figure > svg > title").allTextContents();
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

test("names stay text", () => {
  const name = "</script><script>console.log(1)</script><!--/*DATA*/";
  return withReport(
    "names",
    ["run", "--refs", "<img> <b>", "--frames", "1", "--set", `name='${name}'`],
    async (page) => {
      assert.equal(await textOf(page, "h1"), name);
      assert.equal(await textOf(page, "td.request"), "<img>");
      assert.equal(await page.locator("img, b").count(), 0);
    },
  );
});
