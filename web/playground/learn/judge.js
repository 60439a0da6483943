// How near a prediction came.

/** A guess at a large or a fractional number counts as close within this share of it. */
const CLOSE = 0.15;
/** Below this, a whole number is a page or a count that can be worked out, so near is not enough. */
const FEWEST_TO_ESTIMATE = 20;

/** Such as "ns", "%" or "faults". */
const UNIT = /(?<=\d)\s*(%|×|\p{L}+( \p{L}+)*)\.?$/u;

/**
 * The ways to read a number, such as 1,024 and 1,5 and 3/2 and 501 ns. None if it is no number.
 * @param {string} text
 */
export function numbersIn(text) {
  const typed = text.normalize("NFKC").trim();
  if (/^0x/i.test(typed)) return [Number(typed)].filter(Number.isFinite);

  const digits = typed.replace(UNIT, "").replace(/(?<=\d)[ '](?=\d{3})/g, "");
  const spellings = [digits.replace(/,(?=\d{3}(\D|$))/g, ""), digits.replace(",", ".")];
  return spellings
    .map((spelling) => spelling.split("/"))
    .filter((parts) => parts[0] !== "" && parts.length <= 2)
    .map(([above, below = "1"]) => Number(above) / Number(below))
    .filter(Number.isFinite);
}

/**
 * @param {Guess} guess
 * @returns {"Right." | "Close." | "Not quite." | ""}
 */
export function judged({ said, answer, choices }) {
  if (said === "") return "";
  if (choices.length > 0) return said === answer ? "Right." : "Not quite.";

  const [right] = numbersIn(answer);
  const decimals = answer.split(".")[1]?.length ?? 0;
  const isEstimate = decimals > 0 || (right >= FEWEST_TO_ESTIMATE && !answer.startsWith("0x"));
  const guessed = numbersIn(said);

  // Only an answer that may have been rounded lets a guess be rounded.
  const places = answer.includes("/") ? 2 : decimals;
  const rounds = isEstimate || answer.includes("/");
  const isRight = (/** @type {number} */ number) =>
    rounds ? number.toFixed(places) === right.toFixed(places) : number === right;
  if (guessed.some(isRight)) return "Right.";

  const isClose = guessed.some((number) => Math.abs(number - right) <= CLOSE * right);
  return isEstimate && isClose ? "Close." : "Not quite.";
}
