// The ways in which the scenario changes. The header and dropped files use them from any tab.
import { useCallback, useRef, useState } from "preact/hooks";
import { shownWithTrace } from "./analyses.js";
import { changed, valuesOf } from "./scenario.js";

const FROM_THE_START = { tab: "explore", replay: 0, step: 0 };
export const OWN_LESSON = { tab: "learn", lesson: "", part: 0 };

/**
 * @param {Engine} engine
 * @param {About} about
 * @param {string} text
 * @param {Pick<Shared, "update" | "go">} address
 */
export function useScenario(engine, about, text, { update, go }) {
  // A wish holds the text that the reader asked to run. Any other text runs only if it is light.
  // Each new wish runs the scenario again, since a file that it names may have changed.
  const [wish, setWish] = useState(/** @type {{asked?: string}} */ ({}));

  /** The files that the scenario lacked when it was last run. */
  const missingFiles = useRef(/** @type {string[]} */ ([]));

  /** @param {string} scenario */
  function edit(scenario) {
    update({ scenario });
    setWish({ asked: scenario });
  }

  // It stays the same function until the text changes, so that a step redraws no remedy's button.
  const change = useCallback(
    (/** @type {Changes} */ changes) => edit(changed(text, changes)),
    [text],
  );

  /** @param {string} scenario */
  function load(scenario) {
    go({ ...FROM_THE_START, scenario });
    setWish({ asked: scenario });
  }

  /** @param {Changes} changes */
  function replace(changes) {
    load(changed(text, changes));
  }

  /** @param {string} scenario From a file. */
  function takeText(scenario) {
    go({ ...FROM_THE_START, ...(valuesOf(scenario)?.lesson ? OWN_LESSON : {}), scenario });
    setWish({});
  }

  /** @param {File} file One that the scenario names, or else a trace to run. */
  function takeData(file) {
    engine.addFile(file);
    const awaited = missingFiles.current.includes(file.name);
    load(awaited ? text : shownWithTrace(file.name, text, about.policies));
  }

  return { text, wish, missingFiles, edit, change, replace, load, takeText, takeData };
}
