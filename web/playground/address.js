// Keeps the address bar and the browser's history in step with the page. The history holds only
// where the reader was, and none of their work, so Back cannot bring back an old copy of that.
import { useRef, useState } from "preact/hooks";
import { fragmentOf, placeOf, readFragment } from "./link.js";
import { useWindowEvent } from "./parts/use_window_event.js";
import { advanced, newState, stateBeforeReload } from "./work.js";

/** Browsers limit how often the address may change. */
const WRITE_DELAY_MS = 250;

/** @param {PageState} state */
export function writeAddress(state) {
  history.replaceState(placeOf(state), "", fragmentOf(state));
}

/**
 * @param {PageState} state
 * @param {About} about
 */
function followLink(state, about) {
  const { stated, problem } = readFragment(location.hash, about);
  const followed = advanced(state, stated, "replace", about.labs);
  history.replaceState(placeOf(followed), "");
  return { state: followed, problem };
}

/** @param {About} about */
function arrive(about) {
  const own = stateBeforeReload();
  const state = { ...newState(about), ...own };
  if (!own || !history.state) return followLink(state, about);

  const place = placeOf({ ...state, ...history.state });
  return { state: advanced(state, place, "edit", about.labs), problem: "" };
}

/**
 * The link that was last followed, the state as it is now, and two ways to change that.
 * @param {About} about
 */
export function useAddress(about) {
  const [link, setLink] = useState(() => arrive(about));
  const [state, setState] = useState(link.state);
  const latest = useRef(state);
  const timer = useRef(0);

  /** @param {PageState} next */
  function become(next) {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => writeAddress(next), WRITE_DELAY_MS);
    latest.current = next;
    setState(next);
  }

  /** @param {Partial<PageState>} changes */
  function update(changes) {
    become(advanced(latest.current, changes, "edit", about.labs));
  }

  /** @param {Partial<PageState>} changes */
  function go(changes) {
    const before = latest.current;
    become(advanced(before, changes, "replace", about.labs));
    if (JSON.stringify(placeOf(before)) === JSON.stringify(placeOf(latest.current))) return;

    writeAddress(before);
    history.pushState(placeOf(latest.current), "", fragmentOf(latest.current));
  }

  useWindowEvent("popstate", () => {
    if (history.state) return update(placeOf({ ...latest.current, ...history.state }));

    const followed = followLink(latest.current, about);
    setLink(followed);
    become(followed.state);
  });

  return { link, state, update, go };
}
