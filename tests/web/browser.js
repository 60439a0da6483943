// Opens pages in headless Chromium, or in Firefox if $IN_FIREFOX is set.
// With $SCREENSHOTS set to a folder, `looksRight` keeps pictures.
// @ts-nocheck: it is a test helper, though bench/page.js imports it too.
import axe from "axe-core";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";

const pathOf = (name) =>
  execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();
const { IN_FIREFOX } = process.env;

// From 1.65 on, Playwright needs a command that Debian's Firefox lacks.
export const browser = await (IN_FIREFOX
  ? firefox.launch({ channel: "moz-firefox", executablePath: pathOf("firefox-esr") })
  : chromium.launch({ executablePath: pathOf("chromium") }));

/** Runs `check` on a file. The page must raise no error and fetch nothing. */
export async function withPage(file, fragment, check, width = 1280) {
  const url = pathToFileURL(file).href;
  const context = await browser.newContext({
    offline: !IN_FIREFOX,
    viewport: { width, height: 800 },
  });
  const page = await context.newPage();
  context.setDefaultTimeout(20_000);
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
    await context.close();
  }
}

const LOOKS = [
  [1280, "light"],
  [360, "dark"],
];

async function wear(page, [width, colorScheme]) {
  await page.setViewportSize({ width, height: 800 });
  await page.emulateMedia({ colorScheme });
}

/** Nothing sticks out of the window. */
export async function fits(page, name) {
  await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
  const { SCREENSHOTS } = process.env;
  const path = SCREENSHOTS && join(SCREENSHOTS, `${name}-${page.viewportSize().width}.png`);
  if (path) await page.screenshot({ path, fullPage: true });
}

export async function passesAxe(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));

  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
}

/** It fits a projector and a phone, and axe-core finds nothing serious, light or dark. */
export async function looksRight(page, name) {
  await page.addStyleTag({ content: ".results .card { content-visibility: visible }" });
  for (const look of LOOKS) {
    await wear(page, look);
    await fits(page, name);
  }

  // axe-core would take a minute over thousands of cells that are all alike.
  const alike =
    ".run .grid tr > :nth-child(n+9), .run .grid tr:nth-child(n+5):nth-last-child(n+3), .plain tr:nth-child(n+5)";
  await page.evaluate(
    (alike) => document.querySelectorAll(alike).forEach((cell) => cell.remove()),
    alike,
  );
  for (const look of LOOKS) {
    await wear(page, look);
    await passesAxe(page);
  }
}

export const PAGE = "build/web/pagelab.html";
export const onPage = (name, fragment, check) => test(name, () => withPage(PAGE, fragment, check));
export const linkTo = (scenario) =>
  `#${new URLSearchParams({ scenario: JSON.stringify(scenario) })}`;
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export function totalsAre(page, ...faults) {
  const shown = (wanted) =>
    [...document.querySelectorAll(".total b")].map((each) => each.textContent).join() === wanted;
  return page.waitForFunction(shown, faults.join());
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

export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const carried = new DataTransfer();
      carried.items.add(new File([new Uint8Array(bytes)], name));
      return carried;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}
