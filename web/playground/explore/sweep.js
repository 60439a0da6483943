// The form's way to vary any key, and to say what is drawn against it.
import { html } from "htm/preact";
import { Chooser } from "../parts/fields.js";
import { TableEditor } from "../parts/table_editor.js";
import { asLine, entriesAt } from "./scenario.js";

/** @typedef {import("../parts/table_editor.js").Row} Row */

const KEYS = "keys-to-vary";
const COLUMNS = [
  { key: "key", name: "key", needed: true, isUnique: true, isWide: true, list: KEYS },
  { key: "values", name: "values, such as 1..8", needed: true, isWide: true },
];

/**
 * The dotted keys under a section of the schema that take plain values.
 * @param {any} section
 * @param {string} prefix
 * @returns {string[]}
 */
function keysUnder(section, prefix) {
  return Object.entries(section.properties).flatMap(([name, each]) =>
    each.properties ? keysUnder(each, `${prefix}${name}.`) : [prefix + name],
  );
}

/**
 * Those that the analysis heeds, with the options of the scenario's generator and policies.
 * @param {About} about
 * @param {Values} values
 * @param {string} analysis
 * @param {string[]} policies
 */
function keysToVary({ schema, keys, policies: all }, values, analysis, policies) {
  const isHeeded = (/** @type {string} */ key) =>
    keys[analysis]?.some((each) => `${key}.`.startsWith(`${each}.`));

  const generator = String(values.workload?.generator).split(":")[0];
  const rule = schema.definitions.workload.allOf.find(
    (/** @type {any} */ each) => each.if.properties.generator.const === generator,
  );
  const chosen = all.filter(({ name }) => policies.some((each) => each.split(":")[0] === name));

  return [
    ...new Set(chosen.flatMap(({ options }) => options.map(({ name }) => name))),
    ...(rule ? keysUnder(rule.then, "workload.") : []),
    ...keysUnder(schema, "").filter(isHeeded),
  ];
}

/**
 * @param {string} key
 * @param {any} values
 * @returns {Row[]}
 */
function rowsOf(key, values) {
  if (typeof values === "string" || Array.isArray(values)) return [{ key, values: asLine(values) }];
  return Object.entries(values ?? {}).flatMap(([name, inner]) => rowsOf(`${key}.${name}`, inner));
}

/** @param {Settings & {about: About, analysis: string, chosen: string[], fields: string[]}} props */
export function Sweep({ about, analysis, chosen, fields, text, values, change }) {
  const entries = entriesAt("sweep", text);
  const rows = entries.flatMap(([key, each]) => rowsOf(key, each));

  /** A row that is as it was keeps its list, whose items may hold commas. @param {Row[]} all */
  function set(all) {
    const listIn = (/** @type {Row} */ row) =>
      entries.find(([key, each]) => key === row.key && asLine(each) === row.values)?.[1];
    const sweep = new Map(all.map((row) => [row.key, listIn(row) ?? row.values]));
    change({ sweep: all.length > 0 ? sweep : "" });
  }

  const plot = asLine(values.plot);
  const choices = [...new Set(["", plot, ...fields])].map((value) => ({
    value,
    name: value || "what changes",
  }));

  return html`
    <${TableEditor} title="Vary" name="sweep" columns=${COLUMNS} rows=${rows} onRows=${set} />
    <datalist id=${KEYS}>
      ${keysToVary(about, values, analysis, chosen).map((key) => html`<option value=${key} />`)}
    </datalist>
    <div class="form">
      <${Chooser}
        label="Plot"
        choices=${choices}
        value=${plot}
        onChoice=${(/** @type {string} */ field) => change({ plot: field })}
      />
    </div>
  `;
}
