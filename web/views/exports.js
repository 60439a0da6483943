// Saves a grid or a chart as SVG, LaTeX or CSV.
import { button, html, picture, svg, svgText } from "./dom.js";

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10_000);
}

/** @param {string[][]} rows */
function csvOf(rows) {
  const cell = (/** @type {string} */ text) => {
    const safe = /^[=+\-@]./.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text; // Not a formula.
    return /[",\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return rows.map((row) => `${row.map(cell).join(",")}\n`).join("");
}

/** @param {string} text */
export function latexText(text) {
  /** @type {Record<string, string>} */
  const words = {
    "\\": "textbackslash",
    "~": "textasciitilde",
    "^": "textasciicircum",
    "<": "textless",
    ">": "textgreater",
    "|": "textbar",
  };
  return text.replace(/[\\~^<>|#$%&_{}[\]*]/g, (c) =>
    words[c] ? `\\${words[c]}{}` : "[]*".includes(c) ? `{${c}}` : `\\${c}`,
  );
}

/**
 * A wide table comes in pieces, each with the first column.
 * @param {string[][]} rows
 */
function latexTable(rows) {
  const widest = Math.max(...rows.flatMap((row) => row.slice(1).map((cell) => cell.length)), 1);
  const across = Math.max(Math.floor(64 / (widest + 2)), 1);
  const pieces = [];
  for (let first = 1; first < Math.max(rows[0].length, 2); first += across) {
    const piece = rows.map((row) => [row[0], ...row.slice(first, first + across)]);
    const lines = piece.map((row) => `${row.map(latexText).join(" & ")} \\\\ \\hline\n`);
    pieces.push(
      `\\noindent\\begin{tabular}{|l|${"c|".repeat(piece[0].length - 1)}}\n\\hline\n${lines.join("")}\\end{tabular}\\medskip\n`,
    );
  }
  return pieces.join("\n");
}

/**
 * @param {string} title
 * @param {string[][]} rows
 */
function tablePicture(title, rows) {
  const parts = [];
  let x = 1;
  for (const [column] of rows[0].entries()) {
    const width = 16 + 8.5 * Math.max(...rows.map((row) => row[column].length), 1);
    for (const [line, row] of rows.entries()) {
      const kind = line === 0 || column === 0 ? "box head" : "box";
      parts.push(
        svg("rect", { x, y: 1 + 28 * line, width, height: 28, class: kind }),
        svgText(x + width / 2, 15 + 28 * line, row[column]),
      );
    }
    x += width;
  }
  return picture(x + 1, 28 * rows.length + 2, title, parts);
}

/**
 * The file must look the same without the page's style sheet, and on white.
 * @param {SVGElement} drawing
 */
function svgOf(drawing) {
  const copy = /** @type {SVGElement} */ (drawing.cloneNode(true));
  const paper = html("div", { style: "color-scheme: light" }, copy);
  document.body.append(paper);
  for (const part of copy.querySelectorAll("*")) {
    const style = getComputedStyle(part);
    for (const name of [
      "fill",
      "stroke",
      "stroke-width",
      "stroke-dasharray",
      "font-family",
      "font-size",
      "font-weight",
    ]) {
      part.setAttribute(name, style.getPropertyValue(name));
    }
  }
  paper.remove();
  return new XMLSerializer().serializeToString(copy);
}

/**
 * Without a `drawing` or `latex` of its own, a figure is saved as its table.
 * @param {string} title
 * @param {{rows: () => string[][], drawing?: SVGElement, latex?: () => string}} figure
 */
export function saveButtons(title, { rows, drawing, latex }) {
  const name = title
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 60);
  const save = (
    /** @type {string} */ kind,
    /** @type {string} */ ending,
    /** @type {() => string} */ text,
  ) =>
    button(kind, () => download(`${name}.${ending}`, text()), {
      "aria-label": `Save ${title} as ${kind}`,
    });
  return html(
    "span",
    { class: "saves" },
    save("SVG", "svg", () => svgOf(drawing ?? tablePicture(title, rows()))),
    save("LaTeX", "tex", latex ?? (() => latexTable(rows()))),
    save("CSV", "csv", () => csvOf(rows())),
  );
}

/**
 * @param {string} title
 * @param {Parameters<typeof saveButtons>[1]} figure
 * @param {(Node | string)[]} children
 */
export function figureCard(title, figure, ...children) {
  const caption = html("figcaption", {}, html("h3", {}, title), saveButtons(title, figure));
  return html("figure", { class: "card" }, caption, ...children);
}
