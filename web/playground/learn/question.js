// Asks for the reader's prediction, and shows what came of it.
import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { judged, numbersIn } from "./judge.js";
import { Prose } from "./prose.js";

/** @param {{step: LessonStep, onGuess: (said: string) => void}} props */
export function Question({ step, onGuess }) {
  const [typed, setTyped] = useState("");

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
    <button class="primary" disabled=${numbersIn(typed).length === 0}>Check</button>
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

/** @param {Guess} guess */
export function Verdict(guess) {
  const { said, ask, answer } = guess;
  const word = judged(guess);
  const theirs = said && word !== "Right." ? ` You said: ${said}.` : "";

  return html`
    <div class="predict verdict ${word === "Right." ? "right" : ""}" tabindex="-1">
      <${Prose} text=${ask} />
      <p>${word}${theirs} The answer is: <b>${answer}</b>.</p>
    </div>
  `;
}
