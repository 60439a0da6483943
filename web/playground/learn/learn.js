// The first tab: the list of lessons, and the one that is open.
import { html } from "htm/preact";
import { useMemo, useState } from "preact/hooks";
import { toExplore, valuesOf } from "../explore/scenario.js";
import { useKept } from "../kept.js";
import { Message } from "../parts/message.js";
import { Lesson } from "./lesson.js";
import { chaptersOf } from "./path.js";

/** The list stands beside the lesson from this width on, and is folded away below it. */
const WIDE = "(min-width: 901px)";

/** @param {Shared} props */
export function Learn(props) {
  const { about, state, go, scenario } = props;
  const chapters = chaptersOf(about.labs);
  const inOrder = chapters.flatMap(({ labs }) => labs);

  // With no lab named, the scenario's own lesson is taught, or else the first.
  const ownValues = useMemo(
    () => (state.lesson ? null : valuesOf(scenario.text)),
    [state.lesson, scenario.text],
  );
  const named = inOrder.find(({ id }) => id === state.lesson);
  const lab = named ?? (ownValues?.lesson ? null : inOrder[0]);
  const text = lab?.text ?? scenario.text;
  const values = useMemo(() => valuesOf(text) ?? {}, [text]);

  const [started, setStarted] = useState(false);
  const [finished, setFinished] = useKept("finished", /** @type {string[]} */ ([]));
  const finish = () => lab && setFinished([...new Set([...finished, lab.id])]);
  const open = (/** @type {Lab} */ { id }) => go({ lesson: id, part: 0 });
  const next = lab && inOrder[inOrder.indexOf(lab) + 1];

  const lesson = html`
    <${Lesson}
      key=${text}
      ...${props}
      text=${text}
      id=${lab?.id ?? text}
      onFinish=${finish}
      onPart=${(/** @type {number} */ part) => go({ lesson: lab?.id ?? "", part })}
      onExplore=${() => scenario.load(lab ? toExplore(lab) : text)}
      next=${next && { name: next.name, open: () => open(next) }}
    />
  `;
  const held = html`
    <${Message} kind="notice">
      This lesson came with a link or a file. Its jobs may be large, so it has not been started.
      <button class="primary" onClick=${() => setStarted(true)}>Start the lesson</button>
    <//>
  `;

  return html`
    <div class="learn">
      <${Contents} chapters=${chapters} current=${lab} finished=${finished} onOpen=${open} />
      <article>
        <h1>${String(values.name ?? "A lesson")}</h1>
        <p class="question">${String(values.question ?? "")}</p>
        ${lab || started || scenario.wish.asked === text ? lesson : held}
      </article>
    </div>
  `;
}

/**
 * @param {object} props
 * @param {ReturnType<typeof chaptersOf>} props.chapters
 * @param {Lab | null} props.current
 * @param {string[]} props.finished
 * @param {(lab: Lab) => void} props.onOpen
 */
function Contents({ chapters, current, finished, onOpen }) {
  /** @param {Lab} lab */
  const item = (lab) => html`
    <li>
      <button aria-current=${lab === current ? "page" : "false"} onClick=${() => onOpen(lab)}>
        ${lab.name}${finished.includes(lab.id) && html`<b class="done" role="img" aria-label="finished"> ✓</b>`}
      </button>
    </li>
  `;

  const lists = chapters.map(
    ({ name, labs }, i) => html`
      <details open=${i === 0 || (current !== null && labs.includes(current))}>
        <summary>${name}</summary>
        <ol>
          ${labs.map(item)}
        </ol>
      </details>
    `,
  );

  // On a phone, the key folds it away again once a lesson is picked.
  const isWide = matchMedia(WIDE).matches;
  return html`
    <details class="contents" key=${isWide || current} open=${isWide}>
      <summary>All lessons</summary>
      <nav aria-label="Lessons">${lists}</nav>
    </details>
  `;
}
