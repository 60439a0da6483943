import { html } from "htm/preact";
import { useRef } from "preact/hooks";

/** @param {{label: string, accept?: string, onFile: (file: File) => void}} props */
export function FileOpener({ label, accept, onFile }) {
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));

  /** @param {FieldEvent} event */
  function open({ currentTarget }) {
    for (const file of currentTarget.files ?? []) onFile(file);
    currentTarget.value = ""; // So that the same file can be opened again.
  }

  return html`
    <button
      class="opener"
      title="Or drop a file on the page"
      onClick=${() => picker.current?.click()}
    >
      ${label}
    </button>
    <input type="file" hidden accept=${accept} ref=${picker} onChange=${open} />
  `;
}
