// Bars, heat maps, and the tables and sentences of an answer.
import { chartWidth, lineChart } from "#views/charts.js";
import { classes, html, picture, scrolling, svg, svgText } from "#views/dom.js";
import { figureCard, tablePicture } from "#views/exports.js";

/** Text must stay legible on the darkest cell. */
const MOST_HEAT_PERCENT = 36;

const BAR_PIXELS_PER_LETTER = 3;
/** A cell with more letters than this may wrap. */
const LONGEST_UNBROKEN = 40;

const BAR_ROW = 46;
const BAR_ROW_WITH_BOUND = 62;
/** The room that a bar's figure takes. */
const FIGURE_WIDTH = 60;

/**
 * @param {BarChart["bars"][number]} bar
 * @param {number} top
 * @param {(value: number | null) => number} length
 */
function barOf({ name, value, text, limit }, top, length) {
  const end = length(value);
  const bound = limit === null ? 0 : length(limit);
  const isInTheWay = bound > end && bound < end + FIGURE_WIDTH;

  const start = { "text-anchor": "start" };
  const parts = [
    svgText(0, top - 11, name, start),
    svg("rect", { x: 0, y: top, width: Math.max(end, 1), height: 16, rx: 3, class: "bar" }),
    svgText((isInTheWay ? bound : end) + 8, top + 8, text, { ...start, class: "strong" }),
  ];
  if (limit === null) return parts;

  return [
    ...parts,
    svg("path", { d: `M${bound} ${top - 4}v24`, class: "bound" }),
    svgText(Math.max(bound, FIGURE_WIDTH), top + 29, `bound ${Number(limit.toFixed(3))}`, {
      class: "soft",
    }),
  ];
}

/** @param {BarChart} chart */
function barChart({ title, bars, files }) {
  const width = chartWidth();
  const most =
    Math.max(...bars.flatMap(({ value, limit }) => [Math.abs(value ?? 0), limit ?? 0])) || 1;
  const length = (/** @type {number | null} */ value) =>
    ((width - 90) * Math.abs(value ?? most)) / most;

  const row = bars.some(({ limit }) => limit !== null) ? BAR_ROW_WITH_BOUND : BAR_ROW;
  const parts = bars.flatMap((bar, i) => barOf(bar, row * i + 22, length));
  const meaning = `${title}: ${bars.map(({ name, text }) => `${name} ${text}`).join(", ")}`;
  const drawing = picture(width, row * bars.length, meaning, parts);
  return figureCard({ title, files }, () => drawing);
}

/**
 * @param {HeatCell | null} cell
 * @param {number} hottest
 */
function heatCell(cell, hottest) {
  if (!cell) return html("td");

  const heat = Math.round((MOST_HEAT_PERCENT * Math.abs(cell.value ?? hottest)) / hottest);
  const note = cell.note && html("small", {}, cell.note);
  return html("td", { style: `--heat: ${heat}%` }, html("b", {}, cell.text), note);
}

/** @param {HeatMap} map */
function heatMap(map) {
  const { title, corner, hot, columns, lines } = map;
  const values = lines.flatMap(({ cells }) => cells.map((cell) => Math.abs(cell?.value ?? 0)));
  const hottest = Math.max(...values, hot) || 1;

  const heads = columns.map((column) => html("th", { scope: "col" }, column));
  const table = html(
    "table",
    { class: "heat" },
    html("tr", {}, html("td", {}, html("small", {}, corner)), ...heads),
  );
  for (const { label, cells } of lines) {
    const head = html("th", { scope: "row" }, label);
    table.append(html("tr", {}, head, ...cells.map((cell) => heatCell(cell, hottest))));
  }

  const texts = [
    [corner, ...columns],
    ...lines.map(({ label, cells }) => [label, ...cells.map((cell) => cell?.text ?? "")]),
  ];
  return figureCard(map, () => tablePicture(title, texts), scrolling(title, table));
}

/** @param {PageData["figures"][number]} figure */
export function showFigure(figure) {
  if ("bars" in figure) return barChart(figure);
  if ("lines" in figure) return heatMap(figure);
  return lineChart(figure);
}

/**
 * @param {string} text
 * @param {ColumnKind} kind
 * @param {boolean} inHead
 */
function tableCell(text, kind, inHead) {
  if (kind === "bar" && !inHead) {
    const style = `width: ${BAR_PIXELS_PER_LETTER * text.length}px`;
    return html("td", {}, html("span", { class: "bar", style }));
  }

  const looks = classes({ number: kind === "number", prose: text.length > LONGEST_UNBROKEN });
  return html(inHead && text ? "th" : "td", looks, text);
}

/** @param {Block} block */
export function showBlock(block) {
  if ("heading" in block) return html("h3", {}, block.heading);
  if ("text" in block) return html("p", { class: "note" }, block.text);

  const { rows, kinds } = block;
  const lines = rows.map((row, line) => {
    const cells = row.map((text, column) => tableCell(text, kinds[column], line === 0));
    return html("tr", {}, ...cells);
  });
  return scrolling(`Table of ${rows[0].join(", ")}`, html("table", { class: "plain" }, ...lines));
}
