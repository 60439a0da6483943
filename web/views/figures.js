// Bars, grids of ratios, and the tables and sentences of an answer.
import { chartWidth, lineChart } from "./charts.js";
import { classes, html, picture, scrolling, svg, svgText } from "./dom.js";
import { figureCard } from "./exports.js";

/** @param {BarChart} chart */
function barChart({ title, bars }) {
  const width = chartWidth();
  const most = Math.max(...bars.flatMap(({ value, limit }) => [value ?? 0, limit ?? 0])) || 1;
  const length = (/** @type {number} */ value) => ((width - 90) * value) / most;
  const parts = bars.flatMap(({ name, value, text, limit }, i) => {
    const top = 46 * i + 22;
    const end = length(value ?? most);
    const row = [
      svgText(0, top - 11, name, { "text-anchor": "start" }),
      svg("rect", { x: 0, y: top, width: Math.max(end, 1), height: 16, rx: 3, class: "bar" }),
      svgText(Math.max(end, length(limit ?? 0)) + 8, top + 8, text, {
        "text-anchor": "start",
        class: "strong",
      }),
    ];
    if (limit === null) return row;
    const note = svgText(
      Math.max(length(limit), 8 * name.length + 50),
      top - 11,
      `bound ${Number(limit.toFixed(3))}`,
      {
        class: "soft",
      },
    );
    return [...row, svg("path", { d: `M${length(limit)} ${top - 4}v24`, class: "bound" }), note];
  });
  const drawing = picture(
    width,
    46 * bars.length,
    `${title}: ${bars.map(({ name, text }) => `${name} ${text}`).join(", ")}`,
    parts,
  );
  const rows = () => [["run", title], ...bars.map(({ name, text }) => [name, text])];
  return figureCard(title, { rows, drawing }, drawing);
}

/** @param {RatioGrid} grid */
function ratioGrid({ title, cells }) {
  const sorted = (/** @type {number[]} */ all) => [...new Set(all)].sort((a, b) => a - b);
  const ks = sorted(cells.map(({ k }) => k));
  const lines = sorted(cells.map(({ h }) => h)).map((h) => ({
    h,
    found: ks.map((k) => cells.find((cell) => cell.k === k && cell.h === h)),
  }));
  const most = Math.max(...cells.map(({ value }) => value ?? 0), 1.5);
  const drawn = (/** @type {RatioGrid["cells"][number] | undefined} */ cell) => {
    if (!cell) return html("td");
    const heat = Math.min(Math.max((cell.value ?? most) / most, 0), 1);
    return html(
      "td",
      { style: `--heat: ${Math.round(36 * heat)}%` },
      html("b", {}, cell.ratio),
      html("small", {}, cell.bound === "-" ? "no bound" : `bound ${cell.bound}`),
    );
  };
  const table = html(
    "table",
    { class: "heat" },
    html("tr", {}, html("td"), ...ks.map((k) => html("th", { scope: "col" }, `k = ${k}`))),
    ...lines.map(({ h, found }) =>
      html("tr", {}, html("th", { scope: "row" }, `h = ${h}`), ...found.map(drawn)),
    ),
  );
  const rows = () => [
    ["ratio", ...ks.map((k) => `k = ${k}`)],
    ...lines.map(({ h, found }) => [`h = ${h}`, ...found.map((cell) => cell?.ratio ?? "")]),
  ];
  return figureCard(title, { rows }, scrolling(title, table));
}

/** @param {PageData["figures"][number]} figure */
export function showFigure(figure) {
  if ("bars" in figure) return barChart(figure);
  return "cells" in figure ? ratioGrid(figure) : lineChart(figure);
}

/** @param {Block} block */
export function showBlock({ heading, text, rows }) {
  if (!rows) return heading ? html("h3", {}, heading) : html("p", { class: "note" }, text ?? "");
  const numeric = rows[0].map((_, column) =>
    rows.slice(1).every((row) => /^(0x\w+|[\d.%/-]*)$/.test(row[column])),
  );
  // The terminal draws the bars of a histogram with #.
  const drawn = (/** @type {string} */ cell) =>
    /^#+$/.test(cell) ? html("span", { class: "bar", style: `width: ${3 * cell.length}px` }) : cell;
  const lines = rows.map((row, line) =>
    html(
      "tr",
      {},
      ...row.map((cell, i) =>
        html(
          line === 0 && cell ? "th" : "td",
          classes({ number: numeric[i], prose: cell.length > 40 }),
          drawn(cell),
        ),
      ),
    ),
  );
  return scrolling(`Table of ${rows[0].join(", ")}`, html("table", { class: "plain" }, ...lines));
}
