// Everyday tasks that need no YAML, and the ways back and forth.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after } from "node:test";
import {
  browser,
  fits,
  linkTo,
  looksRight,
  onPage,
  press,
  sees,
  textOf,
  totalsAre,
} from "./browser.js";

after(() => browser.close());

const unfold = (page, title) => page.getByText(title, { exact: true }).click();

onPage("conventions and a claimed count are in the form", "#lab=textbook", async (page) => {
  for (const name of ["clock", "fifo", "lru", "opt"]) await press(page, name);
  await totalsAre(page, 14);
  await page.getByLabel("My answer was").fill("11");
  await sees(page, ".results .notice", "R clear on load");

  await unfold(page, "Conventions");
  await page.getByLabel("clock: R on load").selectOption("0");
  await sees(page, ".results .good", "11 faults is right");
  await page.getByLabel("Filling a free frame").selectOption("does not count");
  await totalsAre(page, 8);
  await looksRight(page, "conventions");

  await press(page, "clock:load_bit=0");
  await sees(page, ".notice", "Pick a policy");
});

const SHOUTED = { analysis: "TRANSLATE", workload: { addresses: "0x5010" } };
onPage("an analysis is known in any letter case", linkTo(SHOUTED), async (page) => {
  await sees(page, "h1", "Address translation");
});

const ONE_ADDRESS = { workload: { addresses: "0x5010" }, policies: "fifo,lru", frames: 1 };
onPage("a stated table is typed as a table, and drawn", linkTo(ONE_ADDRESS), async (page) => {
  await unfold(page, "A stated table and TLB");
  for (const [row, ...texts] of [
    [1, "1", "7", "10", "90"],
    [2, "2", "4", "20", "30"],
  ]) {
    for (const [i, column] of ["page", "frame", "loaded", "last used"].entries())
      await page.getByLabel(`Resident pages, row ${row}, ${column}`).fill(texts[i]);
  }
  await sees(page, "tr.lit", /^1710900*leaves under fifo$/);
  await sees(page, "tr.lit", /^2420300*leaves under lru$/);

  await page.getByLabel("Free frames, in order").fill("9");
  await page.getByLabel("TLB entries").fill("2");
  await page.getByLabel("Pages in the TLB").fill("2");
  await sees(page, ".machine", /2 → 4.*physical address 0x9010/);
  await looksRight(page, "stated-table-form");
});

onPage("a page table and a TLB are typed as tables", "#lab=translation&step=3", async (page) => {
  await sees(page, ".machine", "page fault");
  await page.getByLabel("Present pages, row 3, page").fill("0x80");
  await page.getByLabel("Present pages, row 3, frame").fill("5");
  await sees(page, ".machine", "physical address 0x500");
  assert.match(
    await page.locator(".stage svg").first().getAttribute("aria-label"),
    /level 1, entry 8.*level 2, entry 0: frame 5/,
  );

  await page.getByLabel("The TLB, oldest first, row 1, page").fill("0x81");
  await page.getByLabel("The TLB, oldest first, row 1, frame").fill("5");
  await sees(page, ".machine", "129 → 5");
  await looksRight(page, "page-table-form");
});

onPage("another analysis hides no setting, and loses none", "#lab=stated-table", async (page) => {
  await totalsAre(page, 1, 1, 1, 1);
  await page.getByLabel("Show").selectOption("Translation");
  await sees(page, ".machine", "frame 0");
  assert.equal(await page.locator(".message, [role=status] .note").count(), 0);

  await page.getByLabel("Show").selectOption("Faults");
  await sees(page, "tr.lit", "leaves under nru");
  await press(page, "Practise this");
  await sees(page, ".prompt", "once any fault is served");
});

onPage("a dump marks the bytes that a walk reads", "#lab=memory-dump", async (page) => {
  await page.locator(".dump").waitFor();
  assert.deepEqual(await page.locator(".dump .lit").allTextContents(), ["84", "81", "14"]);
});

onPage("an edited lab is not held to its old answers", "#lab=textbook", async (page) => {
  await unfold(page, "The scenario as YAML");
  await page.locator(".cm-line", { hasText: "frames: 3" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type("0");
  await totalsAre(page, 6, 6, 6);
  assert.equal(await page.locator(".warning").count(), 0);
});

// As release 1.1 linked to it, with its comments and its answers.
const OLD_LAB = readFileSync("tests/released/hk.yaml", "utf8");
onPage(
  "a stored link to a lab still starts by itself",
  `#${new URLSearchParams({ v: 1, scenario: OLD_LAB })}`,
  async (page) => {
    await sees(page, "figcaption", "Ratio and proven bound");
    assert.equal(await page.locator(".message").count(), 0);
  },
);

onPage("a long run says which steps it shows, and goes on", "#lab=loop", async (page) => {
  await sees(page, ".window", "Steps 1 to 300 of 10,000");
  await press(page, "Later steps");
  await sees(page, "output", "Step 301 of");
});

onPage("completion offers only the policy's own options", "#v=1", async (page) => {
  await unfold(page, "The scenario as YAML");
  for (const start of ["policies: [{name: clock, ", "policies:\n  - name: clock\n    "]) {
    await page.locator(".cm-content").fill(start);
    await page.keyboard.press("Control+Space");
    await sees(page, ".cm-tooltip-autocomplete", "load_bit");
    assert.deepEqual(await page.locator(".cm-completionLabel").allTextContents(), [
      "load_bit",
      "name",
      "period",
      "tick",
    ]);
  }
});

onPage("a link's unknown policy is named", "#tab=adversary&rival=lur", async (page) => {
  await sees(page, ".warning", "there is no rival 'lur'");
  await sees(page, ".scores", "Faults of lru");
});

onPage(
  "in the game, digits pick pages and leave the drop-downs",
  "#tab=adversary",
  async (page) => {
    await sees(page, ".scores", "Bound3");
    await page.getByLabel("Its frames, k").focus();
    await page.keyboard.type("25");
    await sees(page, ".scores", "lru2");
    assert.equal(await page.getByLabel("Its frames, k").inputValue(), "3");
  },
);

onPage(
  "a presenter has one picture at a time, and needs only keys",
  "#lab=textbook",
  async (page) => {
    const shown = () => page.locator(".results .card:visible h3").allTextContents();
    await totalsAre(page, 15, 12, 9);
    await press(page, "Present");
    assert.deepEqual(await shown(), ["fifo, 3 frames"]);

    await page.keyboard.press("PageDown");
    await page.keyboard.press("ArrowRight");
    await sees(page, ".card:visible h3", "lru");
    assert.equal(await textOf(page, "output"), "Step 2 of 20");
    assert.ok(
      (await page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize))) > 20,
    );
    await fits(page, "presenting");

    await page.keyboard.press("Escape");
    await page.getByLabel("Frames, k").waitFor();
  },
);

onPage("a key is swept and plotted from the form", "#lab=loop", async (page) => {
  await unfold(page, "Vary a key, and plot it");
  await page.getByLabel("Vary, row 1, key").fill("mmu.tlb.entries");
  await page.getByLabel("Vary, row 1, values").fill("10, 200");
  await sees(page, "figcaption", "tlb_misses against mmu.tlb.entries");
  await page.getByRole("combobox", { name: "Plot" }).selectOption("tlb_hits");
  await page.getByLabel("Vary, row 2, key").fill("workload.pages");
  await page.getByLabel("Vary, row 2, values").fill("40, 60");
  await sees(page, "figcaption", "tlb_hits against mmu.tlb.entries and workload.pages");
  await looksRight(page, "sweep");
});

onPage("a grid that scrolls says so", "#lab=textbook", async (page) => {
  await page.setViewportSize({ width: 360, height: 800 });
  await page.locator(".run .scroll").first().scrollIntoViewIfNeeded();
  await page.locator(".run [data-overflows]").first().waitFor();
});

onPage(
  "a translation without addresses asks for some",
  linkTo({ analysis: "translate" }),
  async (page) => {
    await press(page, "Run it");
    await sees(page, ".notice", "Type some references");
  },
);
