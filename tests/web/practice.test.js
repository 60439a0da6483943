// Exercises, and the links that hand them out.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after } from "node:test";
import {
  browser,
  looksRight,
  onPage,
  PAGE,
  press,
  sees,
  textOf,
  totalsAre,
  withPage,
} from "./browser.js";

after(() => browser.close());

const cellsOf = (page) => page.locator(".answer input");
const parametersOf = (page) => new URLSearchParams(new URL(page.url()).hash.slice(1));

async function fillIn(page, texts) {
  for (const [i, text] of texts.entries()) await cellsOf(page).nth(i).fill(String(text));
  await press(page, "Check all");
}

onPage("practice checks each cell, and gives reasons", "#tab=practice", async (page) => {
  await cellsOf(page)
    .first()
    .fill(await textOf(page, ".answer th[scope=col]"));
  await page.keyboard.press("Enter");
  await page.locator("td.right").waitFor();

  await cellsOf(page).nth(3).fill("9");
  await page.keyboard.press("Tab");
  await sees(page, ".warning", "Column 4");
  assert.equal(await page.locator("td.wrong").count(), 1);
  assert.equal(await cellsOf(page).first().getAttribute("inputmode"), "decimal");
  await looksRight(page, "practice");

  await press(page, "New exercise");
  await page.locator("td.wrong").waitFor({ state: "detached" });
  await page.goBack();
  await page.locator("td.wrong").waitFor();

  await press(page, "New exercise");
  await page.locator("td.wrong").waitFor({ state: "detached" });
  await sees(page, ".earlier", "lru, 3 frames, number 1");
  await page.getByLabel("Earlier work").selectOption({ index: 1 });
  await page.locator("td.wrong").waitFor();

  await press(page, "Check all");
  await page.locator("td.wrong").nth(1).waitFor();
  assert.equal(await page.locator("td.right").count(), 1, "no blank gets a tick");
});

onPage("the answer is shown apart from the reader's work", "#tab=practice", async (page) => {
  for (const [kind, text] of [
    ["grid", "least recently used"],
    ["translate", "physical"],
    ["table", "victim"],
    ["segments", "limit"],
    ["sizes", "log2"],
    ["access-time", "effective access time"],
  ]) {
    await page.getByLabel("Exercise").selectOption(kind);
    await sees(page, ".card:has(.answer)", kind === "sizes" ? "offset bits" : text);
    await cellsOf(page).first().fill("77");
    await press(page, "Show the answer");
    await sees(page, ".key", text);
    await press(page, "Copy link");

    assert.equal(await cellsOf(page).first().inputValue(), "77");
    assert.match(parametersOf(page).get("answers"), /^77[,;]*$/);
    assert.equal(await page.locator(".card .good").count(), 0);
    await press(page, "Hide the answer");
  }
});

onPage("practice names the convention that was used", "#tab=practice", async (page) => {
  // FIFO's grid for the same string.
  const refs = await page
    .locator(".answer th[scope=col]")
    .first()
    .waitFor()
    .then(() => page.locator(".answer th[scope=col]").allTextContents());
  const flags = [
    "run",
    "--refs",
    refs.join(" "),
    ..."--policy fifo --frames 3 --steps --format json".split(" "),
  ];
  const { steps, faults } = JSON.parse(execFileSync("build/pagelab", flags)).results[0];
  const cells = [0, 1, 2].flatMap((row) => steps.map(({ frames }) => frames[row] ?? ""));
  for (const [i, cell] of [...cells, faults].entries())
    await page.locator(".answer input").nth(i).fill(String(cell));
  await press(page, "Check all");
  await sees(page, ".warning", "fifo");
});

onPage("the reader's own string becomes an exercise", "#v=1", async (page) => {
  await page.getByRole("textbox", { name: "References" }).fill("1 2 1 3");
  await page.getByLabel("Frames, k").fill("2");
  await page.getByLabel("My answer was").fill("3");
  await totalsAre(page, 3, 3, 3);
  await press(page, "Practise this");
  await page.getByLabel("Question").selectOption({ label: "lru, 2 frames" });
  await sees(page, ".prompt", "LRU");
  await fillIn(page, [1, 1, 1, 1, "", 2, 2, 3, 3]);
  await sees(page, ".good", "All right");

  await press(page, "Copy a link for a class");
  const { hash } = new URL(await page.getByLabel("The link").inputValue());
  const parameters = new URLSearchParams(hash.slice(1));
  assert.deepEqual([...parameters.keys()], ["v", "tab", "exercise", "own", "question"]);
  assert.doesNotMatch(parameters.get("own"), /explain|expect/);
  await withPage(PAGE, hash, async (student) => {
    await sees(student, ".prompt", "LRU");
    assert.equal(await cellsOf(student).first().inputValue(), "");
  });

  await page.getByLabel("Question").selectOption({ label: "fifo, 2 frames" });
  await sees(page, ".prompt", "FIFO");
  await page.getByLabel("Question").selectOption({ label: "lru, 2 frames" });
  await sees(page, ".good", "All right");

  await cellsOf(page).last().fill("4");
  assert.equal(await page.locator(".card .good").count(), 0);
  await page.keyboard.press("Enter");
  await page.locator("td.wrong").waitFor();
});

const ENDLESS = JSON.stringify({ workload: { generator: "zipf", length: 4e9 } });
const ENDLESS_LINK = `#${new URLSearchParams({ tab: "practice", exercise: "own", own: ENDLESS })}`;
onPage("a link cannot make an exercise a large job", ENDLESS_LINK, (page) =>
  sees(page, ".error", "written out"),
);

onPage("stated tables become an exercise", "#lab=translation", async (page) => {
  await press(page, "Practise this");
  await fillIn(page, [
    "0x12",
    63,
    63,
    "0x80",
    "0x34",
    16,
    17,
    0,
    "0x734",
    "0x210",
    "protection",
    "fault",
    "hit",
    "miss",
    "hit",
    "miss",
  ]);
  await sees(page, ".good", "All right");
  await looksRight(page, "own-exercise");
});

onPage(
  "on a phone the wrong column comes into view",
  "#tab=practice&exercise_frames=6",
  async (page) => {
    await page.setViewportSize({ width: 360, height: 800 });
    await cellsOf(page).nth(15).fill("99");
    await page.locator(".scroll:has(.answer)").evaluate((box) => (box.scrollLeft = 0));
    await page.locator("h1").click();

    const { x, width } = await page.locator("td.wrong").boundingBox();
    assert.ok(x > 60 && x + width < 360, `it is at ${x}`);
  },
);
