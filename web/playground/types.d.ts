declare module "engine-page" {
  export default function createEngine(settings: object): Promise<any>;
}

/** What the engine knows about itself. */
interface About {
  labs: { id: string; name: string; text: string }[];
  policies: { name: string; title: string; sees: string; randomized: boolean }[];
  schema: any;
}

/** All that a link keeps. Each key is a parameter of the link, so none may ever change its meaning. */
interface PageState extends Position {
  tab: string;
  scenario: string;
  exercise: string;
  exercise_policy: string;
  exercise_frames: number;
  seed: number;
  answers: string;
  rival: string;
  k: number;
  h: number;
  picks: string;
}

/** What the tabs share. */
interface App {
  about: About;
  engine: import("./engine.js").Engine;
  state: PageState;
  /** Puts the state in the address bar. */
  remember: () => void;
}

interface Tab {
  element: HTMLElement;
  /** Called each time that the tab is shown. */
  open: () => void;
}
