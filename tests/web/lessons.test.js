// Every lesson, walked to its end, and the parts that lessons are made of.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { parse } from "yaml";
import { judged } from "../../web/playground/learn/judge.js";
import {
  browser,
  fits,
  linkTo,
  looksRight,
  onPage,
  PAGE,
  passesAxe,
  press,
  sees,
  textOf,
  withPage,
} from "./browser.js";

after(() => browser.close());

const labs = readdirSync("scenarios").filter((file) => file.endsWith(".yaml"));

function textsPastTheirPicture() {
  const sticksOut = (text) => {
    const [own, all] = [text, text.ownerSVGElement].map((each) => each.getBoundingClientRect());
    return own.left < all.left - 3 || own.right > all.right + 3 || own.bottom > all.bottom + 3;
  };
  const texts = [...document.querySelectorAll(".picture svg text")];
  return texts.filter(sticksOut).map((text) => text.textContent);
}

/** A desk shows each step as it is once the reader has predicted, and a phone also before that. */
async function walk(page, id, steps) {
  const onPhone = page.viewportSize().width < 600;

  for (const [i, step] of steps.entries()) {
    await sees(page, ".words h2", step.title);
    if (step.ask) {
      assert.equal(await page.locator(".why, .sliders").count(), 0);
      if (onPhone) await fits(page, `lesson-${id}-${i + 1}-asks`);
      await press(page, "Just show me");
      await page.locator(".verdict").waitFor();
    }

    const pictures = await page.locator(".picture .card:not(.sliders)").count();
    assert.equal(pictures > 0, step.show !== "nothing");
    // The lab that measures time rightly has a notice on a busy machine.
    const remarks = id === "policy-cost" ? ".message" : ".message, [role=status] .note";
    assert.equal(await page.locator(remarks).count(), 0);
    assert.doesNotMatch(await textOf(page, ".words"), /[{}*]|undefined/);
    await fits(page, `lesson-${id}-${i + 1}`);
    assert.deepEqual(await page.evaluate(textsPastTheirPicture), [], step.title);

    if (i + 1 < steps.length) await press(page, "Next");
  }
  await sees(page, ".conclusion", "The answer");
  if (!onPhone) await passesAxe(page);
}

/** What a room could not see: hidden parts of the picture, and all that is past an edge unmarked. */
function cutOff() {
  const bottom = document.querySelector(".keys").getBoundingClientRect().top;
  const parts = [
    ...document.querySelectorAll(".words, .picture, .picture :is(li, .structure, svg, table)"),
  ];
  const boxes = [...document.querySelectorAll(".picture *")];

  const isPastBottom = (part) =>
    !part.checkVisibility() || part.getBoundingClientRect().bottom > bottom + 1;
  const clips = (box) =>
    getComputedStyle(box).overflowX !== "visible" &&
    !box.matches("svg, svg *, input, .out, [data-overflows]") &&
    Math.max(box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight) > 2;
  return [...parts.filter(isPastBottom), ...boxes.filter(clips)].map((each) =>
    each.outerHTML.slice(0, 60),
  );
}

async function present(page, id, steps) {
  await page.setViewportSize({ width: 1024, height: 768 });

  for (const [i, step] of steps.entries()) {
    await sees(page, ".words h2", step.title);
    for (const stage of step.ask ? ["-asks", ""] : [""]) {
      await page.locator(stage ? "form.predict" : step.ask ? ".verdict" : ".words").waitFor();
      await page.evaluate(async () => {
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      });
      await fits(page, `present-${id}-${i + 1}${stage}`);
      assert.deepEqual(await page.evaluate(cutOff), [], step.title);
      await page.keyboard.press("PageDown");
    }
  }
}

for (const id of labs.map((file) => file.slice(0, -5))) {
  const { lesson } = parse(readFileSync(`scenarios/${id}.yaml`, "utf8"));
  test(`the lesson ${id} fits a projector`, () =>
    withPage(PAGE, `#lesson=${id}&present=true`, (page) => present(page, id, lesson)));
  for (const width of [1280, 360]) {
    test(`the lesson ${id} can be walked at ${width} pixels`, () =>
      withPage(PAGE, `#lesson=${id}`, (page) => walk(page, id, lesson), width));
  }
}

onPage("the page opens on a path that ends at the theorem", "", async (page) => {
  await sees(page, "h1", "What is a fault?");
  const path = await page.locator(".contents details").first().locator("button").allTextContents();
  assert.match(path.at(-1), /optimum with h/);
  assert.equal(await page.locator(".contents li").count(), labs.length);

  await sees(page, ".total", "2 faults so far");
  await looksRight(page, "opening");
  await press(page, "Explore");
  await page.getByLabel("Frames, k").waitFor();
});

onPage("a step is not given away before the prediction", "#lesson=textbook", async (page) => {
  await sees(page, "output", "Step 5 of");
  await page.keyboard.press("End");
  await sees(page, "output", "Step 5 of");

  await page.getByLabel("Your prediction").fill("one");
  await sees(page, ".predict", "Type a number.");
  await page.getByLabel("Your prediction").fill("1");
  await page.keyboard.press("Enter");
  await sees(page, ".verdict:focus", "Not quite. You said: 1. The answer is: 0.");
  await sees(page, ".story", "Evicts 0");
});

test("a prediction is read as people write it", () => {
  for (const [said, answer, verdict] of [
    ["3.5", "4", "Not quite."],
    ["4,0", "4", "Right."],
    ["4 faults", "4", "Right."],
    ["501 ns", "501", "Right."],
    ["140,8", "140.8", "Right."],
    ["140,8", "141", "Right."],
    ["1,500", "1.50", "Right."],
    ["16 384", "16,384", "Right."],
    ["3/2", "1.50", "Right."],
    ["2.33", "7/3", "Right."],
    ["0X73F", "0x73f", "Right."],
    ["0x730", "0x734", "Not quite."],
    ["45", "47", "Close."],
  ])
    assert.equal(judged({ said, answer, choices: [] }), verdict, `${said} for ${answer}`);
});

onPage(
  "a verdict outlives sliders and a reload, but is not presented",
  "#lesson=tlb-reach",
  async (page) => {
    await page.getByLabel("Your prediction").fill("501 ns");
    await press(page, "Check");
    await page.getByLabel("Nodes").press("Home");
    await sees(page, ".why", "With 60 nodes");
    await sees(page, ".verdict", /Right. With Nodes.* at \d+, the answer was: 501/);

    await press(page, "Next");
    await sees(page, ".contents [aria-current=page]", "✓");
    await page.reload();
    await press(page, "Back");
    await sees(page, ".verdict", "Right.");
    await press(page, "Present");
    await page.locator("form.predict").waitFor();
  },
);

onPage("the figures follow k and h", "#lesson=hk&part=1", async (page) => {
  await page.getByLabel("Your prediction").fill("45");
  await press(page, "Check");
  await sees(page, ".verdict", "Close.");
  await sees(page, ".why", /47 frames match OPT's 16.*32 \/ 17 = 1\.88/);

  await page.getByLabel("OPT's frames, h").fill("7");
  await page.getByLabel("LRU's frames, k").fill("18");
  await sees(page, ".why", /match OPT's 8 .*20 \/ 13 = 1\.54/);
  await page.getByLabel("LRU's frames, k").press("Home");
  await sees(page, ".why", /2 \/ 1 = 2\.00/);
  await looksRight(page, "sliders");
});

onPage("the proof is drawn on the string", "#lesson=the-bound&part=2", async (page) => {
  await page.getByLabel("Your prediction").fill("4");
  await page.keyboard.press("Enter");
  await sees(page, ".verdict", "Right.");
  await sees(page, ".phases li", /LRU: 6 faults ≤ k = 6OPT: \d faults ≥ k − h \+ 1 = 4/);
  await looksRight(page, "proof");
});

onPage(
  "a lesson can be presented from the keyboard",
  "#lesson=the-bound&part=1&present=true",
  async (page) => {
    await page.locator("form.predict").waitFor();
    await page.keyboard.press("PageDown");
    await sees(page, ".why", "k = 6");
    await page.keyboard.press("-");
    await sees(page, ".why", "k = 5");
    await fits(page, "presenting-lesson");
    await page.keyboard.press("PageDown");
    await sees(page, ".words h2", "OPT must fault");
  },
);

const MARKUP =
  "<img src=x onerror=alert(1)> <script>alert(1)</script> [a](javascript:alert(1)) ![b](http://x/y)";
const OWN = {
  workload: { refs: "<b> x" },
  frames: 1,
  lesson: [
    {
      title: "<i>",
      say: `${MARKUP} **{scenario.workload.refs}** & [c](https://example.org)`,
      why: "{faults}",
    },
  ],
};
onPage(
  "an instructor's lesson waits for a click, and its text stays text",
  `${linkTo(OWN)}&tab=learn`,
  async (page) => {
    await press(page, "Start the lesson");
    await sees(page, ".prose", `${MARKUP} <b> x & c`);
    assert.equal(await textOf(page, ".words h2"), "<i>");
    assert.equal(await page.locator("main img, main script, .words i").count(), 0);
    assert.deepEqual(await page.locator("main a").allTextContents(), ["c"]);
  },
);
