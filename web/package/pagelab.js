#!/usr/bin/env node
// The pagelab command.
import { isatty } from "node:tty";
import { startEngine } from "./engine.js";

const columns = isatty(1) ? { COLUMNS: String(process.stdout.columns) } : {};
const engine = await startEngine({ ...process.env, ...columns });
process.exitCode = engine.callMain(process.argv.slice(2));
