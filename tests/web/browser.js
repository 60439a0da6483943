// Opens pages in headless Chromium. With $SCREENSHOTS set to a folder, `looksRight` keeps pictures.
// @ts-nocheck: it is a test helper, though bench/page.js imports it too.
import axe from "axe-core";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
});

/** Runs `check` on a file. The page must raise no error and fetch nothing. */
export async function withPage(file, fragment, check) {
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(10_000);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => {
    if (request.url() !== url && !request.url().startsWith("blob:")) problems.push(request.url());
  });
  try {
    await page.goto(url + fragment);
    await check(page);
    assert.deepEqual(problems, []);
  } finally {
    await page.close();
  }
}

/** It fits a projector and a phone, and axe-core finds nothing serious, light or dark. */
export async function looksRight(page, name) {
  await page.addStyleTag({ content: ".results .card { content-visibility: visible }" });
  const looks = [
    [1280, "light"],
    [360, "dark"],
  ];
  const wear = async ([width, colorScheme]) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
  };
  for (const look of looks) {
    await wear(look);
    await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
    const { SCREENSHOTS } = process.env;
    if (SCREENSHOTS)
      await page.screenshot({ path: join(SCREENSHOTS, `${name}-${look[0]}.png`), fullPage: true });
  }
  // axe-core would take a minute over thousands of cells that are all alike.
  const alike =
    ".run .grid tr > :nth-child(n+9), .run .grid tr:nth-child(n+5):nth-last-child(n+3), .plain tr:nth-child(n+5)";
  await page.evaluate(
    (alike) => document.querySelectorAll(alike).forEach((cell) => cell.remove()),
    alike,
  );
  await page.evaluate(axe.source);
  for (const look of looks) {
    await wear(look);
    const { violations } = await page.evaluate(() =>
      window.axe.run({ resultTypes: ["violations"] }),
    );
    const serious = violations.filter(
      ({ impact }) => impact === "serious" || impact === "critical",
    );
    assert.deepEqual(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      [],
    );
  }
}

export const textOf = (page, selector) => page.locator(selector).first().textContent();

/** Waits until some element that matches holds the text. */
export const sees = (page, selector, hasText) =>
  page.locator(selector, { hasText }).first().waitFor();

export async function saved(page, button) {
  const saving = page.waitForEvent("download");
  await button.click();
  return readFileSync(await (await saving).path(), "utf8");
}
