// A table whose cells can be typed in, with a blank row at its end.
import { html } from "htm/preact";
import { useState } from "preact/hooks";

/**
 * @typedef {object} Column
 * @property {string} key
 * @property {string} name
 * @property {boolean} [needed] A row counts only once it has these.
 * @property {boolean} [isUnique] A row that repeats another here does not count.
 * @property {boolean} [usual] For a tick box: whether a new row has it ticked.
 * @property {boolean} [isWide]
 * @property {string} [list] The id of a list of suggestions.
 * @property {boolean} [isNumber] It is decimal, so a phone brings up its digits.
 */

/** @typedef {Record<string, string>} Row A tick box is "true" or "false". */

/**
 * @param {Row} row
 * @param {Column} column
 */
function isTicked(row, { key, usual }) {
  return row[key] ? /^(true|yes|on|1)$/i.test(row[key]) : Boolean(usual);
}

/**
 * @param {Row[]} all
 * @param {Row[]} counted Those that counted before. They keep their place against a repeat.
 * @param {Column[]} columns
 */
function rowsThatCount(all, counted, columns) {
  const filled = all.filter((row) => columns.every(({ key, needed }) => !needed || row[key]));
  const unique = columns.find(({ isUnique }) => isUnique)?.key;
  if (!unique) return filled;

  const byRight = [...filled.filter((row) => counted.includes(row)), ...filled];
  return filled.filter((row) => row === byRight.find((each) => each[unique] === row[unique]));
}

/**
 * @param {object} props
 * @param {string} props.title
 * @param {string} props.name The key of the scenario that it sets.
 * @param {Column[]} props.columns
 * @param {Row[]} props.rows
 * @param {(rows: Row[]) => void} props.onRows
 */
export function TableEditor({ title, name, columns, rows, onRows }) {
  // A half-typed row is not in the scenario yet. It is kept here while the scenario has the rest.
  const [draft, setDraft] = useState({ all: rows, whole: rows });
  const texts = (/** @type {Row[]} */ each) =>
    String(
      each.map((row) =>
        columns.map((column) => ("usual" in column ? isTicked(row, column) : row[column.key])),
      ),
    );
  const { all: shown, whole: counted } =
    texts(draft.whole) === texts(rows) ? draft : { all: rows, whole: rows };

  /** @param {Row[]} all */
  function set(all) {
    const whole = rowsThatCount(all, counted, columns);
    setDraft({ all, whole });
    if (texts(whole) !== texts(rows)) onRows(whole);
  }

  /** @type {(row: Row, column: Column) => boolean} */
  const repeats = (row, { key }) =>
    !counted.includes(row) && counted.some((each) => each[key] === row[key]);

  /**
   * @param {Row} row
   * @param {number} i
   * @param {Column} column
   */
  function cell(row, i, column) {
    const label = `${title}, row ${i + 1}, ${column.name}`;
    const put = (/** @type {string} */ text) =>
      set([...shown.slice(0, i), { ...row, [column.key]: text }, ...shown.slice(i + 1)]);

    if ("usual" in column) {
      const tick = (/** @type {FieldEvent} */ event) => put(String(event.currentTarget.checked));
      return html`<input
        type="checkbox"
        aria-label=${label}
        checked=${isTicked(row, column)}
        onChange=${tick}
      />`;
    }
    return html`
      <input
        type="text"
        aria-label=${label}
        autocomplete="off"
        autocapitalize="off"
        class=${column.isWide ? "wide" : ""}
        list=${column.list}
        aria-invalid=${column.isUnique && repeats(row, column)}
        inputmode=${column.isNumber ? "numeric" : "text"}
        value=${row[column.key] ?? ""}
        onInput=${(/** @type {FieldEvent} */ event) => put(column.isWide ? event.currentTarget.value : event.currentTarget.value.trim())}
      />
    `;
  }

  const lines = [...shown, {}].map((row, i) => {
    const remove = () => set(shown.filter((_, j) => j !== i));
    const label = `Remove row ${i + 1} of ${title}`;
    const remover = html`<button aria-label=${label} onClick=${remove}>✕</button>`;

    return html`
      <tr>
        ${columns.map((column) => html`<td>${cell(row, i, column)}</td>`)}
        <td>${i < shown.length && remover}</td>
      </tr>
    `;
  });

  return html`
    <div class="scroll editable" data-key=${name} data-label=${title}>
      <table>
        <caption>
          ${title}
        </caption>
        <tr>
          ${columns.map(({ name }) => html`<th scope="col">${name}</th>`)}
          <td></td>
        </tr>
        ${lines}
      </table>
      ${counted.length < shown.length && html`<small>An unfinished or repeated row does not count.</small>`}
    </div>
  `;
}
