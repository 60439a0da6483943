// Makes the page and the npm package in build/web/, from the engine that scripts/web has compiled.
import { buildSync, transformSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const OUT = "build/web";
const MOST_PAGE_BYTES = 12e6;
const PYTHON = "pyodide";
const STYLES = [
  "views/style.css",
  "playground/playground.css",
  "playground/learn/learn.css",
  "playground/present.css",
];

const read = (/** @type {string} */ path) => readFileSync(path, "utf8");

/** Neither of these may stand in a script element. */
const forScript = (/** @type {string} */ text) =>
  text.replaceAll("<!--", "<\\!--").replaceAll("</script", "<\\/script");

/** @param {string} name Pyodide's package lacks its licence. */
function licenceOf(name) {
  if (name === PYTHON) return read("web/python/NOTICE");

  const files = readdirSync(`node_modules/${name}`);
  return read(`node_modules/${name}/${files.find((file) => /^licen[cs]e/i.test(file))}`);
}

/** @param {string | Buffer} bytes */
const packed = (bytes) => gzipSync(bytes, { level: 9 }).toString("base64");

/**
 * The script, and the notices of the npm packages that went into it.
 * @param {string} entry
 */
function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    metafile: true,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: "es2022",
    legalComments: "inline",
    alias: { "engine-page": `./${OUT}/engine/engine_page.mjs` },
    loader: { ".py": "text" },
    // These loaders also serve Node, and look for their binaries beside themselves.
    // Pyodide tries importScripts, which the page forbids, to learn what kind of worker it is in.
    define: {
      process: "undefined",
      "import.meta.url": "location.href",
      "globalThis.importScripts": "undefined",
    },
    external: ["fs", "module", "path", "url", "ws", "node:*"],
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => path.match(/(?<=^node_modules\/)(?:@[^/]+\/)?[^/]+/) ?? [],
  );
  const notices = [...new Set(packages)].map((name) => `\n== ${name}\n\n${licenceOf(name)}`);
  return { script: forScript(outputFiles[0].text), notices: notices.join("") };
}

function writePage() {
  const main = bundle("web/playground/main.js");
  const worker = bundle("web/playground/workers/engine_worker.js");
  const python = bundle("web/playground/workers/python_worker.js");
  /** @type {Record<string, string>} */
  const parts = {
    STYLE: transformSync(STYLES.map((path) => read(`web/${path}`)).join(""), {
      loader: "css",
      minify: true,
    }).code,
    ENGINE: packed(readFileSync(`${OUT}/engine/engine_page.wasm`)),
    PYTHON_WORKER: packed(python.script),
    PYTHON_BINARY: packed(readFileSync(`node_modules/${PYTHON}/pyodide.asm.wasm`)),
    PYTHON_LIBRARY: packed(readFileSync(`node_modules/${PYTHON}/python_stdlib.zip`)),
    WORKER: worker.script,
    SCRIPT: main.script,
    NOTICES: forScript(
      read("LICENSE") + read(`${OUT}/engine/notices.txt`) + main.notices + python.notices,
    ),
  };
  const page = read("web/playground/page.html").replace(
    /\/\*([A-Z_]+)\*\//g,
    (_, name) => parts[name],
  );
  const size = Buffer.byteLength(page);
  if (size > MOST_PAGE_BYTES)
    throw new Error(`the page has ${size} bytes, of ${MOST_PAGE_BYTES} allowed`);
  writeFileSync(`${OUT}/pagelab.html`, page);
  console.log(`${OUT}/pagelab.html: ${(size / 1e6).toFixed(2)} MB`);
}

function writePackage() {
  const folder = `${OUT}/package`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const file of ["engine.js", "index.js", "index.d.ts", "pagelab.js"])
    cpSync(`web/package/${file}`, `${folder}/${file}`);
  for (const file of ["engine_node.mjs", "engine_node.wasm", "notices.txt"])
    cpSync(`${OUT}/engine/${file}`, `${folder}/${file}`);
  // The package lacks the rest of the manual, so a link into it keeps only its words.
  const readme = read("docs/browser.md").replace(/\[([^\]]+)\]\((?!https?:|#)[^)]*\)/g, "$1");
  writeFileSync(`${folder}/README.md`, readme);
  cpSync("LICENSE", `${folder}/LICENSE`);
  const [, version, description] =
    read("CMakeLists.txt").match(/pagelab VERSION (\S+) DESCRIPTION "(.*?)"/) ?? [];
  const manifest = {
    name: "pagelab",
    version,
    description,
    license: "MIT",
    type: "module",
    engines: { node: ">=20" },
    bin: { pagelab: "pagelab.js" },
    types: "index.d.ts",
    exports: {
      ".": { types: "./index.d.ts", default: "./index.js" },
      "./package.json": "./package.json",
    },
  };
  writeFileSync(`${folder}/package.json`, JSON.stringify(manifest, null, 2));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", ".."], { cwd: folder });
  console.log(`${OUT}/pagelab-${version}.tgz`);
}

writePage();
writePackage();
