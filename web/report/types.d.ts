// The data that report.cpp puts in the page. A page number past 2^53 is a string.
type PageName = number | string;
type Point = [number, number];

interface Step {
  step: number;
  page: PageName;
  process?: string;
  write: boolean;
  fault: boolean;
  evicted: PageName[];
  frame: number | null;
  frames: (PageName | null)[];
  why: string;
  state: string;
  address?: PageName;
  physical_address?: PageName | null;
  value?: number | null;
  tlb_hit?: boolean;
  tlb?: { page: PageName; frame: number }[];
  walk?: { level: number; index: number; present: boolean; frame?: number }[];
}

interface Sample {
  points: Point[];
  one_in: number;
}

interface Run {
  title: string;
  references: number;
  faults: number;
  steps: Step[];
  timeline: { pages: string[]; hits: Sample; faults: Sample };
}

interface View {
  title: string;
  phase_starts: number[];
  runs: Run[];
}

interface LineChart {
  title: string;
  x: string;
  y: string;
  series: { name: string; points: Point[]; marks: Point[] }[];
}

interface RatioGrid {
  title: string;
  cells: { k: number; h: number; ratio: string; bound: string }[];
}

interface ReportData {
  name: string;
  question: string;
  warnings: string[];
shortened: boolean;
  blocks: { heading?: string; text?: string; rows?: string[][] }[];
  figures: (LineChart | RatioGrid)[];
  replays: View[];
}
