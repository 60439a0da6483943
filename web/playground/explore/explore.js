// The tab for exploring: a scenario as a form and as YAML, and its results as it is typed.
import { download } from "#views/exports.js";
import { showResults } from "#views/results.js";
import { html } from "htm/preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Diagnostics } from "../parts/diagnostics.js";
import { Message } from "../parts/message.js";
import { useAsk } from "../parts/use_ask.js";
import { View } from "../parts/view.js";
import { useOnePicture } from "../present.js";
import { exerciseFrom } from "../practice/own.js";
import { Downloads } from "./downloads.js";
import { Source } from "./editor.js";
import { Form } from "./form.js";
import { analysisOf, isLab, valuesOf } from "./scenario.js";
import { OWN_LESSON } from "./use_scenario.js";

const USUAL_NAME = "Page replacement";
const USUAL_QUESTION = "Type references, pick policies, and see why each page leaves.";
const TRANSLATION_NAME = "Address translation";
const TRANSLATION_QUESTION = "Type addresses and tables, and follow each access.";

/** The engine wants one of these, among others, when the scenario has no workload. */
const TYPED_WORKLOADS = ["workload.refs", "workload.addresses"];

/** @param {Shared} props */
export function Explore({ engine, about, state, update, go, open, scenario }) {
  const { text, wish } = scenario;
  const { values, readable } = useValues(text);
  const { ask, progress } = useAsk(engine);
  const [reply, setReply] = useState(/** @type {Reply | null} */ (null));
  const [page, setPage] = useState(/** @type {PageData | null} */ (null));
  const [answered, setAnswered] = useState({ text: "", wish });
  const isAnswered = answered.text === text && answered.wish === wish;

  /** @param {Reply} found */
  function show(found) {
    scenario.missingFiles.current = found.missing_files;
    setReply(found);
    setAnswered({ text, wish });

    // After a slip the last results stay, greyed, so that the page does not jump.
    if (found.page) setPage(found.page);
    else if (isHeld(found) || lacksWorkload(found) || values.policies?.length === 0) setPage(null);
  }

  function run() {
    ask({ want: "draw", scenario: text }, show);
  }

  function runIfLight() {
    ask({ want: "is-light", scenario: text }, (found) => (found.light ? run() : show(found)));
  }

  /** @param {{format: string, file: string}} choice */
  function save({ format, file }) {
    ask({ want: "print", scenario: text, format }, (found) => {
      if (found.error) return show(found);

      download(file, found.text);
      if (!isAnswered) run(); // The save has cut it off.
    });
  }

  useLayoutEffect(() => {
    const trusted = text === wish.asked || isLab(text, about.labs);
    if (trusted) run();
    else runIfLight();
  }, [text, wish]);

  /**
   * @param {number} first
   * @param {number} last
   */
  function onWindow(first, last) {
    update({ step: 0 });
    scenario.change({ window: `${first}..${last}` });
  }

  const draw = (/** @type {AbortSignal} */ removed) =>
    page ? showResults(page, state, { onMove: update, onWindow, removed }) : [];
  useOnePicture(state.present);

  const translates = analysisOf(values) === "translate";
  const ran = reply?.policies ?? [];
  const own = reply?.page && exerciseFrom(values, ran);
  const practise = () => go({ tab: "practice", exercise: "own", own: own ?? "", question: 0 });

  const current = readable ? values : null;
  const status = html`<${Status} reply=${reply} scenario=${scenario} values=${current} />`;

  return html`
    <h1>${textOr(values.name, translates ? TRANSLATION_NAME : USUAL_NAME)}</h1>
    <p class="question">
      ${textOr(values.question, translates ? TRANSLATION_QUESTION : USUAL_QUESTION)}
    </p>
    <div class="card setup">
      <${Form}
        about=${about}
        values=${values}
        ran=${ran}
        fields=${reply?.fields ?? []}
        disabled=${!readable}
        scenario=${scenario}
        open=${open}
      />
      <div class="actions">
        ${own && html`<button onClick=${practise}>Practise this</button>`}
        ${values.lesson && html`<button onClick=${() => go(OWN_LESSON)}>Open its lesson</button>`}
      </div>
      <${Source}
        schema=${about.schema}
        scenario=${scenario}
        reply=${reply}
        opens=${isHeld(reply)}
      />
    </div>
    <div role="status">${progress ?? status}</div>
    <div class=${reply?.page && isAnswered ? "" : "stale"}>
      <${View} draw=${draw} inputs=${[page]} />
    </div>
    <${Downloads} scenario=${text} onSave=${save} />
  `;
}

/**
 * What the engine has to say beside the results, or in place of them.
 * @param {{reply: Reply | null, scenario: Scenario, values: Values | null}} props
 */
function Status({ reply, scenario, values }) {
  if (!reply) return null;

  if (isHeld(reply)) {
    return html`
      <${Message} kind="notice">
        This job may be large, so it has not been started.
        <button class="primary" onClick=${() => scenario.edit(scenario.text)}>Run it</button>
      <//>
    `;
  }

  if (lacksWorkload(reply)) {
    return html`<${Message} kind="notice">Type some references, or drop a trace on the page.<//>`;
  }

  if (values?.policies?.length === 0) return html`<${Message} kind="notice">Pick a policy.<//>`;

  return html`<${Diagnostics} reply=${reply} onRemedy=${values ? scenario.change : undefined} />`;
}

/**
 * The scenario's values. While its YAML is half typed, they are the last that could be read.
 * @param {string} text
 */
function useValues(text) {
  const values = useMemo(() => valuesOf(text), [text]);
  const last = useRef(/** @type {Values} */ ({}));
  if (values) last.current = values;

  return { values: last.current, readable: values !== null };
}

/** @param {Reply | null} reply */
function isHeld(reply) {
  return reply?.light === false;
}

/** @param {Reply} reply */
function lacksWorkload(reply) {
  return reply.diagnostics.some(({ wanted }) =>
    TYPED_WORKLOADS.some((key) => wanted?.includes(key)),
  );
}

/**
 * @param {unknown} value
 * @param {string} otherwise
 */
function textOr(value, otherwise) {
  return typeof value === "string" ? value : otherwise;
}
