// Lays out the page from the data that pagelab put in it.
import { lineChart, ratioGrid, timelineChart } from "./charts.js";
import { html } from "./dom.js";
import { Stepper } from "./stepper.js";

/** @param {ReportData["blocks"][number]} block */
function showBlock({ heading, text, rows }) {
  if (!rows) return heading ? html("h3", {}, heading) : html("p", { class: "note" }, text ?? "");
  // The terminal draws the bars of a histogram with #.
  const drawn = (/** @type {string} */ cell) =>
    /^#+$/.test(cell) ? html("span", { class: "bar", style: `width: ${3 * cell.length}px` }) : cell;
  const lines = rows.map((row, i) =>
    html("tr", {}, ...row.map((cell) => html(i === 0 ? "th" : "td", {}, drawn(cell)))),
  );
  return html("div", { class: "scroll" }, html("table", {}, ...lines));
}

/**
 * Shows one view at a time: its steps in `stage`, and its pages against time in `timelines`.
 * @param {View[]} views
 * @param {HTMLElement} stage
 * @param {HTMLElement} timelines
 */
function showViews(views, stage, timelines) {
  const nameOf = (/** @type {View} */ view) =>
    [view.title, ...view.runs.map((run) => run.title)].filter(Boolean).join(" · ");
  const chooser = html(
    "select",
    { "aria-label": "runs to show" },
    ...views.map((view) => html("option", {}, nameOf(view))),
  );
  chooser.hidden = views.length < 2;
  let stepper = new Stepper(views[0]);
  const show = () => {
    stage.replaceChildren(stepper.element);
    stepper.go(0);
    timelines.replaceChildren(...stepper.view.runs.map(timelineChart));
  };
  chooser.addEventListener("change", () => {
    stepper.stop();
    stepper = new Stepper(views[chooser.selectedIndex]);
    chooser.blur();
    show();
  });
  addEventListener("resize", () => stepper.go(stepper.now));
  addEventListener("keydown", (event) => {
    const action = stepper.keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    const taken =
      event.target === chooser || (event.key === " " && event.target instanceof HTMLButtonElement);
    if (!action || taken || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
  stage.before(html("h2", {}, "Step by step"), chooser);
  show();
}

/** @type {ReportData} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
const stage = html("div");
const timelines = html("div", { class: "cards figures" });
document.title = data.name;
document.body.append(
  html("h1", {}, data.name),
  html("p", {}, data.question),
  ...data.warnings.map((warning) => html("p", { role: "alert" }, `Warning: ${warning}`)),
  html(
    "p",
    { class: "note" },
    data.shortened ? "Some runs or steps were left out to keep this page under 5 MB." : "",
  ),
  stage,
  html("h2", {}, "Results"),
  ...data.blocks.map(showBlock),
  html("h2", {}, "Charts"),
  html(
    "div",
    { class: "cards figures" },
    ...data.figures.map((figure) => ("cells" in figure ? ratioGrid(figure) : lineChart(figure))),
  ),
  html("p"),
  timelines,
);
if (data.replays.length > 0) showViews(data.replays, stage, timelines);
