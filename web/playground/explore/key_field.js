import { html } from "htm/preact";
import { TextField } from "../parts/fields.js";
import { asLine } from "./scenario.js";

/**
 * @param {string} key It is dotted.
 * @param {Values} values
 */
export function valueAt(key, values) {
  return key.split(".").reduce((section, name) => section?.[name], values);
}

/**
 * A field for one key of the scenario.
 * @param {string} key
 * @param {object} looks As TextField takes them.
 * @param {Settings} settings
 */
export function keyField(key, looks, { values, change }) {
  const set = (/** @type {string} */ text) => change({ [key]: text });
  return html`<${TextField}
    key=${key}
    name=${key}
    ...${looks}
    value=${asLine(valueAt(key, values))}
    onText=${set}
  />`;
}
