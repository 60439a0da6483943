// The scenario as YAML, with completion and errors at their line.
import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { completionFrom } from "./completion.js";

const colours = HighlightStyle.define([
  { tag: tags.propertyName, class: "yaml-key" },
  { tag: tags.comment, class: "yaml-comment" },
]);

export class Editor {
  /**
   * @param {HTMLElement} parent
   * @param {any} schema
   * @param {(text: string) => void} onEdit
   */
  constructor(parent, schema, onEdit) {
    this.quiet = false;
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        yaml(),
        syntaxHighlighting(colours),
        EditorView.lineWrapping,
        keymap.of([...defaultKeymap, ...historyKeymap]),
        autocompletion({ override: [completionFrom(schema)], icons: false }),
        EditorView.contentAttributes.of({ "aria-label": "The scenario as YAML", tabindex: "0" }),
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && !this.quiet && onEdit(state.doc.toString()),
        ),
      ],
    });
  }

  /** @param {string} text */
  show(text) {
    const { doc } = this.view.state;
    if (doc.toString() === text) return;
    this.quiet = true;
    this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
    this.quiet = false;
  }

  /** @param {string} error The engine's, or "". */
  blame(error) {
    const { state } = this.view;
    const [, number, message] = error.match(/^scenario\.yaml:(\d+): (.*)/s) ?? [];
    const lines = number ? [state.doc.line(Math.min(Number(number), state.doc.lines))] : [];
    this.view.dispatch(
      setDiagnostics(
        state,
        lines.map(({ from, to }) => ({ from, to, message, severity: "error" })),
      ),
    );
  }
}
