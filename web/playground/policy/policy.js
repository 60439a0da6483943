// The tab in which the reader writes a policy in Python. Nothing here runs without a click.
import { download } from "#views/exports.js";
import { indentWithTab } from "@codemirror/commands";
import { indentUnit, StreamLanguage } from "@codemirror/language";
import { python } from "@codemirror/legacy-modes/mode/python";
import { keymap } from "@codemirror/view";
import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { useKept } from "../kept.js";
import { useEditor } from "../parts/code_editor.js";
import { Chooser, policyChoices, TextField } from "../parts/fields.js";
import { FileOpener } from "../parts/file_opener.js";
import { View } from "../parts/view.js";
import { JOBS, USUAL_SETTINGS, WORKLOADS } from "./jobs.js";
import { Outcome } from "./outcome.js";
import { usePython } from "./use_python.js";

/** The example starts with advice on the command line. */
const FIRST_DOCSTRING = /^"""[^]*?"""\s*/;

const extensions = () => [
  StreamLanguage.define(python),
  indentUnit.of("    "),
  keymap.of([indentWithTab]),
];

/** @param {Shared} props */
export function OwnPolicy({ engine, about, state, update, go, open }) {
  const example = about.example.replace(FIRST_DOCSTRING, "");
  const code = state.code || example;
  // An empty text would bring the example back.
  const editor = useEditor("mine.py", extensions, code, (text) => update({ code: text || "\n" }));

  const [chosen, setJob] = useKept("job", 0);
  const job = JOBS[chosen];
  const [own, setOwn] = useKept("job settings", USUAL_SETTINGS);
  // An input that pagelab has found only covers the reader's own.
  const [found, setFound] = useState(/** @type {Partial<JobSettings> | null} */ (null));
  const settings = { ...own, ...found };
  const { run, stop, last } = usePython(engine);
  const running = last !== null && last.stage !== "over";
  const isCurrent = last?.asked === JSON.stringify([code, job.request(settings)]);

  /** @param {Record<string, string>} input A scenario's keys. */
  function stepThrough(input) {
    const small = { refs: input["workload.refs"], frames: input.frames };
    setJob(0);
    setFound(small);
    run(code, JOBS[0].request({ ...own, ...small }));
  }

  /** @param {number} other */
  function choose(other) {
    setFound(null);
    setJob(other);
  }

  /** @param {Partial<JobSettings>} changes */
  function change(changes) {
    if (found) setFound({ ...found, ...changes });
    else setOwn({ ...own, ...changes });
  }

  const jobs = JOBS.map(({ name }, value) => ({ name, value }));
  const action = running
    ? html`<button class="primary" onClick=${stop}>Stop</button>`
    : html`<button class="primary" onClick=${() => run(code, job.request(settings))}>Run</button>`;

  return html`
    <h1>Your own policy</h1>
    <p class="question">This one is FIFO. Can you make it LRU, and then beat LRU?</p>
    <div class="card">
      <${View} draw=${() => editor.dom} inputs=${[]} />
      <p class="note">Tab indents. To leave the editor, press Esc and then Tab.</p>
      <div class="form">
        <${Chooser} label="What to do" choices=${jobs} value=${chosen} onChoice=${choose} />
        <${Fields} about=${about} names=${job.fields} settings=${settings} onChange=${change} />
        ${action}
        ${found && html`<button onClick=${() => setFound(null)}>Back to my references</button>`}
      </div>
      <div class="actions">
        <${FileOpener} label="Open…" accept=".py" onFile=${open} />
        <button onClick=${() => download("mine.py", code)}>Save mine.py</button>
        <button onClick=${() => go({ code: "" })}>Back to the example</button>
      </div>
      <p class="note">
        This is CPython, with its standard library. It cannot reach the network, this page or your
        files. The same file runs as a plug-in of the pagelab command.
      </p>
    </div>
    ${last && html`<${Outcome} run=${last} isCurrent=${isCurrent} onInput=${stepThrough} />`}
  `;
}

/**
 * @param {object} props
 * @param {About} props.about
 * @param {(keyof JobSettings)[]} props.names
 * @param {JobSettings} props.settings
 * @param {(changes: Partial<JobSettings>) => void} props.onChange
 */
function Fields({ about, names, settings, onChange }) {
  const workloads = Object.keys(WORKLOADS).map((name) => ({ name, value: name }));
  const rivals = policyChoices(about.policies.filter(({ randomized }) => !randomized));
  const looks = {
    refs: { label: "References", size: "wide" },
    frames: { label: "Frames, k", keyboard: "numeric" },
    workload: { label: "Workload", choices: workloads },
    against: { label: "It should act as", choices: rivals },
  };

  return names.map((name) => {
    const set = (/** @type {string} */ value) => onChange({ [name]: value });
    const control = "choices" in looks[name] ? Chooser : TextField;
    return html`<${control}
      key=${name}
      ...${looks[name]}
      value=${settings[name]}
      onText=${set}
      onChoice=${set}
    />`;
  });
}
