// The cells that the reader fills in, and the keys that move between them.
import { html } from "htm/preact";
import { useLayoutEffect, useRef } from "preact/hooks";

const SIGNS = { right: "✓", wrong: "✗", "": "" };
const MOST_CHARACTERS = 20;
const NARROW_CHARACTERS = 2;

/**
 * @param {object} props
 * @param {Exercise} props.exercise
 * @param {string[][]} props.cells
 * @param {Verdict[][]} props.verdicts
 * @param {(cells: string[][]) => void} props.onType
 * @param {() => void} props.onLeave Called when the reader leaves a cell, or presses Enter in it.
 */
export function AnswerTable({ exercise, cells, verdicts, onType, onLeave }) {
  const { header, answer } = exercise;
  const inputs = useRef(/** @type {HTMLInputElement[][]} */ (cells.map(() => []))).current;

  const wrongColumns = verdicts.map((row) => row.indexOf("wrong")).filter((column) => column >= 0);
  const firstWrong = Math.min(...wrongColumns);
  useLayoutEffect(() => bringIntoView(inputs[0][firstWrong]), [verdicts]);

  /**
   * @param {number} row
   * @param {number} column
   */
  function cell(row, column) {
    const verdict = verdicts[row]?.[column] ?? "";
    const [label, ...right] = answer[row];
    const takesNumbers = right.every((text) => /^[\d.-]*$/.test(text));
    const place = `column ${column + 1}, ${header[0]} ${header[column + 1]}`;

    /** @param {FieldEvent} event */
    function type(event) {
      const typed = structuredClone(cells);
      typed[row][column] = event.currentTarget.value;
      onType(typed);
    }

    /** @param {KeyboardEvent} event Enter checks even the last cell, which it does not leave. */
    function onKey(event) {
      if (event.key === "Enter") onLeave();
      move(event, inputs, row, column);
    }

    return html`
      <td class=${verdict}>
        <input
          type="text"
          autocomplete="off"
          autocapitalize="off"
          inputmode=${takesNumbers ? "decimal" : "text"}
          maxlength=${MOST_CHARACTERS}
          aria-label=${cells[row].length > 1 ? `${label}, ${place}` : label}
          aria-invalid=${verdict === "wrong"}
          value=${cells[row][column]}
          ref=${(/** @type {HTMLInputElement} */ input) => void (inputs[row][column] = input)}
          onInput=${type}
          onBlur=${onLeave}
          onKeyDown=${onKey}
        />
        <small>${SIGNS[verdict]}</small>
      </td>
    `;
  }

  const heads = header.map((text, i) => html`<th scope=${i === 0 ? "row" : "col"}>${text}</th>`);
  const rows = cells.map(
    (texts, row) => html`
      <tr>
        <th scope="row">${answer[row][0]}</th>
        ${texts.map((_, column) => cell(row, column))}
      </tr>
    `,
  );
  const wide = answer.some((row) => row.slice(1).some((text) => text.length > NARROW_CHARACTERS));

  return html`
    <div class="scroll" tabindex="0" role="group" aria-label="Your answer">
      <table class="grid answer ${wide ? "wide" : ""}">
        <tr>
          ${heads}
        </tr>
        ${rows}
      </table>
    </div>
  `;
}

/**
 * On a narrow screen, scrolls a column to the middle, unless the reader is typing in the table.
 * @param {HTMLInputElement | undefined} input
 */
function bringIntoView(input) {
  const cell = input?.parentElement;
  const box = input?.closest(".scroll");
  if (!cell || !box || box.querySelector("input:focus")) return;

  box.scrollLeft = cell.offsetLeft - box.clientWidth / 2;
}

/**
 * Enter goes down a column, then to the top of the next, and at last to the total.
 * @param {KeyboardEvent} event
 * @param {HTMLInputElement[][]} inputs
 * @param {number} row
 * @param {number} column
 */
function move(event, inputs, row, column) {
  const fullRows = inputs.filter((each) => each.length === inputs[0].length);
  const above = fullRows[row - 1]?.[column];
  const below = fullRows[row + 1]?.[column];
  const onward = below ?? fullRows[0][column + 1] ?? inputs.flat().at(-1);

  const next = { ArrowUp: above, ArrowDown: below, Enter: onward }[event.key];
  if (!next) return;

  event.preventDefault();
  next.focus();
  next.select();
}
