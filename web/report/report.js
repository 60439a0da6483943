// A report: the answer that pagelab put in the page, in the playground's views.
import { showDiagnostic } from "#views/diagnostics.js";
import { html } from "#views/dom.js";
import { markOverflows } from "#views/overflow.js";
import { showResults } from "#views/results.js";

/** @type {PageData} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

markOverflows();
document.title = data.name;
document.body.append(
  html(
    "main",
    {},
    html("h1", {}, data.name),
    html("p", { class: "question" }, data.question),
    ...data.diagnostics.map((diagnostic) => showDiagnostic(diagnostic)),
    showResults(data, { replay: 0, step: 0, stack: false }),
    data.answer &&
      html("section", { class: "card" }, html("h2", {}, "The answer"), html("p", {}, data.answer)),
  ),
);
