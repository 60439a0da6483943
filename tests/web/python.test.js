// The reader's own policy, in the page's Python.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { browser, looksRight, onPage, press, sees, textOf, totalsAre } from "./browser.js";

const folder = mkdtempSync(join(tmpdir(), "pagelab-"));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const withCode = (code) => `#${new URLSearchParams({ tab: "policy", code })}`;

async function run(page, job = "Step through it") {
  await page.getByLabel("What to do").selectOption({ label: job });
  await press(page, "Run");
}

onPage("the example does every job", "#tab=policy", async (page) => {
  await run(page);
  await totalsAre(page, 15);
  await run(page, "Race LRU and OPT");
  await sees(page, "figure", /lru.*opt.*my-policy/);
  await run(page, "Find its exact ratio");
  await sees(page, ".tables", /my-policy3opt33/);
  await run(page, "Play its worst input");
  await sees(page, ".total", "200 faults");
  await page.getByLabel("What to do").selectOption({ label: "Check it against a policy" });
  await page.getByLabel("It should act as").selectOption("fifo");
  await press(page, "Run");
  await sees(page, ".good", "k = 8");
  assert.ok((await page.locator(".good").last().boundingBox()).y < 800);

  await page.locator(".cm-content").press("Enter");
  await sees(page, ".stale .notice", "changed the code");
  assert.equal(await page.locator(".good").count(), 0);

  await page.getByLabel("It should act as").selectOption("lru");
  await press(page, "Run");
  await sees(page, ".warning", "right with the policy fifo");
  await looksRight(page, "policy");
  await page.getByRole("button", { name: "Step through that input" }).first().click();
  await sees(page, "output", /of [45]$/);
  await press(page, "Back to my references");
  assert.match(
    await page.getByRole("textbox", { name: "References" }).inputValue(),
    /^7 0 1 2 0 3/,
  );
});

/** Ways to write LRU, each as the rest of a class with `self.frames` frames. */
const LRU_STYLES = {
  "an OrderedDict": `
    order = collections.OrderedDict()
    def use(self, access): self.order[access.frame] = None; self.order.move_to_end(access.frame)
    def victim(self, wanted): return self.order.popitem(last=False)[0]`,
  "a reversed dict": `
    order = {frame: None for frame in (2, 0, 1)}
    def use(self, access): self.order.pop(access.frame, None); self.order[access.frame] = "used"
    def victim(self, wanted): return list(reversed(self.order))[-1]`,
  "a stable sort": `
    order = list(range(64))
    def use(self, access): self.order.sort(key=lambda frame: frame == access.frame)
    def victim(self, wanted): return next(each for each in self.order if each < self.frames)`,
  "a dataclass and a heap": `
    @dataclasses.dataclass(order=True)
    class Use:
        time: int
        frame: int
    heap, last = [], {}
    def use(self, access):
        self.last[access.frame] = access.time
        heapq.heappush(self.heap, self.Use(access.time, access.frame))
    def victim(self, wanted):
        while (oldest := heapq.heappop(self.heap)).time != self.last[oldest.frame]: pass
        return oldest.frame`,
  "bisect and match": `
    uses = []
    def use(self, access):
        self.uses[:] = itertools.filterfalse(lambda each: each[1] == access.frame, self.uses)
        bisect.insort(self.uses, (access.time, access.frame))
    def victim(self, wanted):
        match self.uses:
            case [(_, frame), *_]: return frame`,
  "the time of day": `
    stamps = {}
    def use(self, access): self.stamps[access.frame] = (time.time(), time.perf_counter())
    def victim(self, wanted):
        oldest = {min(self.stamps, key=lambda frame: self.stamps[frame][i]) for i in (0, 1)}
        return oldest.pop() if len(oldest) == 1 else None`,
  "a Counter": `
    ages = collections.Counter()
    def use(self, access): self.ages.update(self.ages.keys()); self.ages[access.frame] = 0
    def victim(self, wanted): return self.ages.most_common(1)[0][0]`,
};
const lruWith = (rest) => `
import bisect, collections, dataclasses, heapq, itertools, time
class Lru:
    def __init__(self, frames): self.frames = frames
    def on_load(self, access): self.use(access)
    on_hit = on_load${rest}`;

const STYLES = {
  ...Object.fromEntries(Object.entries(LRU_STYLES).map(([name, rest]) => [name, lruWith(rest)])),
  "random numbers": `
import random
class Chance:
    randomized = True
    def __init__(self, frames): self.frames = frames
    def victim(self, wanted): return random.choice(sorted(random.sample(range(self.frames), 2)))`,
  "a deque and counters": `
from collections import Counter, defaultdict, deque
class Lfu:
    def __init__(self):
        self.queue, self.uses, self.log = deque(), Counter(), defaultdict(list)
    def on_load(self, access): self.queue.append(access.frame)
    def on_hit(self, access):
        self.uses[access.frame] += 1
        self.log[access.page].append(access.time)
    def on_remove(self, frame):
        self.queue.remove(frame)
        del self.uses[frame]
    def victim(self, wanted): return min(self.queue, key=lambda frame: self.uses[frame])`,
  "the bits": `
class Clock:
    sees = "bits"
    def __init__(self, frames, seed): self.hand, self.frames = -1, frames
    def victim(self, wanted):
        while True:
            self.hand = (self.hand + 1) % self.frames
            if not self.memory.referenced[self.hand] and not self.memory.modified[self.hand]: return self.hand
            self.memory.referenced[self.hand] = False`,
  "the future": `
class Opt:
    sees = "future"
    def __init__(self, frames): self.next = [0] * frames
    def on_load(self, access): self.next[access.frame] = access.next_use
    on_hit = on_load
    def victim(self, wanted): return self.next.index(max(self.next))`,
};
for (const [style, code] of Object.entries(STYLES)) {
  onPage(`a policy with ${style} faults as on the command line`, withCode(code), async (page) => {
    const file = join(folder, "mine.py");
    writeFileSync(file, code);
    const refs = await page.getByLabel("References").inputValue();
    const flags = ["run", "--plugin", file, "--refs", refs, "--frames", "3", "--format", "json"];
    const { results } = JSON.parse(execFileSync("build/pagelab", flags, { stdio: "pipe" }));

    await run(page);
    await page.locator(".total, .error").first().waitFor();
    assert.equal(await textOf(page, ".total b, .error"), String(results[0].faults));
    if (style in LRU_STYLES) assert.equal(results[0].faults, 12);
  });
}

const BROKEN =
  "print('<b>hello</b>')\nclass P:\n    def victim(self, wanted):\n        return [][0]\n";
onPage(
  "code in a link waits for a click, and an exception has its line",
  withCode(BROKEN),
  async (page) => {
    await sees(page, ".cm-content", "hello");
    await page.waitForTimeout(500);
    assert.equal(await page.locator("pre, .error, .busy").count(), 0);

    await press(page, "Run");
    await sees(page, ".error", /mine\.py", line 4[^]*IndexError/);
    await sees(page, "pre", "<b>hello</b>");
  },
);

onPage(
  "an endless loop stops on demand, and at the limit",
  withCode("print('so far', end='')\nwhile True: pass"),
  async (page) => {
    await press(page, "Run");
    await sees(page, "pre", "so far");
    await press(page, "Stop");
    await sees(page, ".warning", "Stopped.");

    await press(page, "Run");
    page.setDefaultTimeout(30_000);
    await sees(page, ".warning", /after 10 seconds.*line 2: while True/s);
    await sees(page, "pre", "so far");
    await press(page, "Explore");
    await totalsAre(page, 15, 12, 9);
  },
);

const CURIOUS = `
import js
print([name for name in ("fetch", "postMessage", "self", "globalThis", "eval") if hasattr(js, name)])
class P:
    def victim(self, wanted): return 0`;
onPage("Python reaches nothing of the worker or the page", withCode(CURIOUS), async (page) => {
  await press(page, "Run");
  await sees(page, "pre", /^\[\]\n/);

  // Nor can it make a function that would.
  await page
    .locator(".cm-content")
    .fill('from pyodide.ffi import to_js; to_js([]).constructor.constructor("return self")()');
  await press(page, "Run");
  await sees(page, ".error", "Content Security Policy");
});
