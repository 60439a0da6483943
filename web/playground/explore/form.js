// The few keys that most questions need, as a form over the scenario's text.
import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { Chooser, TextField } from "../parts/fields.js";
import { FileOpener } from "../parts/file_opener.js";
import { Fold } from "../parts/fold.js";
import { ANALYSES, makesOwnInput, shownAs } from "./analyses.js";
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
 * @param {Shared["open"]} props.open
 */
export function Form({ about, values, ran, fields, disabled, scenario, open }) {
  const { text, change, replace } = scenario;
  const analysis = analysisOf(values);
  const takesInput = !makesOwnInput(analysis);
  // A translation through stated tables replaces no page.
  const replaces = analysis !== "translate" || Boolean(values.frames);
  const chosen = values.policies ? policyNames(values.policies) : ran;

  /** @type {Settings} */
  const settings = { text, values, change, replace };
  const show = (/** @type {string} */ other) => scenario.edit(shownAs(other, text, about.policies));

  const policies = html`
    <${Policies} all=${about.policies} chosen=${chosen} change=${change}>
      <${FileOpener} label="Open a trace…" onFile=${open} />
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
      ${takesInput && html`<${References} ...${settings} />`}
      ${values.workload?.trace && keyField("workload.layout", LAYOUT, settings)}
      ${replaces && keyField("frames", FRAMES, settings)}
      ${replaces && keyField("opt_frames", OPT_FRAMES, settings)}
      ${analysis === "run" && keyField("explain", CLAIM, settings)}
      <${Chooser} label="Show" choices=${ANALYSES} value=${analysis} onChoice=${show} />
      ${replaces && policies} ${takesInput && (analysis === "translate" ? tables : memory)}
      <${Fold} key="sweep" title="Vary a key, and plot it">
        <${Sweep}
          ...${settings}
          about=${about}
          analysis=${analysis}
          chosen=${chosen}
          fields=${fields}
        />
      <//>
    </fieldset>
  `;
}

/** @param {Settings} props */
function References({ values, change, replace }) {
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
    const hasOtherSource =
      !typed && Boolean(values.workload ?? values.workloads ?? values.processes);
    if (hasOtherSource && text) replace({ ...WITHOUT_WORKLOAD, workload: { [as]: text } });
    if (hasOtherSource) return;

    const others = text && { ...values.workload, refs: undefined, addresses: undefined };
    change({ ...WITHOUT_WORKLOAD, workload: others && { ...others, [as]: text } });
  }

  return html`
    <div class="field wide">
      <${TextField}
        name="workload.${key}"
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
