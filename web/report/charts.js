// Charts as SVG. Styles are attributes, so that a saved chart looks the same on its own.
import { button, html, svg } from "./dom.js";

// Okabe and Ito's colours, which stay apart under colour blindness. Dashes differ as well.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = ["none", "7 3", "2 3", "10 3 2 3"];
const WIDTH = 560;
const PLOT = { left: 78, right: 535, top: 38, bottom: 270 };

/** @typedef {{at: (value: number) => number, ticks: number[]}} Scale */

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 * @param {Record<string, string | number>} [more]
 */
function label(x, y, text, more = {}) {
  return svg("text", { x, y, "text-anchor": "middle", ...more }, text);
}

/**
 * Maps `low..high` to `from..to`, with round ticks.
 * @param {number} low
 * @param {number} high
 * @param {number} from
 * @param {number} to
 * @param {boolean} [log]
 * @returns {Scale}
 */
function scale(low, high, from, to, log = false) {
  const bend = log ? Math.log10 : Number;
  const span = bend(high) - bend(low) || 1;
  const unit = 10 ** Math.floor(Math.log10(span / 6));
  const round = unit * ([1, 2, 5].find((times) => span / (unit * times) <= 6) ?? 10);
  const step = log || high > 1 ? Math.max(round, 1) : round;
  const ticks = [];
  for (let i = Math.ceil(bend(low) / step); i * step <= bend(high) + step / 1e6; i++) {
    ticks.push(Number((log ? 10 ** (i * step) : i * step).toPrecision(12)));
  }
  return { ticks, at: (value) => from + ((bend(value) - bend(low)) / span) * (to - from) };
}

/** @param {number} value */
function short(value) {
  return value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 4 });
}

/**
 * @param {Scale} x
 * @param {Scale} y
 * @param {string} xName
 * @param {string} yName
 * @param {(value: number) => string} [yText]
 */
function axes(x, y, xName, yName, yText = short) {
  const { left, right, top, bottom } = PLOT;
  return [
    ...y.ticks.flatMap((tick) => [
      svg("path", { d: `M${left} ${y.at(tick)}H${right}`, stroke: "#e3e6ea" }),
      label(left - 8, y.at(tick) + 4, yText(tick), { "text-anchor": "end" }),
    ]),
    ...x.ticks.map((tick) => label(x.at(tick), bottom + 18, short(tick))),
    svg("path", { d: `M${left} ${top}V${bottom}H${right}`, stroke: "#5b6472", fill: "none" }),
    label((left + right) / 2, bottom + 38, xName),
    label(-(top + bottom) / 2, 15, yName, { transform: "rotate(-90)" }),
  ];
}

/**
 * Symbols, drawn around the origin, with their names below the plot.
 * @param {[SVGElement, string][]} entries
 * @returns {[SVGElement[], number]} The elements, and the height of the chart with them.
 */
function legend(entries) {
  let x = 30;
  let y = PLOT.bottom + 62;
  const elements = entries.map(([symbol, name]) => {
    const width = 50 + 7 * name.length;
    if (x > 30 && x + width > WIDTH) [x, y] = [30, y + 20];
    const entry = svg(
      "g",
      { transform: `translate(${x} ${y})` },
      symbol,
      label(19, 4, name, { "text-anchor": "start" }),
    );
    x += width;
    return entry;
  });
  return [elements, y + 16];
}

/**
 * A titled picture with a button that saves it.
 * @param {string} title
 * @param {SVGElement[]} parts
 * @param {number} height
 * @param {number} [width]
 */
function figure(title, parts, height, width = WIDTH) {
  const picture = svg(
    "svg",
    {
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      role: "img",
      "font-family": "sans-serif",
      "font-size": 13,
    },
    svg("title", {}, title),
    svg("rect", { width, height, fill: "#fff" }),
    label(width / 2, 20, title, {
      "font-weight": "bold",
      "font-size": Math.min(15, (1.6 * width) / title.length),
    }),
    ...parts,
  );
  const save = button("Save as SVG", () => {
    const file = new Blob([new XMLSerializer().serializeToString(picture)], {
      type: "image/svg+xml",
    });
    html("a", {
      href: URL.createObjectURL(file),
      download: `${title.toLowerCase().replace(/\W+/g, "-")}.svg`,
    }).click();
  });
  return html("figure", {}, picture, save);
}

/** @param {LineChart} chart */
export function lineChart(chart) {
  const all = chart.series.flatMap((series) => series.points);
  const xs = all.map((point) => point[0]);
  const [low, high] = [Math.min(...xs), Math.max(...xs)];
  const log = /frames|size/.test(chart.x) && high > 50 * low;
  const x = scale(low, high, PLOT.left + 8, PLOT.right - 8, log);
  const y = scale(0, Math.max(1, ...all.map((point) => point[1])), PLOT.bottom, PLOT.top + 8);
  const ring = { r: 8, fill: "none", stroke: "#000", "stroke-width": 1.5 };
  const parts = axes(x, y, chart.x + (log ? " (log scale)" : ""), chart.y);

  /** @type {[SVGElement, string][]} */
  const entries = chart.series.map(({ name, points, marks }, i) => {
    const colour = COLOURS[i % COLOURS.length];
    const pen = {
      fill: "none",
      stroke: colour,
      "stroke-width": 2,
      "stroke-dasharray": DASHES[i % DASHES.length],
    };
    parts.push(
      svg("path", {
        d: `M${points.map(([px, py]) => `${x.at(px)} ${y.at(py)}`).join("L")}`,
        ...pen,
      }),
    );
    for (const [px, py] of points.length <= 40 ? points : []) {
      parts.push(
        svg(
          "circle",
          { cx: x.at(px), cy: y.at(py), r: 3, fill: colour },
          svg("title", {}, `${name}: ${py} at ${px}`),
        ),
      );
    }
    for (const [px, py] of marks)
      parts.push(svg("circle", { cx: x.at(px), cy: y.at(py), class: "anomaly", ...ring }));
    return [svg("path", { d: "M-14 0H14", ...pen }), name];
  });
  if (chart.series.some((series) => series.marks.length > 0))
    entries.push([svg("circle", ring), "Belady anomaly"]);
  const [key, height] = legend(entries);
  return figure(chart.title, [...parts, ...key], height);
}

/** @param {Run} run */
export function timelineChart(run) {
  const { pages } = run.timeline;
  const [hits, faults] = [run.timeline.hits.points, run.timeline.faults.points];
  const last = Math.max(...[...hits, ...faults].map((point) => point[0]));
  const x = scale(0, last, PLOT.left, PLOT.right - 8);
  const y = scale(0, Math.max(pages.length - 1, 2), PLOT.bottom - 8, PLOT.top + 8);
  const r = hits.length + faults.length > 300 ? 1.5 : 4;
  const dot = { stroke: COLOURS[0], "stroke-width": 1.6 * r, "stroke-linecap": "round" };
  const cross = { stroke: COLOURS[1], "stroke-width": r / 2 };
  const crossAt = (/** @type {string} */ place) =>
    `M${place}m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
  const place = (/** @type {Point} */ [time, rank]) =>
    `${x.at(time).toFixed(1)} ${y.at(rank).toFixed(1)}`;
  const share = (/** @type {Sample} */ sample) =>
    sample.one_in > 1 ? ` (1 in ${sample.one_in} shown)` : "";
  const [key, height] = legend([
    [svg("path", { d: "M0 0h0", ...dot }), `hit${share(run.timeline.hits)}`],
    [svg("path", { d: crossAt("0 0"), ...cross }), `fault${share(run.timeline.faults)}`],
  ]);
  const parts = [
    ...axes(x, y, "reference", "pages used, in order", (rank) => pages[rank]?.slice(-7) ?? ""),
    svg("path", { d: hits.map((point) => `M${place(point)}h0`).join(""), ...dot }),
    svg("path", { d: faults.map((point) => crossAt(place(point))).join(""), ...cross }),
  ];
  return figure(`Pages against time: ${run.title}`, [...parts, ...key], height);
}

/** @param {RatioGrid} grid */
export function ratioGrid(grid) {
  const sorted = (/** @type {number[]} */ values) => [...new Set(values)].sort((a, b) => a - b);
  const ks = sorted(grid.cells.map((cell) => cell.k));
  const hs = sorted(grid.cells.map((cell) => cell.h));
  const width = Math.max(WIDTH, 100 + 84 * ks.length);
  const [across, down] = [(width - 100) / ks.length, 44];
  const valueOf = (/** @type {string} */ ratio) => {
    const [top, bottom = "1"] = ratio.split("/");
    return Number(top) / Number(bottom);
  };
  const greatest = Math.max(2, ...grid.cells.map((cell) => valueOf(cell.ratio) || 0));
  const bottom = PLOT.top + down * hs.length;
  const parts = grid.cells.flatMap(({ k, h, ratio, bound }) => {
    const [x, y] = [PLOT.left + across * ks.indexOf(k), PLOT.top + down * hs.indexOf(h)];
    const shade = {
      fill: COLOURS[ratio === "unbounded" ? 4 : 5],
      "fill-opacity": 0.1 + (0.7 * (valueOf(ratio) || greatest)) / greatest,
    };
    return [
      svg("rect", { x, y, width: across - 2, height: down - 2, ...shade }),
      label(x + across / 2, y + 18, ratio, { "font-weight": "bold" }),
      label(x + across / 2, y + 34, bound === "-" ? "none proven" : `bound ${bound}`, {
        "font-size": 11,
      }),
    ];
  });
  parts.push(
    ...ks.map((k, i) => label(PLOT.left + across * (i + 0.5), bottom + 16, String(k))),
    ...hs.map((h, i) =>
      label(PLOT.left - 8, PLOT.top + down * (i + 0.6), `h = ${h}`, { "text-anchor": "end" }),
    ),
    label(width / 2, bottom + 36, "k frames, against the other side's h"),
  );
  return figure(grid.title, parts, bottom + 48, width);
}
