// A table whose cells can be typed in, with a blank row at its end.
import { html } from "htm/preact";
import { useState } from "preact/hooks";

/**
 * @typedef {object} Column
 * @property {string} key
 * @property {string} name
 * @property {boolean} [needed] A row counts only once it has these.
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

/** @param {{title: string, columns: Column[], rows: Row[], onRows: (rows: Row[]) => void}} props */
export function TableEditor({ title, columns, rows, onRows }) {
  // A half-typed row is not in the scenario yet. It is kept here while the scenario has the rest.
  const [draft, setDraft] = useState({ all: rows, whole: rows });
  const texts = (/** @type {Row[]} */ each) =>
    String(
      each.map((row) =>
        columns.map((column) => ("usual" in column ? isTicked(row, column) : row[column.key])),
      ),
    );
  const shown = texts(draft.whole) === texts(rows) ? draft.all : rows;

  /** @param {Row[]} all */
  function set(all) {
    const whole = all.filter((row) => columns.every(({ key, needed }) => !needed || row[key]));
    setDraft({ all, whole });
    if (texts(whole) !== texts(rows)) onRows(whole);
  }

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
    <div class="scroll editable">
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
    </div>
  `;
}
