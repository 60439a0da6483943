// For a projector: large type, one picture at a time, and keys in place of controls.
import { isPlainKey } from "#views/dom.js";
import { overflows } from "#views/overflow.js";
import { html } from "htm/preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useWindowEvent } from "./parts/use_window_event.js";

/** A clicker sends the page keys. */
const TURNS = new Map([
  ["PageDown", 1],
  ["ArrowDown", 1],
  ["PageUp", -1],
  ["ArrowUp", -1],
]);

/** A part shrinks by these steps until it fits. One that is too wide for the first few scrolls. */
const ZOOMS = [1, 0.92, 0.84, 0.77, 0.7, 0.64, 0.58, 0.52, 0.46, 0.4];
const ZOOMS_FOR_WIDTH = ZOOMS.slice(0, 7);

const KEYS = {
  learn: "↓ reveal, then go on · ↑ back · ← → step · + − slider · [ ] second slider",
  explore: "↓ ↑ picture · ← → step · F next fault · Space play",
};

/**
 * Calls `turn` with 1 or -1 when the presenter goes on or back.
 * @param {boolean} presenting
 * @param {(by: number) => void} turn
 */
export function useTurns(presenting, turn) {
  useWindowEvent("keydown", (event) => {
    const by = TURNS.get(event.key);
    if (!presenting || !by || !isPlainKey(event)) return;

    event.preventDefault();
    turn(by);
  });
}

/**
 * Of the cards in the results, marks the one that a presenter has turned to.
 * @param {boolean} presenting
 */
export function useOnePicture(presenting) {
  const [chosen, choose] = useState(0);
  const cards = () => [...document.querySelectorAll(".results .card")];

  useTurns(presenting, (by) => choose((chosen + by + cards().length) % cards().length || 0));
  useLayoutEffect(() => {
    if (!presenting) return;
    for (const [i, card] of cards().entries()) card.classList.toggle("aside", i !== chosen);
    fitToScreen();
  });
}

/** Nobody scrolls during a lecture, so the words and the picture each have to fit the screen. */
function fitToScreen() {
  const bottom = document.querySelector(".keys")?.getBoundingClientRect().top ?? innerHeight;

  for (const part of document.querySelectorAll(".words, .picture, .results")) {
    /** @param {number} zoom */
    function fitsHeight(zoom) {
      /** @type {HTMLElement} */ (part).style.setProperty("--fit", String(zoom));
      return part.getBoundingClientRect().bottom + scrollY <= bottom;
    }
    const fitsWidth = () => ![...part.querySelectorAll(".scroll")].some(overflows);

    if (!ZOOMS_FOR_WIDTH.some((zoom) => fitsHeight(zoom) && fitsWidth())) ZOOMS.some(fitsHeight);
  }
}

/** @param {Pick<Shared, "state" | "update">} props */
export function Presenter({ state, update }) {
  const leave = () => update({ present: false });

  useLayoutEffect(() => {
    document.documentElement.classList.add("presenting");
    fitToScreen();
    const changes = new MutationObserver(fitToScreen);
    changes.observe(document.body, {
      childList: true,
      subtree: true,
      attributeFilter: ["data-overflows"],
    });

    return () => {
      changes.disconnect();
      document.documentElement.classList.remove("presenting");
    };
  }, []);
  useWindowEvent("resize", fitToScreen);
  useWindowEvent("keydown", ({ key }) => key === "Escape" && leave());

  return html`
    <p class="keys note">
      ${state.tab === "learn" ? KEYS.learn : KEYS.explore}
      <button onClick=${leave}>Esc: leave</button>
    </p>
  `;
}
