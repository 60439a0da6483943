// The few keys that most questions need, as a form over the scenario's text.
import { html } from "htm/preact";
import { useRef, useState } from "preact/hooks";
import { Chooser, TextField } from "../parts/fields.js";
import { Fold } from "../parts/fold.js";
import { ANALYSES, useAnalysisSwitch } from "./analyses.js";
import { Conventions } from "./conventions.js";
import { keyField } from "./key_field.js";
import { Policies } from "./policies.js";
import { analysisOf, asLine, policyNames, WITHOUT_WORKLOAD } from "./scenario.js";
import { StatedMemory, StatedTables } from "./stated.js";
import { Sweep } from "./sweep.js";

const KINDS = [
  { value: "refs", name: "pages" },
  { value: "addresses", name: "addresses" },
];

const LAYOUT = { label: "Layout of a line", placeholder: "as detected", size: "middling" };
const FRAMES = { label: "Frames, k", placeholder: "3 or 1..8", keyboard: "decimal" };
const OPT_FRAMES = { label: "OPT's frames, h", placeholder: "none", keyboard: "decimal" };
const CLAIM = { label: "My answer was", placeholder: "faults", keyboard: "numeric" };

/**
 * @param {object} props
 * @param {About} props.about
 * @param {Values} props.values
 * @param {string[]} props.ran The policies of the results, for a scenario that lists none.
 * @param {string[]} props.fields The numbers that they have.
 * @param {boolean} props.disabled
 * @param {Scenario} props.scenario
 */
export function Form({ about, values, ran, fields, disabled, scenario }) {
  const { change, take } = scenario;
  const analysis = analysisOf(values);
  const makesOwnInput = analysis === "ratio" || analysis === "adversary";
  // A translation through stated tables replaces no page.
  const replaces = analysis !== "translate" || Boolean(values.frames);
  const chosen = values.policies ? policyNames(values.policies) : ran;

  /** @type {Settings} */
  const settings = { text: scenario.text, values, change };
  const show = useAnalysisSwitch(analysis, settings, about.policies);

  const policies = html`
    <${Policies} all=${about.policies} chosen=${chosen} change=${change}>
      <${TraceOpener} take=${take} />
    <//>
    <${Fold} title="Conventions">
      <${Conventions} ...${settings} all=${about.policies} chosen=${chosen} analysis=${analysis} />
    <//>
  `;

  const memory = html`
    <${Fold} key="memory" title="A stated table and TLB"><${StatedMemory} ...${settings} /><//>
  `;
  const tables = html`
    <${Fold} key="tables" title="The page table and the TLB" open>
      <${StatedTables} ...${settings} />
    <//>
  `;

  return html`
    <fieldset class="form" disabled=${disabled}>
      ${!makesOwnInput && html`<${References} ...${settings} />`}
      ${values.workload?.trace && keyField("workload.layout", LAYOUT, settings)}
      ${replaces && keyField("frames", FRAMES, settings)}
      ${replaces && keyField("opt_frames", OPT_FRAMES, settings)}
      ${analysis === "run" && keyField("explain", CLAIM, settings)}
      <${Chooser} label="Show" choices=${ANALYSES} value=${analysis} onChoice=${show} />
      ${replaces && policies} ${!makesOwnInput && (analysis === "translate" ? tables : memory)}
      <${Fold} key="sweep" title="Vary a key, and plot it">
        <${Sweep} ...${settings} about=${about} analysis=${analysis} chosen=${chosen} fields=${fields} />
      <//>
    </fieldset>
  `;
}

/** @param {Settings} props */
function References({ values, change }) {
  // Addresses stay addresses while the field is empty.
  const [keyInUse, setKeyInUse] = useState("refs");
  const key = KINDS.find(({ value }) => values.workload?.[value])?.value ?? keyInUse;

  const typed = asLine(values.workload?.[key], " ");

  /**
   * @param {string} text
   * @param {string} [as]
   */
  function set(text, as = key) {
    setKeyInUse(as);
    change({ ...WITHOUT_WORKLOAD, workload: text && { [as]: text } });
  }

  return html`
    <div class="field wide">
      <${TextField}
        label=${key === "refs" ? "References" : "Addresses"}
        placeholder=${placeholderFor(values)}
        value=${typed}
        onText=${set}
      />
    </div>
    ${
      (typed || !values.workload) &&
      html`<${Chooser}
        label="They are"
        choices=${KINDS}
        value=${key}
        onChoice=${(/** @type {string} */ as) => set(typed, as)}
      />`
    }
  `;
}

/**
 * Where the references come from, or else an example.
 * @param {Values} values
 */
function placeholderFor({ workload, workloads, processes }) {
  if (workload?.trace) return `from the file ${workload.trace}`;
  if (workload?.generator) return `from the generator ${workload.generator}`;
  if (workload || workloads || processes) return "from the scenario below";
  return "7 0 1 2w 0 3";
}

/** @param {{take: Scenario["take"]}} props */
function TraceOpener({ take }) {
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));

  /** @param {FieldEvent} event */
  function open({ currentTarget }) {
    for (const file of currentTarget.files ?? []) take(file);
    currentTarget.value = ""; // So that the same file can be opened again.
  }

  return html`
    <button
      class="last"
      title="Or drop a file on the page"
      onClick=${() => picker.current?.click()}
    >
      Open a trace…
    </button>
    <input type="file" hidden ref=${picker} onChange=${open} />
  `;
}
