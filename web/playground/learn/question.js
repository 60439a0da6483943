// Asks for the reader's prediction, and shows what came of it.
import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { judged, numbersIn } from "./judge.js";
import { Prose } from "./prose.js";

/** @param {{step: LessonStep, onGuess: (said: string) => void}} props */
export function Question({ step, onGuess }) {
  const [typed, setTyped] = useState("");
  const isNumber = numbersIn(typed).length > 0;

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    onGuess(typed.trim());
  }

  const buttons = step.choices.map(
    (choice) => html`<button type="button" onClick=${() => onGuess(choice)}>${choice}</button>`,
  );
  const field = html`
    <input
      type="text"
      aria-label="Your prediction"
      autocomplete="off"
      inputmode=${step.answer.startsWith("0x") ? "text" : "decimal"}
      value=${typed}
      onInput=${(/** @type {FieldEvent} */ event) => setTyped(event.currentTarget.value)}
    />
    <button class="primary" disabled=${!isNumber}>Check</button>
    ${typed.trim() && !isNumber && html`<span class="note" role="status">Type a number.</span>`}
  `;

  return html`
    <form class="predict" onSubmit=${submit}>
      <b>Predict</b>
      <${Prose} text=${step.ask} />
      <div class="actions">
        ${buttons.length > 0 ? buttons : field}
        <button type="button" class="quiet" onClick=${() => onGuess("")}>Just show me</button>
      </div>
    </form>
  `;
}

/** @param {{guess: Guess, sliders: Slider[]}} props With the sliders as they are now. */
export function Verdict({ guess, sliders }) {
  const { said, ask, answer } = guess;
  const word = judged(guess);
  const theirs = said && word !== "Right." ? ` You said: ${said}.` : "";

  const moved = guess.sliders?.filter(({ value }, i) => value !== sliders[i]?.value) ?? [];
  const places = moved.map(({ label, value }) => `${label} at ${value.toLocaleString("en")}`);
  const opening =
    moved.length > 0 ? `With ${places.join(" and ")}, the answer was` : "The answer is";

  return html`
    <div class="predict verdict ${word === "Right." ? "right" : ""}" tabindex="-1">
      <${Prose} text=${ask} />
      <p>${word}${theirs} ${opening}: <b>${answer}</b>.</p>
    </div>
  `;
}
