// What the form can show. All that a scenario must give up for that is set aside within it.
import {
  analysisOf,
  asideIn,
  asLine,
  changed,
  changesTo,
  policyNames,
  sourceAt,
  valuesOf,
  withAside,
  withTrace,
} from "./scenario.js";

const USUAL_FRAMES = "3";
const SOME_ADDRESSES = "0x1004 0x2ff0:w";

/** The form for translations has no place for these, so they must not act unseen. */
const NO_PAGING = {
  policies: "",
  frames: "",
  opt_frames: "",
  preload: "",
  free_frames: "",
  hand: "",
  count_fills: "",
  "mmu.tlb.preload": "",
};

/** @type {Choice<string>[]} */
export const ANALYSES = [
  { value: "run", name: "Faults" },
  { value: "curve", name: "Curve" },
  { value: "phases", name: "Phases" },
  { value: "adversary", name: "Worst input" },
  { value: "ratio", name: "Exact ratio" },
  { value: "translate", name: "Translation" },
  { value: "bench", name: "Speed" },
];

/** @param {string} analysis */
export function makesOwnInput(analysis) {
  return analysis === "ratio" || analysis === "adversary";
}

/**
 * Those of the chosen policies that the analysis can take.
 * @param {string} analysis
 * @param {string[]} chosen
 * @param {Policy[]} all
 */
function policiesFor(analysis, chosen, all) {
  if (!makesOwnInput(analysis)) return chosen;

  const seeAhead = all.filter((policy) => !policy.online).map(({ name }) => name);
  return chosen.filter((withOptions) => !seeAhead.includes(withOptions.split(":")[0]));
}

/** The form's keys that belong to one analysis. They would only draw notices under another. */
const OWN_KEYS = {
  run: ["explain", "write_cost"],
  translate: ["translate"],
  ratio: ["ratio"],
  adversary: ["adversary", "length"],
};

/**
 * @param {string} analysis
 * @returns {Changes} They remove those keys.
 */
function keysUnusedBy(analysis) {
  const others = Object.entries(OWN_KEYS).filter(([name]) => name !== analysis);
  return Object.fromEntries(others.flatMap(([, keys]) => keys.map((key) => [key, ""])));
}

/**
 * @param {string} analysis
 * @param {boolean} isHome Whether the scenario was written for it.
 * @param {Values} values
 * @param {Policy[]} allPolicies
 * @returns {Changes}
 */
function changesFor(analysis, isHome, values, allPolicies) {
  const changes = { ...keysUnusedBy(analysis), ...(!isHome && { name: "", question: "" }) };
  const frames = asLine(values.frames);

  if (analysis === "translate") {
    const addresses = values.workload?.refs && { workload: { addresses: SOME_ADDRESSES } };
    return { ...changes, ...(!(isHome && frames) && NO_PAGING), ...addresses };
  }
  if (analysis === "curve") return { ...changes, ...(/^\d+$/.test(frames) && { frames: "" }) };

  const chosen = policyNames(values.policies);
  const fit = policiesFor(analysis, chosen, allPolicies);
  return {
    ...changes,
    ...(makesOwnInput(analysis) && { workload: "", workloads: "" }),
    ...(!frames && !values.preload && { frames: USUAL_FRAMES }),
    ...(fit.length < chosen.length && { policies: fit.length > 0 ? fit : "" }),
  };
}

/**
 * Puts back what was hidden, and sets aside what the reader has typed in its place.
 * @param {string} text
 */
function withAllBack(text) {
  const analysis = analysisOf(valuesOf(text));
  const { home, hidden, own } = asideIn(text) ?? { home: analysis, hidden: {}, own: {} };

  const typed = { ...own[analysis] };
  for (const [key, [, put]] of Object.entries(hidden)) {
    typed[key] = sourceAt(key, text);
    if (typed[key] === put) delete typed[key];
  }
  delete own[analysis];
  if (Object.keys(typed).length > 0) own[analysis] = typed;

  const back = changesTo(Object.entries(hidden).map(([key, [was]]) => [key, was]));
  return withAside(changed(text, back), { home, hidden: {}, own });
}

/**
 * The scenario, changed to show another analysis.
 * @param {string} analysis
 * @param {string} text
 * @param {Policy[]} allPolicies
 */
export function shownAs(analysis, text, allPolicies) {
  const whole = withAllBack(text);
  const aside = /** @type {Aside} */ (asideIn(whole));
  const isHome = analysis === aside.home;

  const needed = changesFor(analysis, isHome, valuesOf(whole) ?? {}, allPolicies);
  const fitted = changed(whole, { analysis: analysis === "run" ? "" : analysis, ...needed });
  for (const key of Object.keys(needed)) {
    const [was, put] = [sourceAt(key, whole), sourceAt(key, fitted)];
    if (was !== put) aside.hidden[key] = [was, put];
  }

  const typed = Object.entries(aside.own[analysis] ?? {}).filter(([key]) => key in aside.hidden);
  const isEmpty = isHome && Object.keys({ ...aside.hidden, ...aside.own }).length === 0;
  return withAside(changed(fitted, changesTo(typed)), isEmpty ? null : aside);
}

/**
 * The scenario with a trace, in place of a workload that is set aside too.
 * @param {string} trace
 * @param {string} text
 * @param {Policy[]} allPolicies
 */
export function shownWithTrace(trace, text, allPolicies) {
  const values = valuesOf(text);
  if (!values || !(asideIn(text) || values.translate)) return withTrace(text, trace);

  const traced = withTrace(withAllBack(text), trace);
  return shownAs(analysisOf(valuesOf(traced)), traced, allPolicies);
}
