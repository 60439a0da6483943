// Starts the engine, and then the page.
import { markOverflows } from "#views/overflow.js";
import { html } from "htm/preact";
import { render } from "preact";
import { App } from "./app.js";
import { Engine } from "./engine.js";
import { Diagnostics } from "./parts/diagnostics.js";

async function start() {
  const engine = new Engine();
  const about = await engine.ask({ want: "about" });

  const page = about.error
    ? html`<main><${Diagnostics} reply=${about} /></main>`
    : html`<${App} engine=${engine} about=${about} />`;
  markOverflows();
  render(page, document.body.appendChild(document.createElement("div")));
}

start();
