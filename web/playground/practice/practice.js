// The tab for exercises. The engine makes each, and marks its cells.
import { html } from "htm/preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { choicesFor } from "../choices.js";
import { Diagnostics } from "../parts/diagnostics.js";
import { Chooser } from "../parts/fields.js";
import { useAsk } from "../parts/use_ask.js";
import { Sheet } from "./sheet.js";

// A link holds only the seed, so these two can never change.
const FEWEST_REFERENCES = 12;
const REFERENCES_PER_FRAME = 3;

/** So that two readers who start together soon get different exercises. */
const LONGEST_SEED_JUMP = 1000;

/** @param {Shared} props */
export function Practice({ engine, about, state, update, go, share }) {
  const isOwn = state.exercise === "own";
  const request = {
    want: "exercise",
    scenario: scenarioOf(state),
    question: isOwn ? state.question : 0,
  };

  const { ask, progress } = useAsk(engine);
  const [exercise, setExercise] = useState(/** @type {Exercise | null} */ (null));
  useLayoutEffect(() => {
    ask(request, (reply) => setExercise({ ...reply, request }));
  }, [request.scenario, request.question]);

  const topics = exercise?.topics ?? [];
  const choices = {
    ...choicesFor(about),
    question: topics.map((name, value) => ({ name, value })),
  };
  if (!state.own) choices.exercise = choices.exercise?.filter(({ value }) => value !== "own");

  /**
   * @param {string} label
   * @param {keyof PageState} key
   */
  function chooser(label, key) {
    const start = (/** @type {unknown} */ value) => go({ [key]: value });
    return html`<${Chooser}
      label=${label}
      choices=${choices[key]}
      value=${state[key]}
      onChoice=${start}
    />`;
  }

  function startAnother() {
    const jump = 1 + Math.floor(Math.random() * LONGEST_SEED_JUMP);
    go({ seed: state.seed + jump });
  }

  function shareBlank() {
    share({ ...state, answers: "" }, "It holds the exercise, and no answer.");
  }

  const isCurrent = JSON.stringify(exercise?.request) === JSON.stringify(request);
  const sheet = html`
    <${Sheet}
      key=${exercise}
      exercise=${exercise}
      engine=${engine}
      answers=${state.answers}
      update=${update}
    />
  `;

  return html`
    <h1>Practice</h1>
    <p class="question">Each cell is checked as you leave it. Enter moves down the column.</p>
    <div class="card form">
      ${chooser("Exercise", "exercise")}
      ${state.exercise === "grid" && chooser("Policy", "exercise_policy")}
      ${state.exercise === "grid" && chooser("Frames", "exercise_frames")}
      ${isOwn && topics.length > 1 && chooser("Question", "question")}
      ${!isOwn && html`<button class="primary" onClick=${startAnother}>New exercise</button>`}
      <button onClick=${shareBlank}>Copy a link for a class</button>
    </div>
    <div class="card">
      ${isCurrent && !exercise?.error && sheet}
      <div role="status">
        ${progress ?? (exercise?.error && html`<${Diagnostics} reply=${exercise} />`)}
      </div>
    </div>
  `;
}

/** @param {PageState} state */
function scenarioOf({ exercise: kind, exercise_policy, exercise_frames: frames, seed, own }) {
  if (kind === "own") return own;

  const length = Math.max(FEWEST_REFERENCES, REFERENCES_PER_FRAME * frames);
  const forGrids = kind === "grid" ? { policies: exercise_policy, frames } : {};
  return JSON.stringify({ quiz: { kind, length }, seed, ...forGrids });
}
