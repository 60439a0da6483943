// What the reader has entered, kept by the browser so that it outlives the window.
import { useState } from "preact/hooks";

const PREFIX = "pagelab/";
const MOST_ON_A_SHELF = 30;

/** @type {Map<string, unknown>} What the browser would not store lasts as long as the page. */
const refused = new Map();

export const keepsAll = () => refused.size === 0;

/**
 * Null if there is nothing.
 * @param {string} key
 * @param {"localStorage" | "sessionStorage"} [store] The second is for this window alone.
 * @returns {any}
 */
export function recall(key, store = "localStorage") {
  try {
    return refused.get(key) ?? JSON.parse(window[store].getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 * @param {"localStorage" | "sessionStorage"} [store]
 */
export function keep(key, value, store = "localStorage") {
  try {
    window[store].setItem(PREFIX + key, JSON.stringify(value));
    refused.delete(key);
  } catch {
    refused.set(key, value);
  }
}

export function forgetAll() {
  for (const store of [localStorage, sessionStorage]) {
    const own = Object.keys(store).filter((key) => key.startsWith(PREFIX));
    for (const key of own) store.removeItem(key);
  }
}

/**
 * Like useState, for a value that is kept.
 * @template T
 * @param {string} key
 * @param {T} usual
 * @returns {[T, (value: T) => void]}
 */
export function useKept(key, usual) {
  const [, redraw] = useState({});

  /** @param {T} value */
  function set(value) {
    keep(key, value);
    redraw({});
  }
  return [recall(key) ?? usual, set];
}

/**
 * The reader's documents of one kind, from all windows, with the latest first.
 * @param {ShelfKind} kind
 * @returns {{text: string, time: number}[]}
 */
export function shelfOf(kind) {
  return recall(`shelf/${kind}`) ?? [];
}

/**
 * @param {ShelfKind} kind
 * @param {string} text If it is empty, nothing is added.
 * @param {string} [outdated] The text of which it is an edit.
 */
export function shelve(kind, text, outdated) {
  const others = shelfOf(kind).filter((each) => each.text !== text && each.text !== outdated);
  const all = text ? [{ text, time: Date.now() }, ...others] : others;
  keep(`shelf/${kind}`, all.slice(0, MOST_ON_A_SHELF));
}
