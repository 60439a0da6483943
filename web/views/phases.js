// The string cut into phases, with what each run may and does pay in each.
import { classes, html, scrolling } from "#views/dom.js";

/** @typedef {"phases" | "upper-bound" | "both-bounds"} Depth How much of the proof is drawn. */

/**
 * @param {string} name
 * @param {PhaseTally} tally
 */
function rowOf(name, { faulted }) {
  const cells = faulted.map((fault) =>
    html("td", classes({ counted: fault !== null, fault }), fault ? "F" : ""),
  );
  return html("tr", {}, html("th", { scope: "row" }, name), ...cells);
}

/**
 * @param {string} name
 * @param {number} faults
 * @param {string} limit
 */
function verdictOf(name, faults, limit) {
  const count = html("b", {}, `${faults} ${faults === 1 ? "fault" : "faults"}`);
  return html("p", {}, `${name}: `, count, limit);
}

/** @param {PhaseCard} card */
function headOf({ requests, is_last }) {
  const cells = requests.map((request, i) => {
    const next = !is_last && i === requests.length - 1;
    return html("th", { scope: "col", ...classes({ next }) }, request);
  });
  return html("tr", {}, html("th", { scope: "row" }, "page"), ...cells);
}

/**
 * @param {PhaseCard} card
 * @param {number} number
 * @param {Depth} depth
 */
function showCard(card, number, depth) {
  const table = html("table", {}, headOf(card));
  const verdicts = [];

  for (const tally of depth === "phases" ? [] : card.policies) {
    const name = tally.title.toUpperCase();
    const sign = tally.faults <= card.at_most ? "≤" : ">";
    table.append(rowOf(name, tally));
    verdicts.push(verdictOf(name, tally.faults, ` ${sign} k = ${card.at_most}`));
  }

  if (depth === "both-bounds") {
    const limit = card.is_last ? "; the string ends" : ` ≥ k − h + 1 = ${card.opt_at_least}`;
    table.append(rowOf("OPT", card.opt));
    verdicts.push(verdictOf("OPT", card.opt.faults, limit));
  }

  const title = `Phase ${number}`;
  const head = html("p", {}, html("b", {}, title), `, with ${card.pages} different pages`);
  return html("li", {}, head, scrolling(title, table), ...verdicts);
}

/**
 * @param {PhaseCard[]} cards
 * @param {Depth} depth
 */
export function showPhases(cards, depth) {
  const key = ["The page in a dashed box starts the next phase."];
  if (depth !== "phases") key.push("Faults are counted in the shaded stretch.");
  if (depth === "both-bounds") key.push("OPT's very first fault is in none.");
  if (!cards.at(-1)?.is_last) key.push("The string has more phases, which are not drawn.");

  const list = html(
    "ol",
    { class: "phases" },
    ...cards.map((card, i) => showCard(card, i + 1, depth)),
  );
  return html("section", { class: "card" }, list, html("small", {}, key.join(" ")));
}
