// Charts with axes. Series differ in marker and dash, as well as in colour.
import { picture, svg, svgText } from "#views/dom.js";
import { figureCard } from "#views/exports.js";

const MARKERS = [
  "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "M-4-4h8v8h-8z",
  "M0-5l5 9h-10z",
  "M0-5l5 5l-5 5l-5-5z",
  "M0 5l5-9h-10z",
];
const DASHES = ["none", "9 3", "none", "3 3", "9 3 3 3"];
const BOUND_DASHES = ["2 4", "2 9", "1 2"];
const COLOURS = 7;
const MOST_MARKERS = 14;

// The edges of the plot, in pixels.
const LEFT = 64;
const TOP = 12;
const BOTTOM = 272;

const NARROWEST = 280;
const WIDEST = 560;
/** What the page and a card take from the window's width. */
const MARGINS = 58;
const LEAST_TICK_GAP = 42;

/** The y axis goes this far past the points. */
const HEADROOM = 1.06;
/** A longer page name loses its start, to fit beside the axis. */
const LONGEST_NAME = 6;

/** @type {Point[]} Where the legend draws its sample of a line, */
const SAMPLE_ENDS = [
  [0, 0],
  [28, 0],
];
/** @type {Point} and of a mark. */
const SAMPLE_MIDDLE = [14, 0];

/** @typedef {{at: (value: number) => number, ticks: number[]}} Scale */

/** Text stays legible on a phone if the chart is drawn at the size at which it is shown. */
export function chartWidth() {
  return Math.max(Math.min(document.documentElement.clientWidth - MARGINS, WIDEST), NARROWEST);
}

/**
 * Maps `low..high` to `from..to`, with round ticks.
 * @param {Point} values
 * @param {Point} places
 * @param {boolean} [log]
 * @returns {Scale}
 */
function scale([low, high], [from, to], log = false) {
  const bend = log ? Math.log10 : Number;
  const span = bend(high) - bend(low) || 1;

  // Ticks are 1, 2 or 5 times a power of ten apart, and as close as there is room for.
  const most = Math.abs(to - from) / LEAST_TICK_GAP;
  const unit = 10 ** Math.floor(Math.log10(span / most));
  const round = unit * ([1, 2, 5].find((times) => span / (unit * times) <= most) ?? 10);

  // Ticks lie between whole numbers only where the values do, or where a y axis ends low.
  const takesFractions =
    !log &&
    (from > to ? high - low <= 3 : !Number.isInteger(low) || !Number.isInteger(high) || high <= 1);
  const step = takesFractions ? round : Math.max(round, 1);

  const ticks = [];
  for (let i = Math.ceil(bend(low) / step); i * step <= bend(high) + step / 1e6; i++) {
    ticks.push(Number((log ? 10 ** (i * step) : i * step).toPrecision(12)));
  }
  return { ticks, at: (value) => from + ((bend(value) - bend(low)) / span) * (to - from) };
}

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/**
 * @param {[Scale, Scale]} scales
 * @param {[string, string]} names
 * @param {number} right
 * @param {(value: number) => string} [yText]
 */
function axes([x, y], [xName, yName], right, yText = compact.format) {
  return [
    ...y.ticks.flatMap((tick) => [
      svg("path", { d: `M${LEFT} ${y.at(tick)}H${right}`, class: "rule" }),
      svgText(LEFT - 8, y.at(tick), yText(tick), { "text-anchor": "end", class: "soft" }),
    ]),
    ...x.ticks.map((tick) =>
      svgText(x.at(tick), BOTTOM + 14, compact.format(tick), { class: "soft" }),
    ),
    svg("path", { d: `M${LEFT} ${TOP}V${BOTTOM}H${right}`, class: "axis" }),
    svgText((LEFT + right) / 2, BOTTOM + 34, xName),
    svgText(0, 0, yName, { transform: `translate(10 ${(TOP + BOTTOM) / 2}) rotate(-90)` }),
  ];
}

/**
 * @param {Series} series
 * @param {number} index
 * @param {Point[]} places
 */
function lineOf(series, index, places) {
  const colour = series.limit ? "limit" : `series-${index % COLOURS}`;
  const dash = series.limit
    ? BOUND_DASHES[index % BOUND_DASHES.length]
    : DASHES[index % DASHES.length];
  const every = Math.ceil(places.length / MOST_MARKERS);
  const marked = series.limit ? [] : places.filter((_, i) => i % every === index % every);
  return svg(
    "g",
    { class: colour },
    svg("path", { d: `M${places.join("L")}`, class: "line", "stroke-dasharray": dash }),
    ...marked.map((place) =>
      svg("path", {
        d: MARKERS[index % MARKERS.length],
        transform: `translate(${place})`,
        class: "marker",
      }),
    ),
  );
}

/**
 * Entries flow in rows below the chart. Returns them, and the height that they end at.
 * @param {[Node, string][]} entries A sample and a name for each.
 * @param {number} width
 * @returns {[Node[], number]}
 */
function legend(entries, width) {
  let x = 0;
  let y = BOTTOM + 60;
  const parts = entries.map(([sample, name]) => {
    const room = 50 + 7.2 * name.length;
    if (x > 0 && x + room > width) [x, y] = [0, y + 22];
    x += room;
    return svg(
      "g",
      { transform: `translate(${x - room + 4} ${y})` },
      sample,
      svgText(34, 0, name, { "text-anchor": "start" }),
    );
  });
  return [parts, y + 14];
}

/** @param {Point} place */
function ring([cx, cy]) {
  return svg("circle", { cx, cy, r: 9, class: "anomaly" });
}

/** @param {LineChart} chart */
export function lineChart(chart) {
  const width = chartWidth();
  const points = chart.series.flatMap((series) => series.points);
  const marks = chart.series.flatMap((series) => series.marks);

  const xs = points.map(([x]) => x);
  const ys = [0, ...points.map(([, y]) => HEADROOM * y)];
  const x = scale([Math.min(...xs), Math.max(...xs)], [LEFT + 10, width - 18], chart.log);
  const y = scale([Math.min(...ys), Math.max(...ys) || 1], [BOTTOM, TOP]);
  /** @type {(point: Point) => Point} */
  const place = ([a, b]) => [Number(x.at(a).toFixed(1)), Number(y.at(b).toFixed(1))];

  /** @type {[Node, string][]} */
  const entries = chart.series.map((series, i) => [lineOf(series, i, SAMPLE_ENDS), series.name]);
  if (marks.length > 0) entries.push([ring(SAMPLE_MIDDLE), "Belady's anomaly"]);
  const [keys, height] = legend(entries, width);

  const xName = chart.log ? `${chart.x} (log scale)` : chart.x;
  const drawing = picture(width, height, `${chart.title}: ${chart.y} against ${chart.x}`, [
    ...axes([x, y], [xName, chart.y], width - 8),
    ...chart.series.map((series, i) => lineOf(series, i, series.points.map(place))),
    ...marks.map((mark) => ring(place(mark))),
    ...keys,
  ]);
  return figureCard(chart, () => drawing);
}

/** @param {Point[]} places */
function dots(places) {
  return svg("path", { class: "hits", d: places.map((place) => `M${place}h0`).join("") });
}

/** @param {Point[]} places */
function crosses(places) {
  const d = places.map((place) => `M${place}m-2-2l4 4m0-4l-4 4`).join("");
  return svg("path", { class: "faults", d });
}

/** @param {Sample} sample */
function shareOf({ one_in }) {
  return one_in > 1 ? ` (1 in ${one_in})` : "";
}

/** @param {string} name */
function shortened(name = "") {
  return name.length > LONGEST_NAME ? `…${name.slice(1 - LONGEST_NAME)}` : name;
}

/**
 * @param {string} name
 * @param {Timeline} timeline
 */
export function timelineChart(name, { pages, hits, faults, files }) {
  const width = chartWidth();
  const last = Math.max(...[...hits.points, ...faults.points].map(([time]) => time));
  const x = scale([0, last], [LEFT + 4, width - 18]);
  const y = scale([0, Math.max(pages.length - 1, 4)], [BOTTOM - 6, TOP + 4]);
  /** @type {(point: Point) => Point} */
  const place = ([time, rank]) => [Math.round(x.at(time)), Math.round(y.at(rank))];

  /** @type {[Node, string][]} */
  const entries = [
    [dots([SAMPLE_MIDDLE]), `hit${shareOf(hits)}`],
    [crosses([SAMPLE_MIDDLE]), `fault${shareOf(faults)}`],
  ];
  const [keys, height] = legend(entries, width);

  const title = `Pages against time: ${name}`;
  const drawing = picture(width, height, title, [
    ...axes([x, y], ["references", ""], width - 8, (rank) => shortened(pages[rank])),
    dots(hits.points.map(place)),
    crosses(faults.points.map(place)),
    ...keys,
  ]);
  return figureCard({ title, files }, () => drawing);
}
