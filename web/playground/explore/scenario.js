// Reads and changes a scenario's text. Its comments and its other keys stay.
import { Document, isMap, isNode, isSeq, parseDocument } from "yaml";

const FRAMES_FOR_A_TRACE = "16";
const STYLE = { lineWidth: 0, flowCollectionPadding: false };

/** These describe the workload that was there before. */
export const WITHOUT_WORKLOAD = { name: "", question: "", workloads: "", window: "" };

/** These set up the processes and the memory of that workload. */
const WITHOUT_SETUP = {
  processes: "",
  copies: "",
  kernel: "",
  preload: "",
  free_frames: "",
  hand: "",
};

/** Answers belong to the file as it was, and the page shows steps anyway. */
const AFTER_ANY_CHANGE = { expect: "", steps: "" };

/** The answers of a lab, which come last in its file, and a course's advice on commands. */
const LAB_ANSWERS = /^(expect|lesson):[^]*/m;
const COMMENTS = /^#.*\n/gm;

/** The last line of a scenario may hold an Aside, as JSON. */
const ASIDE_START = "# Set aside by the Show menu: ";
const ASIDE = new RegExp(`^${ASIDE_START}(.*)\n?`, "m");

/** @type {(text: string) => Document} */
const parse = (text) => parseDocument(text, { schema: "failsafe" });

/**
 * Null if the text is not a map.
 * @param {string} text
 * @returns {Values | null}
 */
export function valuesOf(text) {
  try {
    const document = parse(text);
    if (document.errors.length > 0) return null;
    if (document.contents === null) return {};
    return isMap(document.contents) ? document.toJS() : null;
  } catch {
    return null; // Its aliases are past the library's limit. The engine will say what is wrong.
  }
}

/** @param {Values | null} values */
export function analysisOf(values) {
  return String(values?.analysis ?? "run").toLowerCase();
}

/**
 * A lab's text as the reader gets it to edit. Its answers would hold for no other text.
 * @param {Lab} lab
 */
export function toExplore({ text, course }) {
  return course ? text.replace(COMMENTS, "") : text.replace(LAB_ANSWERS, "");
}

/**
 * Whether a scenario is a lab's, perhaps as an earlier release worded it.
 * @param {string} text
 * @param {Lab[]} labs
 */
export function isLab(text, labs) {
  const values = valuesOf(text);
  const lab = labs.find(({ name }) => name === values?.name);
  if (!lab) return false;

  const job = (/** @type {Values | null} */ each) => JSON.stringify({ ...each, expect: undefined });
  return job(values) === job(valuesOf(toExplore(lab)));
}

/**
 * The entries of the map at a dotted key, in the order of the text. An object would sort numbers.
 * @param {string} key
 * @param {string} text
 * @returns {[string, any][]}
 */
export function entriesAt(key, text) {
  const document = parse(text);
  const map = document.getIn(key.split("."));
  if (!isMap(map)) return [];

  return map.items.map((pair) => [
    String(pair.key),
    isNode(pair.value) ? pair.value.toJS(document) : "",
  ]);
}

/**
 * A section that is left empty goes too.
 * @param {string[]} path
 * @param {Document} document
 */
function remove(path, document) {
  if (document.hasIn(path)) document.deleteIn(path);

  const above = path.slice(0, -1);
  const section = above.length > 0 && document.getIn(above);
  if (isMap(section) && section.items.length === 0) remove(above, document);
}

/**
 * A list of values goes on one line, and a table has a line for each row.
 * @param {unknown} value
 * @param {Document} document
 */
function nodeFor(value, document) {
  if (isNode(value)) return value;

  const node = document.createNode(value);
  if (!isSeq(node)) return node;

  const rows = node.items.filter(isMap);
  for (const row of rows) row.flow = true;
  node.flow = rows.length === 0;
  return node;
}

/**
 * @param {string} text
 * @param {Changes} changes
 */
export function changed(text, changes) {
  const document = parse(text.replace(ASIDE, ""));

  for (const [key, value] of Object.entries({ ...AFTER_ANY_CHANGE, ...changes })) {
    const path = key.split(".");
    if (value === "") remove(path, document);
    else document.setIn(path, nodeFor(value, document));
  }

  return document.toString(STYLE) + (text.match(ASIDE)?.[0] ?? "");
}

/**
 * The value at a dotted key as YAML, or "".
 * @param {string} key
 * @param {string} text
 */
export function sourceAt(key, text) {
  const node = parse(text.replace(ASIDE, "")).getIn(key.split("."), true);
  return isNode(node) ? new Document(node, { schema: "failsafe" }).toString(STYLE) : "";
}

/**
 * @param {[key: string, source: string][]} sources
 * @returns {Changes}
 */
export function changesTo(sources) {
  return Object.fromEntries(sources.map(([key, text]) => [key, parse(text).contents ?? ""]));
}

/**
 * @param {string} text
 * @returns {Aside | null}
 */
export function asideIn(text) {
  try {
    return { hidden: {}, own: {}, ...JSON.parse(text.match(ASIDE)?.[1] ?? "") };
  } catch {
    return null;
  }
}

/**
 * @param {string} text
 * @param {Aside | null} aside
 */
export function withAside(text, aside) {
  return text.replace(ASIDE, "") + (aside ? `${ASIDE_START}${JSON.stringify(aside)}\n` : "");
}

/**
 * The scenario, with a trace in place of its workload.
 * @param {string} text
 * @param {string} trace
 */
export function withTrace(text, trace) {
  const values = valuesOf(text);

  // A course's set-up waits for a trace, and keeps its way of reading one.
  if (values?.workload?.format) return changed(text, { "workload.trace": trace });

  /** @type {Changes} */
  const changes = { ...WITHOUT_WORKLOAD, ...WITHOUT_SETUP, workload: { trace } };
  if (analysisOf(values) !== "curve") {
    changes.analysis = "";
    changes.frames = values?.frames ?? FRAMES_FOR_A_TRACE;
  }
  return changed(values ? text : "", changes);
}

/**
 * A value or a list of them, on one line and without comments.
 * @param {unknown} value
 * @param {string} [between]
 */
export function asLine(value, between = ", ") {
  const text = [value ?? []].flat().join(between).trim();
  return text.replace(/#.*/g, "").replaceAll("\n", " ");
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
    const settings = Object.entries(options).map(([option, value]) => `${option}=${value}`);
    return [name, ...settings].join(":");
  });
}
