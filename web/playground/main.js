// The page: its tabs, the menu of labs, links and dropped files.
import { button, html, message } from "../views/dom.js";
import { Duel } from "./duel.js";
import { Engine } from "./engine.js";
import { Explore } from "./explore.js";
import { fragmentOf, readFragment } from "./link.js";
import { Practice } from "./practice.js";

/**
 * @param {About["labs"]} labs
 * @param {(text: string) => void} load
 */
function labMenu(labs, load) {
  const group = (/** @type {string} */ label, /** @type {boolean} */ courses) =>
    html(
      "optgroup",
      { label },
      ...labs
        .filter(({ name }) => name.startsWith("Course") === courses)
        .map(({ id, name }) => html("option", { value: id }, name)),
    );
  const menu = html(
    "select",
    { "aria-label": "Labs" },
    html("option", { value: "" }, "Labs…"),
    group("Labs", false),
    group("For a course's traces", true),
  );
  menu.addEventListener("change", () => {
    const lab = labs.find(({ id }) => id === menu.value);
    if (lab) load(lab.text);
  });
  return menu;
}

function themeButton() {
  const root = document.documentElement;
  const isDark = () =>
    (root.dataset.theme ??
      (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light")) === "dark";
  return button("◐", () => (root.dataset.theme = isDark() ? "light" : "dark"), {
    "aria-label": "Switch between light and dark",
    title: "Light or dark",
  });
}

/** @param {(file: File) => void} take */
function acceptDrops(take) {
  const carriesFile = (/** @type {DragEvent} */ event) =>
    event.dataTransfer?.types.includes("Files");
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(
      type,
      (event) => {
        if (!carriesFile(event)) return;
        event.preventDefault();
        event.stopPropagation();
        document.body.classList.toggle("dropping", type === "dragover");
        if (type === "drop") for (const file of event.dataTransfer?.files ?? []) take(file);
      },
      { capture: true },
    );
  }
}

/**
 * @param {Engine} engine
 * @param {About} about
 */
function start(engine, about) {
  const { state } = readFragment("", about.labs);
  let timer = 0;
  const write = () => history.replaceState(null, "", fragmentOf(state));
  // Browsers limit how often the address may change.
  const remember = () => {
    clearTimeout(timer);
    timer = window.setTimeout(write, 250);
  };
  const app = { about, engine, state, remember };
  const explore = new Explore(app);
  /** @type {Record<string, [string, Tab]>} */
  const tabs = {
    explore: ["Explore", explore],
    practice: ["Practice", new Practice(app)],
    adversary: ["Be the adversary", new Duel(app)],
  };
  const main = html("main");
  const note = html("div", { role: "status" });

  const enter = (/** @type {string} */ name) => {
    state.tab = Object.hasOwn(tabs, name) ? name : "explore";
    for (const [i, id] of Object.keys(tabs).entries())
      nav.children[i].setAttribute("aria-current", id === state.tab ? "page" : "false");
    note.replaceChildren();
    main.replaceChildren(note, tabs[state.tab][1].element);
  };
  const open = (/** @type {string} */ name) => {
    enter(name);
    tabs[state.tab][1].open();
  };
  const nav = html(
    "nav",
    { "aria-label": "Parts" },
    ...Object.entries(tabs).map(([id, [name]]) => button(name, () => (open(id), remember()))),
  );
  const follow = () => {
    clearTimeout(timer);
    const link = readFragment(location.hash, about.labs);
    Object.assign(state, link.state);
    explore.wanted = false;
    open(state.tab);
    if (link.problem) note.append(message("warning", link.problem));
  };
  const share = async () => {
    write();
    const copied = await navigator.clipboard?.writeText(location.href).then(
      () => true,
      () => false,
    );
    const files = engine.files.length > 0 ? " A dropped file is not in it, so send that too." : "";
    note.replaceChildren(
      message(
        "good",
        `${copied ? "The link is copied." : "The link is in the address bar."} It holds all that you see here.${files}`,
      ),
    );
  };

  const labs = labMenu(about.labs, (text) => (enter("explore"), explore.load(text)));
  document.body.append(
    html(
      "header",
      { class: "top" },
      html("span", { class: "brand" }, "pagelab"),
      nav,
      labs,
      button("Copy link", share),
      themeButton(),
    ),
    main,
  );
  acceptDrops((file) => (enter("explore"), explore.take(file)));
  addEventListener("hashchange", follow);
  follow();
}

const engine = new Engine();
engine.ask({ want: "about" }).then((about) => {
  if (about.error) document.body.append(html("main", {}, message("error", about.error)));
  else start(engine, about);
});
