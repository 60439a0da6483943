// The game: the reader picks each next page against a policy.
import { html } from "htm/preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { choicesFor } from "../choices.js";
import { Diagnostics } from "../parts/diagnostics.js";
import { Chooser, numberChoices } from "../parts/fields.js";
import { Board } from "./board.js";
import { Picks } from "./picks.js";
import { Scores } from "./scores.js";

const MOST_PICKS = 300;
const GOAL = "Make the policy fault as often as you can, while OPT faults as little as it can.";

/** @param {Shared} props */
export function Duel({ engine, about, state, update, go }) {
  const choices = choicesFor(about);
  const { rival, k } = state;
  const h = Math.min(state.h, k);
  const picks = state.picks.replace(/[^1-9]/g, "").slice(0, MOST_PICKS); // A digit for each page.

  const [reply, setReply] = useState(/** @type {Reply | null} */ (null));
  const [game, setGame] = useState(/** @type {Game | null} */ (null));

  async function play() {
    // Before the first pick, a stand-in page finds the bound.
    const refs = [...picks].join(" ") || "1";
    const scenario = { workload: { refs }, policies: rival, frames: k, opt_frames: h };
    const found = await engine.ask({ want: "draw", scenario: JSON.stringify(scenario) });
    if (!found) return;

    setReply(found);
    if (found.error) return setGame(null);
    setGame({ rival, result: found.only, runs: picks ? found.page.replays[0].runs : [] });
  }
  useLayoutEffect(() => void play(), [rival, k, h, picks]);

  const setRival = (/** @type {string} */ rival) => update({ rival });
  const setK = (/** @type {number} */ k) => update({ k, h: k });
  const setH = (/** @type {number} */ h) => update({ h });
  const pick = (/** @type {number} */ page) =>
    update({ picks: (picks + page).slice(0, MOST_PICKS) });
  const resident = game?.runs[0]?.steps.at(-1)?.frames ?? [];

  return html`
    <h1>Be the adversary</h1>
    <p class="question">${GOAL} The digit keys pick too.</p>
    <div class="card form">
      <${Chooser} label="Policy" choices=${choices.rival} value=${rival} onChoice=${setRival} />
      <${Chooser} label="Its frames, k" choices=${choices.k} value=${k} onChoice=${setK} />
      <${Chooser}
        label="OPT's frames, h"
        choices=${numberChoices(1, k)}
        value=${h}
        onChoice=${setH}
      />
    </div>
    <div class="card">
      <h2>Pick the next page</h2>
      <${Picks} k=${k} resident=${resident} onPick=${pick} />
      ${game && html`<${Scores} ...${game} />`}
      <div class="actions">
        <button onClick=${() => update({ picks: picks.slice(0, -1) })}>Undo</button>
        <button onClick=${() => go({ picks: "" })}>Start again</button>
      </div>
    </div>
    <div role="status">${reply?.error && html`<${Diagnostics} reply=${reply} />`}</div>
    ${game && html`<${Board} game=${game} />`}
  `;
}
