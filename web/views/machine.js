// The path of one access: address, TLB, page table, frame, disk. What it touches is lit.
import { classes, html, picture, svg, svgText } from "#views/dom.js";
import { frameNumber, hex, pageOf } from "#views/step.js";
import { walkPicture } from "#views/walk.js";

/**
 * At most `count` items, with `before` of them before the one `at` where there is room.
 * @template T
 * @param {T[]} all
 * @param {number} at
 * @param {number} before
 * @param {number} count
 */
function around(all, at, before, count) {
  const first = Math.max(Math.min(at - before, all.length - count), 0);
  return all.slice(first, first + count);
}

/**
 * @param {string} name
 * @param {string} outcome Empty if this step does not come here.
 * @param {(Node | string)[]} children
 */
function stage(name, outcome, ...children) {
  return html(
    "li",
    classes({ stage: true, lit: outcome }),
    html("h4", {}, name),
    html("p", { class: "outcome" }, outcome || "not used"),
    ...children,
  );
}

/**
 * @param {string} caption
 * @param {Page[]} pages
 * @param {Page[]} lit
 */
function pageChips(caption, pages, lit) {
  const MOST = 16;
  const chips = pages
    .slice(-MOST)
    .map((page) => html("li", classes({ chip: true, lit: lit.includes(page) }), String(page)));
  const all = pages.length > MOST ? `${caption} (${MOST} of ${pages.length})` : caption;
  return chips.length > 0 ? [html("small", {}, all), html("ol", { class: "chips" }, ...chips)] : [];
}

/**
 * A bar that is filled up to `value`, with a line at each mark.
 * @param {string} caption
 * @param {number} value
 * @param {number} most
 * @param {Record<string, number>} marks
 */
function gauge(caption, value, most, marks = {}) {
  const x = (/** @type {number} */ count) => 14 + (132 * count) / Math.max(most, 1);
  const parts = [
    svg("rect", { x: x(0), y: 1, width: 132, height: 12, class: "box" }),
    svg("rect", { x: x(0), y: 1, width: x(value) - x(0), height: 12, class: "box lit" }),
    ...Object.entries(marks).flatMap(([name, count], row) => [
      svg("path", { d: `M${x(count)} 0v${16 + 11 * row}`, class: "wire" }),
      svgText(x(count), 22 + 11 * row, name, { class: "tiny" }),
    ]),
  ];
  const height = 16 + 12 * Object.keys(marks).length;
  return [html("small", {}, caption), picture(160, height, caption, parts)];
}

/** @param {Step} step */
function freeList({ free_list }) {
  if (!free_list) return [];
  const { frames, low, high } = free_list;
  const marks = { [`low ${low}`]: low, [`high ${high}`]: high };
  return gauge(`free frames: ${frames}`, frames, Math.max(frames, high + 1), marks);
}

/** @param {Step} step */
function addressStage(step) {
  const verb = step.write ? "write" : "read";
  const who = step.process === undefined ? "" : ` by ${step.process}`;
  if (step.address === undefined && !step.segmented)
    return stage("Access", `${verb} page ${step.page}${who}`);

  const fields = (step.fields ?? [])
    .filter(({ bits }) => bits > 0)
    .map(({ name, bits, value }) =>
      html(
        "li",
        {},
        html("small", {}, name),
        html("code", {}, BigInt(value).toString(2).padStart(bits, "0")),
        html("b", {}, String(value)),
      ),
    );
  return stage(
    "Virtual address",
    `${verb} ${step.address === undefined ? step.page : hex(step.address)}${who}`,
    html("ol", { class: "fields" }, ...fields),
    html("small", {}, step.segmented ?? `page ${step.page}`),
  );
}

/** @param {Step} step */
function tlbStage(step) {
  const all = step.tlb ?? [];
  const at = all.findIndex(({ page }) => page === pageOf(step));
  const lines = around(all, at, 3, 6).map(({ page, frame }) =>
    html("li", classes({ chip: true, lit: page === pageOf(step) }), `${page} → ${frame}`),
  );
  const held =
    step.tlb || (step.tlb_size ?? 0) <= 64
      ? `${all.length} of ${step.tlb_size} entries in use`
      : `${step.tlb_size} entries`;
  return stage(
    "TLB",
    step.tlb_hit ? "hit" : at >= 0 ? "miss, then filled" : "miss",
    html("ol", { class: "column" }, ...lines),
    html("small", {}, held),
  );
}

/** @param {Step} step */
function walkStage(step) {
  const count = step.walk?.length ?? 0;
  if (count === 0) return stage("Walk", "");

  return stage("Walk", `${count} ${count === 1 ? "entry" : "entries"} read`, walkPicture(step));
}

/**
 * Each process's entries, with a line to the frame that each maps.
 * @param {Run} run
 * @param {Step} step
 */
function tablesPicture(run, step) {
  const ROW = 26;
  const isNow = (/** @type {string} */ process, /** @type {Page} */ page) =>
    process === (step.process ?? "") && page === step.page;
  const all = step.entries ?? [];
  const at = all.findIndex(([process, page]) => isNow(process, page));
  const entries = around(all, at, 5, 12);
  const numbers = step.frames.map((_, position) => frameNumber(run, position));
  const frames =
    numbers.length > 0 && numbers.length <= 12
      ? numbers
      : [...new Set(entries.map(([, , frame]) => frame))].sort((a, b) => a - b);

  const parts = [svgText(232, 10, "frames", { class: "soft" })];
  let y = 0;
  for (const [i, [process, page, frame, writable]] of entries.entries()) {
    if (entries[i - 1]?.[0] !== process) {
      parts.push(
        svgText(
          68,
          y + (i > 0 ? 14 : 10),
          process ? `table of ${process.slice(0, 10)}` : "page table",
          { class: "soft" },
        ),
      );
      y += i > 0 ? 26 : 22;
    }
    const lit = isNow(process, page);
    const end = 22 + ROW * frames.indexOf(frame) + 11;
    parts.push(
      svg("path", {
        d: `M136 ${y + 11}C166 ${y + 11} 166 ${end} 196 ${end}`,
        ...classes({ wire: true, lit, locked: !writable }),
      }),
      svg("rect", { x: 1, y, width: 135, height: 22, rx: 4, ...classes({ box: true, lit }) }),
      svgText(
        8,
        y + 11,
        writable ? `page ${page}` : String(`page ${page}`.length > 8 ? page : `page ${page}`),
        { "text-anchor": "start" },
      ),
      svgText(130, y + 11, writable ? "" : "read-only", { "text-anchor": "end", class: "tiny" }),
    );
    y += ROW;
  }
  for (const [i, frame] of frames.entries()) {
    parts.push(
      svg("rect", {
        x: 196,
        y: 22 + ROW * i,
        width: 72,
        height: 22,
        rx: 4,
        ...classes({ box: true, lit: frame === step.frame }),
      }),
      svgText(232, 33 + ROW * i, String(frame)),
    );
  }
  const meaning = entries
    .map(([process, page, frame]) => `${process} page ${page} is in frame ${frame}`)
    .join("; ");
  const drawing = picture(270, Math.max(y, 22 + ROW * frames.length), meaning, parts);
  return [
    drawing,
    all.length > entries.length
      ? html("small", {}, `${entries.length} of ${all.length} entries`)
      : "",
  ];
}

/**
 * @param {Run} run
 * @param {Step} step
 */
function memoryStage(run, step) {
  const trapped = step.outcome !== undefined && step.outcome !== "ok";
  const where = step.frame === null ? "" : `${step.copied ? "copied to " : ""}frame ${step.frame}`;
  const physical = step.physical_address ?? null;
  const facts = [
    physical === null ? "" : `physical address ${step.segmented ? physical : hex(physical)}`,
    typeof step.value === "number" ? `byte ${step.value}` : "",
  ].filter(Boolean);
  const outcome =
    [trapped ? step.outcome : "", where].filter(Boolean).join(", ") ||
    (physical === null ? "trap" : "reached");
  return stage(
    "Memory",
    outcome,
    ...facts.map((fact) => html("p", {}, fact)),
    ...(step.entries?.length ? tablesPicture(run, step) : []),
    ...pageChips("read ahead, not yet used", step.unused ?? [], step.read_ahead ?? []),
    ...freeList(step),
  );
}

/** @param {Step} step */
function diskStage(step) {
  const { source, written_back, swapped = [], evicted, read_ahead, swap, killed } = step;
  const read = {
    swap_in: "reads the page from swap",
    file_in: "reads the page from its file",
    zero: "",
    none: "",
  }[source ?? "none"];
  const outcome = [
    written_back
      ? `writes back ${evicted.length === 1 ? `page ${evicted[0]}` : "what is dirty"}`
      : "",
    read,
    read_ahead ? `reads ${read_ahead.length} ahead` : "",
    killed ? `swap is full, so process ${killed.join(" and ")} is killed` : "",
  ]
    .filter(Boolean)
    .join(", ");
  return stage(
    "Disk",
    outcome,
    source === "zero" ? html("small", {}, "A new page is filled with zeros") : "",
    ...pageChips("lately swapped out", swapped, written_back ? evicted : []),
    ...(swap ? gauge(`swap: ${swap.used} of ${swap.slots} slots`, swap.used, swap.slots) : []),
  );
}

/**
 * @param {Run} run
 * @param {Step} step
 */
export function showMachine(run, step) {
  return html(
    "ol",
    { class: "machine" },
    addressStage(step),
    step.tlb_hit === undefined ? "" : tlbStage(step),
    step.walk === undefined ? "" : walkStage(step),
    memoryStage(run, step),
    run.faults === undefined && !step.source ? "" : diskStage(step),
  );
}
