// The state in a link's fragment, as parameters: #v=1&tab=practice&seed=7. Any may be left out.

/** @returns {PageState} What a link means where it is silent. These can never change. */
function unstated() {
  return {
    tab: "explore",
    scenario: "",
    replay: 0,
    step: 0,
    stack: false,
    exercise: "grid",
    exercise_policy: "lru",
    exercise_frames: 3,
    seed: 1,
    answers: "",
    rival: "lru",
    k: 3,
    h: 3,
    picks: "",
  };
}

/** @param {PageState} state */
export function fragmentOf(state) {
  /** @type {Record<string, unknown>} */
  const usual = { ...unstated() };
  const changed = Object.entries(state).filter(([name, value]) => value !== usual[name]);
  return `#${new URLSearchParams([["v", "1"], ...changed.map(([name, value]) => [name, String(value)])])}`;
}

/**
 * A link made by hand may say `lab=NAME` in place of a scenario.
 * @param {string} fragment
 * @param {About["labs"]} labs
 * @returns {{state: PageState, problem: string}}
 */
export function readFragment(fragment, labs) {
  const given = new URLSearchParams(fragment.slice(1));
  const state = unstated();
  const problems = (given.get("v") ?? "1") === "1" ? [] : ["it is from a newer pagelab"];
  for (const [name, usual] of Object.entries(state)) {
    const text = given.get(name);
    if (text === null) continue;
    if (typeof usual === "number" && !/^\d{1,9}$/.test(text))
      problems.push(`its ${name} is not a number`);
    else
      Object.assign(state, {
        [name]:
          typeof usual === "string"
            ? text
            : typeof usual === "number"
              ? Number(text)
              : text === "true",
      });
  }
  const wanted = given.get("lab") ?? "textbook";
  const lab = labs.find(({ id }) => id === wanted);
  if (!lab) problems.push(`there is no lab '${wanted}'`);
  state.scenario ||= (lab ?? labs.find(({ id }) => id === "textbook"))?.text ?? "";
  return {
    state,
    problem:
      problems.length > 0 ? `Part of this link was not understood: ${problems.join(", ")}.` : "",
  };
}
