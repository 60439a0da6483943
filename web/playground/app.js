// The page: a header, and the tab that is open.
import { html } from "htm/preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useAddress, writeAddress } from "./address.js";
import { useDrops } from "./drops.js";
import { Duel } from "./duel/duel.js";
import { Explore } from "./explore/explore.js";
import { useScenario } from "./explore/use_scenario.js";
import { Header } from "./header.js";
import { keepsAll } from "./kept.js";
import { Learn } from "./learn/learn.js";
import { Message } from "./parts/message.js";
import { OwnPolicy } from "./policy/policy.js";
import { Practice } from "./practice/practice.js";
import { Presenter } from "./present.js";
import { copyLink } from "./share.js";

/** @type {Record<string, (props: Shared) => Children>} By the values of TABS. */
const COMPONENTS = {
  learn: Learn,
  explore: Explore,
  practice: Practice,
  adversary: Duel,
  policy: OwnPolicy,
};

/** @type {{kind: string, text: Children}} */
const NO_NOTE = { kind: "notice", text: "" };
const NOT_KEPT = "This browser does not let the page keep your work. Save it before you close it.";
const MOST_FILE_BYTES = 2 ** 20;

/** @param {Pick<Shared, "engine" | "about">} props */
export function App({ engine, about }) {
  const { link, state, update, go } = useAddress(about);
  const [note, setNote] = useState(NO_NOTE);

  const scenario = useScenario(engine, about, state.scenario, { update, go });

  /** @type {Shared["open"]} */
  async function open(file) {
    if (!/\.(ya?ml|py)$/i.test(file.name)) return scenario.takeData(file);
    if (file.size > MOST_FILE_BYTES)
      return setNote({ kind: "error", text: `${file.name} is over the limit of 1 MiB` });

    const text = await file.text();
    if (/\.py$/i.test(file.name)) go({ tab: "policy", code: text.replace(/\r\n?/g, "\n") || "\n" });
    else scenario.takeText(text);
  }
  useDrops(open);

  // A note goes when the reader moves on.
  useLayoutEffect(() => setNote(NO_NOTE), [state.tab, scenario.wish]);
  useLayoutEffect(() => setNote({ kind: "warning", text: link.problem }), [link]);

  /** @type {Shared["share"]} */
  async function share(shown, remark) {
    writeAddress(state);
    setNote(await copyLink(shown, remark));
  }

  function shareAll() {
    const caveat = engine.files.length > 0 ? " A dropped file is not in it, so send that too." : "";
    share(state, `It opens what this tab shows.${caveat}`);
  }

  /** @type {Shared} */
  const shared = { engine, about, state, update, go, share, open, scenario };
  const canPresent = state.tab === "learn" || state.tab === "explore";

  // The key makes a tab start afresh with each link that is followed.
  return html`
    <${Header} ...${shared} canPresent=${canPresent} onShare=${shareAll} />
    <main>
      <div role="status">${note.text && html`<${Message} kind=${note.kind}>${note.text}<//>`}</div>
      ${!keepsAll() && html`<${Message} kind="warning">${NOT_KEPT}<//>`}
      <${COMPONENTS[state.tab]} key=${link} ...${shared} />
      ${state.present && canPresent && html`<${Presenter} state=${state} update=${update} />`}
    </main>
  `;
}
