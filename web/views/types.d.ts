// What the engine hands a page. views/report.cpp and lab/results/ make it.

type Page = number | string;
type Point = [number, number];
type MessageKind = "error" | "warning" | "notice" | "good";

interface Diagnostic {
  level: "error" | "warning" | "notice";
  /** The scenario that a page sends is "scenario.yaml". */
  file?: string;
  line?: number;
  /** The dotted key at fault. */
  key?: string;
  /** It names no place and no flag. */
  message: string;
  /** Up to four, the likeliest first. */
  remedies: Remedy[];
  /** Keys for which the reader has to choose a value. */
  wanted?: string[];
}

interface Remedy {
  /** Values by dotted key, where a part may be a list's index. An empty value removes the key. */
  set: Record<string, string>;
  /** If not, it may be wrong. */
  sure: boolean;
  /** What that reading would give, in words. */
  gives?: string;
}

/** A figure or a grid, as it is saved. */
interface Files {
  csv: string;
  latex: string;
}

interface Series {
  name: string;
  points: Point[];
  marks: Point[];
  limit?: boolean;
}

interface LineChart {
  title: string;
  x: string;
  y: string;
  /** Whether the x axis is logarithmic. */
  log: boolean;
  series: Series[];
  /** Absent only from a chart that the page makes itself. */
  files?: Files;
}

interface BarChart {
  title: string;
  bars: { name: string; value: number | null; text: string; limit: number | null }[];
  files: Files;
}

interface HeatMap {
  title: string;
  corner: string;
  /** A cell is shaded against the highest, or against this if all are lower. */
  hot: number;
  columns: string[];
  lines: { label: string; cells: (HeatCell | null)[] }[];
  files: Files;
}

interface HeatCell {
  value: number | null;
  text: string;
  note: string;
}

interface Grid {
  /** Of the frames' rows, from the top. */
  labels: string[];
  columns: GridColumn[];
  /** Sentences for under the grid, or "". They leave out the hand, whose sign is the drawer's. */
  key: string;
  files: Files;
}

interface GridColumn {
  /** Absent for the start, which comes first. */
  step?: number;
  /** Such as "3w", or "" for the start. */
  request: string;
  /** From the top. A free frame is "". */
  pages: string[];
  notes?: string[];
  /** The rows that a hand points at. */
  hands?: number[];
  /** The row of the page that was asked for. */
  used?: number;
  /** "f" is a fault that is not counted. */
  mark: "" | "F" | "f";
  out: string;
}

interface StateRow {
  label: string;
  shape: "list" | "queue" | "stack" | "ring";
  pages: Page[];
  notes: (Page | null)[];
}

interface Moment {
  frames: (Page | null)[];
  notes?: string[];
  hands?: number[];
  tlb?: { page: Page; frame: number }[];
  policy_state: { rows: StateRow[]; values: { label: string; value: number }[] };
}

interface WalkLevel {
  level: number;
  index: Page;
  present: boolean;
  frame?: number;
  next_table?: number;
  entry?: Page;
  entry_address?: Page;
  large_page?: number;
  /** Of a segment's tables: the name of the table, and what the entry holds. */
  table?: string;
  says?: string;
}

interface Step extends Moment {
  step: number;
  /** Such as "3w". */
  request: string;
  /** What happened and why, in a sentence or two. */
  story: string;
  page: Page;
  write: boolean;
  fault: boolean;
  counted?: boolean;
  evicted: Page[];
  frame: number | null;
  why?: string;
  outcome?: string;
  /** Its segment and its offset, in words. */
  segmented?: string;
  process?: string;
  address?: Page;
  physical_address?: Page | null;
  value?: number | null;
  cost?: number;
  fields?: { name: string; bits: number; value: Page }[];
  tlb_hit?: boolean;
  tlb_size?: number;
  walk?: WalkLevel[];
  /** Process, page, frame, and whether it is writable. */
  entries?: [string, Page, number, boolean][];
  swapped?: Page[];
  /** The pages that this step reads ahead, and all such that still wait for a use. */
  read_ahead?: Page[];
  unused?: Page[];
  free_list?: { frames: number; low: number; high: number };
  swap?: { used: number; slots: number };
  killed?: string[];
  /** For each level of a walk through stated tables: the entries around the one that is read. */
  neighbours?: WalkLevel[][];
  source?: "zero" | "swap_in" | "file_in";
  copied?: boolean;
  written_back?: boolean;
}

interface Sample {
  points: Point[];
  one_in: number;
}

interface Timeline {
  pages: string[];
  hits: Sample;
  faults: Sample;
  files: Files;
}

interface Run {
  title: string;
  policy: string;
  steps: Step[];
  faults?: number;
  references: number;
  frame_numbers?: number[];
  /** Absent if the frames are not drawn. `policy` has its rows in the policy's order. */
  grids?: { frames: Grid; policy: Grid };
  timeline?: Timeline;
}

interface PhaseTally {
  title: string;
  /** For each of the card's requests. It is null outside the stretch that is counted. */
  faulted: (boolean | null)[];
  faults: number;
}

interface PhaseCard {
  /** Unless it is the last phase, they end with the next one's first. */
  requests: string[];
  is_last: boolean;
  pages: number;
  policies: PhaseTally[];
  opt: PhaseTally;
  at_most: number;
  opt_at_least: number;
}

interface DumpRow {
  address: Page;
  frame: Page;
  bytes: string[];
}

/** What a question states of memory. */
interface Given {
  /** The first row is its head, and each other starts with a page. */
  table?: string[][];
  dump?: DumpRow[];
  entry_bytes: number;
}

interface Replay {
  title: string;
  phase_starts: number[];
  phases: PhaseCard[];
  given: Given;
  runs: Run[];
}

/** A bar is as long as its cell's text. */
type ColumnKind = "text" | "number" | "bar";

/** The first of a table's rows is its head. */
type Block = { heading: string } | { text: string } | { rows: string[][]; kinds: ColumnKind[] };

interface PageData {
  name: string;
  question: string;
  /** The lesson's answer to it, or "". */
  answer: string;
  /** On the count that the reader gave. */
  remarks: { text: string; right: boolean; faults: number }[];
  diagnostics: Diagnostic[];
  shortened: boolean;
  steps_first: boolean;
  blocks: Block[];
  figures: (LineChart | BarChart | HeatMap)[];
  replays: Replay[];
}

/** Where the reader is. A link keeps it. */
interface Position {
  replay: number;
  step: number;
  stack: boolean;
}
