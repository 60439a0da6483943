// Copies a link, and says what the reader should know of it.
import { html } from "htm/preact";
import { fragmentOf } from "./link.js";

const ON_DISK =
  "But this page is a file on your disk, so the link works nowhere else. " +
  "To hand it out, host the page first, and copy the link there.";

/**
 * Returns the note to show.
 * @param {PageState} state
 * @param {string} remark
 */
export async function copyLink(state, remark) {
  const link = new URL(fragmentOf(state), location.href).href;
  const isOnDisk = location.protocol === "file:";

  let start = "The link is copied.";
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    start = "Copy the link below.";
  }

  const field = html`<input class="link" readonly aria-label="The link" value=${link} />`;
  const text = html`${start} ${remark} ${isOnDisk && ON_DISK} ${field}`;
  return { kind: isOnDisk ? "warning" : "good", text };
}
