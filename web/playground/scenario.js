// Reads and changes a scenario's text for the form. Its comments and its other keys stay.
import { isMap, isSeq, parseDocument } from "yaml";

/** @param {string} text */
const parse = (text) => parseDocument(text, { schema: "failsafe" });

/**
 * The scenario with every value as a string, or null if it is not a map.
 * @param {string} text
 * @returns {Record<string, any> | null}
 */
export function valuesOf(text) {
  try {
    const document = parse(text);
    if (document.errors.length > 0 || (document.contents !== null && !isMap(document.contents)))
      return null;
    return document.toJS() ?? {};
  } catch {
    return null; // Its aliases are past the library's limit. The engine will say what is wrong.
  }
}

/**
 * @param {string} text
 * @param {Record<string, unknown>} changes By dotted key. An empty value removes the key.
 */
export function changed(text, changes) {
  const document = parse(text);
  // Answers belong to the file as it was, and the page shows steps anyway.
  for (const [key, value] of Object.entries({ expect: "", steps: "", ...changes })) {
    const path = key.split(".");
    if (value === "") {
      if (document.hasIn(path)) document.deleteIn(path);
      continue;
    }
    const node = document.createNode(value);
    if (isSeq(node)) node.flow = true;
    document.setIn(path, node);
  }
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/**
 * A value or a list of them, on one line.
 * @param {unknown} value
 * @param {string} [between]
 */
export function asLine(value, between = ", ") {
  return [value ?? []].flat().join(between).trim().replace(/#.*/g, "").replaceAll("\n", " ");
}

/**
 * Such as ["lru", "clock:load_bit=0"].
 * @param {unknown} policies
 * @returns {string[]}
 */
export function policyNames(policies) {
  return [policies ?? []].flat().flatMap((/** @type {any} */ item) => {
    if (typeof item === "string") return item.split(/\s*[,;]\s*/).filter(Boolean);
    const { name, ...options } = item ?? {};
    return [[name, ...Object.entries(options).map((option) => option.join("="))].join(":")];
  });
}
