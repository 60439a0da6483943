// One exercise, with the reader's answers and what the engine says of them.
import { showBlock } from "#views/figures.js";
import { html } from "htm/preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Message } from "../parts/message.js";
import { View } from "../parts/view.js";
import { AnswerTable } from "./answer_table.js";

/** @typedef {{marked: string[][], verdicts: Verdict[][], passed: boolean, reasons: string[]}} Feedback */

/** @type {Feedback} */
const NO_FEEDBACK = { marked: [], verdicts: [], passed: false, reasons: [] };

/** A link parts cells with the first two signs, so within a cell it has the other two. */
const [COMMA, SEMICOLON, WIDE_COMMA, WIDE_SEMICOLON] = ",;，；";

/** @param {{exercise: Exercise, engine: Engine, answers: string, update: Shared["update"]}} props */
export function Sheet({ exercise, engine, answers, update }) {
  const solution = exercise.answer.map((row) => row.slice(1)); // Each row starts with its label.
  const cells = cellsFromLink(answers, solution);
  const [given, setFeedback] = useState(NO_FEEDBACK);
  const feedback = useMemo(() => stillTrue(given, cells), [given, answers]);
  const [showsKey, setShowsKey] = useState(false);

  /**
   * @param {string[][]} written
   * @param {boolean} whole Whether blank cells count too.
   */
  async function check(written, whole) {
    const rows = written.map((row) => ["", ...row]);
    const marking = await engine.ask({ ...exercise.request, rows });
    if (marking && !marking.error) setFeedback(feedbackOn(written, marking, whole));
  }

  function checkIfChanged() {
    if (answers && feedback !== given) check(cells, false);
  }
  useLayoutEffect(checkIfChanged, []);

  const reasons = feedback.reasons.map((text) => html`<p class="message warning">${text}</p>`);

  return html`
    <p class="prompt">${exercise.prompt}</p>
    <${View} draw=${() => exercise.given.map(showBlock)} inputs=${[exercise]} />
    <${AnswerTable}
      exercise=${exercise}
      cells=${cells}
      verdicts=${feedback.verdicts}
      onType=${(/** @type {string[][]} */ typed) => update({ answers: linkOf(typed) })}
      onLeave=${checkIfChanged}
    />
    <div class="actions">
      <button class="primary" onClick=${() => check(cells, true)}>Check all</button>
      <button aria-expanded=${showsKey} onClick=${() => setShowsKey(!showsKey)}>
        ${showsKey ? "Hide the answer" : "Show the answer"}
      </button>
    </div>
    <div role="status">
      ${feedback.passed ? html`<${Message} kind="good">All right.<//>` : reasons}
    </div>
    ${
      showsKey &&
      html`<div class="key">
        <h2>The answer</h2>
        <${View} draw=${() => exercise.working.map(showBlock)} inputs=${[exercise]} />
      </div>`
    }
  `;
}

/**
 * What was said of a cell goes as soon as the cell changes, and so does what was said of them all.
 * @param {Feedback} feedback
 * @param {string[][]} cells
 * @returns {Feedback}
 */
function stillTrue(feedback, cells) {
  const { marked } = feedback;
  if (linkOf(marked) === linkOf(cells)) return feedback;

  const verdicts = feedback.verdicts.map((row, i) =>
    row.map((verdict, j) => (marked[i][j] === cells[i][j] ? verdict : "")),
  );
  return { ...NO_FEEDBACK, verdicts };
}

/** @param {string[][]} cells */
function linkOf(cells) {
  const inLink = (/** @type {string} */ cell) =>
    cell.replaceAll(COMMA, WIDE_COMMA).replaceAll(SEMICOLON, WIDE_SEMICOLON);
  return cells.map((row) => row.map(inLink).join(COMMA)).join(SEMICOLON);
}

/**
 * @param {string} answers As a link holds them.
 * @param {string[][]} solution It gives the shape.
 */
function cellsFromLink(answers, solution) {
  const asTyped = (/** @type {string} */ cell) =>
    cell.replaceAll(WIDE_COMMA, COMMA).replaceAll(WIDE_SEMICOLON, SEMICOLON);
  const written = answers.split(SEMICOLON).map((row) => row.split(COMMA).map(asTyped));
  return solution.map((cells, row) => cells.map((_, column) => written[row]?.[column] ?? ""));
}

/**
 * @param {string[][]} written
 * @param {Marking} marking
 * @param {boolean} whole
 * @returns {Feedback}
 */
function feedbackOn(written, { cells, passed, hint, message }, whole) {
  const verdicts = written.map((texts, row) =>
    texts.map((text, column) => {
      // A blank may mean "as before", but it earns no tick.
      if (!text.trim() && (!whole || cells[row][column])) return "";
      return cells[row][column] ? "right" : "wrong";
    }),
  );

  // The message may be about a cell that the reader has not reached, so a hint comes alone.
  const tellsMessage = whole || (!hint && verdicts.flat().includes("wrong"));
  const reasons = tellsMessage ? [hint, message] : [hint];

  return { marked: written, verdicts, passed, reasons: reasons.filter(Boolean) };
}
