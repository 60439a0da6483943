// What an exam question states of memory, as tables to fill in.
import { html } from "htm/preact";
import { TableEditor } from "../parts/table_editor.js";
import { keyField, valueAt } from "./key_field.js";
import { asLine, entriesAt } from "./scenario.js";

/** @typedef {import("../parts/table_editor.js").Row} Row */

const PAGE = { key: "page", name: "page", needed: true, isUnique: true };

const RESIDENT_COLUMNS = [
  PAGE,
  { key: "frame", name: "frame", isNumber: true },
  { key: "loaded", name: "loaded", isNumber: true },
  { key: "used", name: "last used", isNumber: true },
  { key: "age", name: "or age", isNumber: true },
  { key: "referenced", name: "R", usual: false },
  { key: "modified", name: "M", usual: false },
];

const ENTRY_COLUMNS = [
  PAGE,
  { key: "frame", name: "frame", needed: true },
  { key: "writable", name: "writable", usual: true },
];

const SEGMENT_COLUMNS = [
  { key: "base", name: "base", needed: true },
  { key: "limit", name: "limit", needed: true },
  { key: "writable", name: "writable", usual: true },
];

const PAGE_SIZE = { label: "Page size", placeholder: "4KiB" };
const TLB_ENTRIES = { label: "TLB entries", placeholder: "none", keyboard: "numeric" };

/** @type {Record<string, object>} By key. */
const MEMORY_FIELDS = {
  free_frames: { label: "Free frames, in order", placeholder: "from the lowest", size: "middling" },
  hand: {
    label: "The hand is at frame",
    placeholder: "the oldest",
    size: "middling",
    keyboard: "numeric",
  },
  "mmu.page_size": PAGE_SIZE,
  "mmu.tlb.entries": TLB_ENTRIES,
  "mmu.tlb.preload": {
    label: "Pages in the TLB, oldest first",
    placeholder: "none",
    size: "middling",
  },
};

/** @type {Record<string, object>} */
const MMU_FIELDS = {
  "mmu.page_size": PAGE_SIZE,
  "mmu.levels": { label: "Bits of each level", placeholder: "such as 10, 10", size: "middling" },
  "mmu.tlb.entries": TLB_ENTRIES,
  "mmu.tlb.ways": { label: "Ways", placeholder: "all", keyboard: "numeric" },
  "translate.pages_used": {
    label: "Size the tables for",
    placeholder: "pages",
    keyboard: "numeric",
  },
};

/**
 * @param {Record<string, object>} fields
 * @param {Settings} settings
 */
function fieldsFor(fields, settings) {
  return Object.entries(fields).map(([key, looks]) => keyField(key, looks, settings));
}

/** @param {unknown} list Of numbers and ranges, such as 5 7..9. */
function countOf(list) {
  let count = 0;
  for (const word of asLine(list).match(/[^\s,]+/g) ?? []) {
    const [first, last = first] = word.split("..").map(Number);
    count += last - first + 1;
  }
  return count;
}

/** @param {Row} row */
function withoutBlanks(row) {
  return Object.fromEntries(Object.entries(row).filter(([, text]) => text !== ""));
}

/**
 * For a run: the pages that are resident at the start.
 * @param {Settings} settings
 */
export function StatedMemory(settings) {
  const rows = [settings.values.preload ?? []]
    .flat()
    .flatMap((item) =>
      typeof item === "string" ? item.split(/[\s,]+/).map((page) => ({ page })) : item,
    );

  // Without `frames`, k is the rows and the free frames. An edit may raise k, but never lowers it.
  /** @param {Row[]} all */
  function set(all) {
    const free = countOf(settings.values.free_frames);
    const frames = Number(settings.values.frames ?? rows.length + free);
    const changes = frames > all.length + free ? { frames: String(frames) } : { frames: "" };
    const preload = all.length > 0 ? all.map(withoutBlanks) : "";
    settings.change({ preload, ...(!Number.isNaN(frames) && changes) });
  }

  return html`
    <${TableEditor}
      title="Resident pages"
      name="preload"
      columns=${RESIDENT_COLUMNS}
      rows=${rows}
      onRows=${set}
    />
    <div class="form">${fieldsFor(MEMORY_FIELDS, settings)}</div>
  `;
}

/** @param {{title: string, name: string, settings: Settings}} props `name` is the table's key. */
function Entries({ title, name, settings }) {
  const entries = entriesAt(name, settings.text);
  const rows = entries.map(([page, entry]) =>
    typeof entry === "string" ? { page, frame: entry } : { page, ...entry },
  );

  /** @param {Row[]} all */
  function set(all) {
    /** @param {Row} row */
    const entryOf = ({ frame, writable }) => (writable ? { frame, writable } : frame);
    const table = new Map(all.map((row) => [row.page, entryOf(row)]));

    // Stated tables take the place of demand paging.
    settings.change({ [name]: all.length > 0 ? table : "", frames: "", policies: "" });
  }

  return html`<${TableEditor}
    title=${title}
    name=${name}
    columns=${ENTRY_COLUMNS}
    rows=${rows}
    onRows=${set}
  />`;
}

/** @param {Settings} settings */
function Segments({ values, change }) {
  const rows = [values.translate?.segments ?? []].flat();
  const set = (/** @type {Row[]} */ all) =>
    change({ "translate.segments": all.length > 0 ? all.map(withoutBlanks) : "" });

  if (rows.some((row) => row.page_table)) return null;
  return html`<${TableEditor}
    title="Or segments, for addresses such as (1,60)"
    name="translate.segments"
    columns=${SEGMENT_COLUMNS}
    rows=${rows}
    onRows=${set}
  />`;
}

/**
 * For a translation: the page table and the TLB.
 * @param {Settings} settings
 */
export function StatedTables(settings) {
  const isRaw = valueAt("translate.entry", settings.values);
  const hasTlb = valueAt("mmu.tlb.entries", settings.values);

  /** @type {(title: string, name: string) => Children} */
  const table = (title, name) =>
    html`<${Entries} title=${title} name=${name} settings=${settings} />`;

  return html`
    <div class="form">${fieldsFor(MMU_FIELDS, settings)}</div>
    ${!isRaw && !valueAt("translate.segments", settings.values) && table("Present pages", "translate.page_table")}
    ${hasTlb && table("The TLB, oldest first", "translate.tlb")}
    ${!isRaw && !valueAt("translate.page_table", settings.values) && html`<${Segments} ...${settings} />`}
  `;
}
