// A report: the answer that pagelab put in the page, in the playground's views.
import { html } from "../views/dom.js";
import { Results } from "../views/results.js";

/** @type {PageData} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
const results = new Results({ replay: 0, step: 0, stack: false });
const warnings = data.warnings.map((text) =>
  html("p", { class: "message warning" }, html("b", {}, "Warning: "), text),
);
document.title = data.name;
document.body.append(
  html(
    "main",
    {},
    html("h1", {}, data.name),
    html("p", { class: "question" }, data.question),
    ...warnings,
    results.element,
  ),
);
results.show(data);
