declare module "engine-page" {
  export default function createEngine(settings: object): Promise<any>;
}

declare module "pyodide/pyodide.asm.mjs" {
  export default function createPyodideModule(settings: object): Promise<any>;
}

declare module "*.py" {
  const text: string;
  export default text;
}

/** What the engine knows about itself. */
interface About extends Reply {
  labs: Lab[];
  policies: Policy[];
  schema: any;
  /** The dotted keys that each analysis heeds, with all that is under them. */
  keys: Record<string, string[]>;
  /** A plug-in in Python. */
  example: string;
}

interface Lab {
  id: string;
  name: string;
  text: string;
  /** Whether it is a set-up for a course's traces. */
  course: boolean;
}

interface Policy {
  name: string;
  title: string;
  /** Whether it does without seeing ahead. */
  online: boolean;
  randomized: boolean;
  options: PolicyOption[];
}

interface PolicyOption {
  name: string;
  help: string;
  usual: string;
  /** Without any, it is a number. */
  choices: string[];
}

/** What the engine answers. web/engine/requests.cpp makes it. */
interface Reply {
  /** The error if there is one, then warnings and unmet expectations, then notices. */
  diagnostics: Diagnostic[];
  /** Files that the scenario names, but that were not dropped on the page. */
  missing_files: string[];
  /** Set if the request failed. It is worded for the command line, so the page never shows it. */
  error?: string;
  /** For `draw`. */
  page?: PageData;
  policies?: string[];
  fields?: string[];
  /** For `check`. */
  checks?: PolicyCheck[];
  /** For `is-light`. */
  light?: boolean;
  /** For `print`. The npm package alone reads the last two. */
  text?: string;
  notices?: string[];
  unmet?: string[];
}

interface PolicyCheck {
  name: string;
  passed: boolean;
  message: string;
  /** A scenario's values, by dotted key. */
  short_input?: Record<string, string>;
}

/** How far a run of the reader's Python has got. */
interface PythonRun {
  /** The code and the request, as JSON. */
  asked: string;
  stage: "starting" | "running" | "over";
  printed: string;
  /** Where it last was, or 0. */
  line: number;
  reply?: Reply;
  /** Why it has no reply. */
  stopped?: string;
}

/** What the Show menu has taken out of a scenario. Values are YAML, by dotted key. */
interface Aside {
  /** The analysis that the scenario was written for. */
  home: string;
  /** What each key was, and what the menu put in its place. */
  hidden: Record<string, [was: string, put: string]>;
  /** By analysis, what the reader then made of those keys. */
  own: Record<string, Record<string, string>>;
}

type JobSettings = { refs: string; frames: string; workload: string; against: string };

/** The reply to `lesson`, and the index of the step that was asked for. */
interface Taught extends Reply {
  part: number;
  titles: string[];
  step: LessonStep;
  page: PageData;
}

/** As in lab/records/lesson_step.hpp. */
interface LessonStep {
  title: string;
  say: string;
  ask: string;
  choices: string[];
  answer: string;
  why: string;
  show:
    | "chart"
    | "table"
    | "steps"
    | "machine"
    | "given"
    | "nothing"
    | import("#views/phases.js").Depth;
  chart: number;
  at: number;
  sliders: Slider[];
}

interface Slider {
  key: string;
  label: string;
  values: number[];
  value: number;
}

/** What the reader said, or "", and the question as it stood then, whatever the sliders do. */
/** With the step as it was asked, before any slider moved. */
type Guess = { said: string; sliders?: Slider[] } & Pick<LessonStep, "ask" | "answer" | "choices">;

/** The reply to `exercise`, and the request that was sent. */
interface Exercise extends Reply {
  request: object;
  /** One for each question that the scenario has. */
  topics: string[];
  working: Block[];
  prompt: string;
  given: Block[];
  header: string[];
  /** Each row starts with its label. */
  answer: string[][];
}

/** The reply to `exercise`, when the reader's rows were sent too. */
interface Marking extends Reply {
  passed: boolean;
  cells: boolean[][];
  message: string;
  hint: string;
}

type Verdict = "right" | "wrong" | "";

interface Game {
  rival: string;
  /** The `only` result of a `draw` reply. */
  result: {
    faults: number;
    opt_faults: number;
    ratio: number;
    bound: number | null;
    fault_limit: number;
    within_bound: boolean | null;
  };
  /** The policy's and OPT's, or none before the first pick. */
  runs: Run[];
}

/** All that a link keeps. Each key is a parameter of the link, so none may ever change its meaning. */
interface PageState extends Position {
  tab: string;
  present: boolean;
  /** A lab, or "" for the scenario's own lesson. */
  lesson: string;
  part: number;
  scenario: string;
  exercise: string;
  exercise_policy: string;
  exercise_frames: number;
  seed: number;
  /** The scenario of the exercise "own". */
  own: string;
  question: number;
  answers: string;
  rival: string;
  k: number;
  h: number;
  picks: string;
  code: string;
}

type DocumentKind = "scenario" | "code" | "picks";
/** An exercise's text is its place, as JSON. */
type ShelfKind = DocumentKind | "exercise";

/** What every tab is given. */
interface Shared {
  about: About;
  engine: Engine;
  state: PageState;
  /** Changes the state, and with it the page and the address bar. */
  update: (changes: Partial<PageState>) => void;
  /** The same, for a move that Back should undo, or a document that replaces another. */
  go: (changes: Partial<PageState>) => void;
  /** Copies the link to a state, and tells the reader so. */
  share: (state: PageState, remark: string) => void;
  /** Takes a scenario, a policy in Python or a trace. */
  open: (file: File) => void;
  scenario: Scenario;
}

/** What a part of the form is given. */
interface Settings {
  text: string;
  values: Values;
  change: (changes: Changes) => void;
  /** The same, but the scenario as it was stays among the earlier work. */
  replace: (changes: Changes) => void;
}

type Engine = import("./engine.js").Engine;
type Scenario = ReturnType<typeof import("./explore/use_scenario.js").useScenario>;

/** A scenario as its YAML has it, with every value as a string. */
type Values = Record<string, any>;

/** New values by dotted key. An empty value removes the key. */
type Changes = Record<string, unknown>;

type Choice<T> = { value: T; name: string };
type Children = import("preact").ComponentChildren;
type FieldEvent = { currentTarget: HTMLInputElement };
