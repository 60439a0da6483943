// One step of a lesson at a time: read, predict, try, and read why.
import { html } from "htm/preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useKept } from "../kept.js";
import { Diagnostics } from "../parts/diagnostics.js";
import { useAsk } from "../parts/use_ask.js";
import { View } from "../parts/view.js";
import { useTurns } from "../present.js";
import { pictureOf } from "./picture.js";
import { Question, Verdict } from "./question.js";
import { Prose } from "./prose.js";
import { Sliders } from "./sliders.js";

/** @type {Record<number, Guess>} By step. */
const NO_GUESSES = {};

/**
 * @typedef {object} LessonProps
 * @property {string} text The scenario.
 * @property {string} id What its predictions are kept under.
 * @property {() => void} onFinish
 * @property {(part: number) => void} onPart
 * @property {() => void} onExplore
 * @property {{name: string, open: () => void} | null} next The lesson after this one.
 */

/** @param {Shared & LessonProps} props */
export function Lesson({ engine, state, text, id, onPart, onFinish, onExplore, next }) {
  const { part } = state;
  const { ask, progress } = useAsk(engine);
  const [reply, setReply] = useState(/** @type {Taught | null} */ (null));
  const [shown, setShown] = useState(/** @type {Taught | null} */ (null));

  // A lecturer's own predictions must not give the answers away to the room.
  const own = useKept(`guesses/${id}`, NO_GUESSES);
  const ofRoom = useState(NO_GUESSES);
  const [guesses, setGuesses] = state.present ? ofRoom : own;

  /** @param {Record<string, number>} dragged */
  function teach(dragged) {
    ask({ want: "lesson", scenario: text, part, dragged }, (found) => {
      const taught = { ...found, part };
      setReply(taught);
      if (!found.error) setShown(taught);
    });
  }
  useLayoutEffect(() => teach({}), [part]);

  const current = shown?.part === part ? shown : null;
  const titles = reply?.titles ?? [];
  const isLast = part + 1 >= titles.length;
  const waits = Boolean(current?.step.ask) && !guesses[part];

  /** @param {string} said */
  function guess(said) {
    if (!current) return;
    const { ask, answer, choices, sliders } = current.step;
    const places = sliders.map((slider) => ({ ...slider, values: [] }));
    setGuesses({ ...guesses, [part]: { said, ask, answer, choices, sliders: places } });
  }

  function startAgain() {
    setGuesses(NO_GUESSES);
    if (part === 0) teach({});
    onPart(0);
  }

  const isFinished = Boolean(current) && isLast && !waits;
  useLayoutEffect(() => void (isFinished && onFinish()), [isFinished]);

  useTurns(state.present, (by) => {
    if (by < 0) return void (part > 0 && onPart(part - 1));
    if (waits) return guess("");
    if (!isLast) return onPart(part + 1);
    next?.open();
  });

  const forward = isLast
    ? next && html`<button class="primary" onClick=${next.open}>Next lesson: ${next.name}</button>`
    : html`<button class=${waits ? "" : "primary"} onClick=${() => onPart(part + 1)}>Next</button>`;

  return html`
    <${Dots} titles=${titles} part=${part} onPart=${onPart} />
    ${
      current &&
      html`<${Step}
        key=${part}
        taught=${current}
        isStale=${Boolean(reply?.error)}
        guess=${guesses[part]}
        isAnswer=${isLast}
        presenting=${state.present}
        onGuess=${guess}
        onDrag=${teach}
      />`
    }
    <div role="status">${progress ?? (reply && html`<${Diagnostics} reply=${reply} />`)}</div>
    <div class="actions turns">
      ${part > 0 && html`<button onClick=${() => onPart(part - 1)}>Back</button>`}
      ${reply && forward}
      ${Object.keys(guesses).length > 0 && html`<button onClick=${startAgain}>Start again</button>`}
      <button class="last" onClick=${onExplore}>Explore this lab freely</button>
    </div>
  `;
}

/** @param {{titles: string[], part: number, onPart: (part: number) => void}} props */
function Dots({ titles, part, onPart }) {
  const dots = titles.map(
    (title, i) => html`
      <button
        aria-label="Step ${i + 1}: ${title}"
        aria-current=${i === part ? "step" : "false"}
        title=${title}
        onClick=${() => onPart(i)}
      >
        ${i + 1}
      </button>
    `,
  );
  return html`<nav class="dots" aria-label="Steps of the lesson">${dots}</nav>`;
}

/**
 * @param {object} props
 * @param {Taught} props.taught
 * @param {boolean} props.isStale Whether it failed where the sliders now are.
 * @param {Guess | undefined} props.guess
 * @param {boolean} props.isAnswer Whether it answers the lab's question.
 * @param {boolean} props.presenting
 * @param {(said: string) => void} props.onGuess
 * @param {(dragged: Record<string, number>) => void} props.onDrag
 */
function Step({ taught, isStale, guess, isAnswer, presenting, onGuess, onDrag }) {
  const { step, page } = taught;
  const revealed = !step.ask || Boolean(guess);

  // The control that the reader has just used is gone, so a keyboard needs a new place to start.
  const box = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const start = box.current?.querySelector(guess ? ".verdict" : "h2");
    if (navigator.userActivation.hasBeenActive && start instanceof HTMLElement) start.focus();
  }, [revealed]);

  const why = html`
    <div class=${isAnswer ? "why conclusion" : "why"}>
      ${isAnswer && html`<b>The answer</b>`}
      <${Prose} text=${step.why} />
    </div>
  `;

  const sliders = html`
    <${Sliders} sliders=${step.sliders} presenting=${presenting} onDrag=${onDrag} />
  `;

  return html`
    <section class="step ${isStale ? "stale" : ""}" ref=${box}>
      <div class="words">
        <h2 tabindex="-1">${step.title}</h2>
        <${Prose} text=${step.say} />
        ${!revealed && html`<${Question} step=${step} onGuess=${onGuess} />`}
        ${guess && html`<${Verdict} guess=${guess} sliders=${step.sliders} />`}
        ${revealed && step.why && why}
      </div>
      <div class="picture">
        ${revealed && sliders}
        <${View}
          draw=${(/** @type {AbortSignal} */ removed) => pictureOf(step, page, revealed, removed)}
          inputs=${[page, revealed]}
        />
      </div>
    </section>
  `;
}
