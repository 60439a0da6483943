// A walk through the levels of a page table: each table, and an arrow from the entry that is read.
import { classes, picture, svg, svgText } from "#views/dom.js";
import { hex } from "#views/step.js";

const ROW = 22;
const TOP = 20;
const INDEX_WIDTH = 34;
const NARROWEST_BOX = 104;
const LETTER_WIDTH = 7.4;
const GAP = 12;

/** @param {WalkLevel} entry */
function meaningOf({ present, frame, next_table, large_page, says }) {
  if (!present) return "absent";
  if (says) return says;
  if (large_page) return `large, from ${frame}`;
  if (frame !== undefined) return `frame ${frame}`;
  return next_table === undefined ? "a table" : `table ${next_table}`;
}

/**
 * @param {WalkLevel} entry
 * @param {Point} corner
 * @param {number} width
 * @param {boolean} lit
 */
function entryBox(entry, [x, y], width, lit) {
  const bits = entry.entry === undefined ? "" : `${hex(entry.entry)} `;
  const fits = bits.length + meaningOf(entry).length <= 14;
  const middle = y + ROW / 2;

  return [
    svgText(x - 4, middle, String(entry.index), { "text-anchor": "end", class: "tiny" }),
    svg("rect", { x, y, width, height: ROW, ...classes({ box: true, lit }) }),
    svgText(
      x + width / 2,
      middle,
      (fits ? bits : "") + meaningOf(entry),
      classes({ soft: !entry.present }),
    ),
  ];
}

/**
 * From the entry that is read to the top of the next table.
 * @param {Point} from
 */
function arrow([x, y]) {
  const end = x + GAP + INDEX_WIDTH;
  const bend = x + GAP / 2;
  const top = TOP / 2;
  return svg("path", { d: `M${x} ${y}H${bend}V${top}H${end}m-5-4l5 4l-5 4`, class: "wire lit" });
}

/** @param {Step} step */
export function walkPicture({ walk = [], neighbours = [] }) {
  const tables = walk.map((read, level) => neighbours[level] ?? [read]);
  const longest = Math.max(...tables.flat().map((entry) => meaningOf(entry).length));
  const width = Math.max(NARROWEST_BOX, LETTER_WIDTH * longest);
  const column = INDEX_WIDTH + width + GAP;
  const parts = [];

  for (const [level, entries] of tables.entries()) {
    const x = level * column + INDEX_WIDTH;
    parts.push(
      svgText(x + width / 2, TOP / 2, walk[level].table ?? `level ${level + 1}`, { class: "soft" }),
    );

    for (const [row, entry] of entries.entries()) {
      const y = TOP + row * ROW;
      const isRead = entry.index === walk[level].index;
      parts.push(...entryBox(entry, [x, y], width, isRead));
      if (isRead && level + 1 < tables.length) parts.push(arrow([x + width, y + ROW / 2]));
    }
  }

  const height = TOP + ROW * Math.max(...tables.map((entries) => entries.length)) + 2;
  const meaning = walk.map(
    (read) => `${read.table ?? `level ${read.level}`}, entry ${read.index}: ${meaningOf(read)}`,
  );
  return picture(tables.length * column - GAP + 2, height, meaning.join("; "), parts);
}
