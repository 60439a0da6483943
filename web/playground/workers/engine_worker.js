// The worker that does all but run the reader's Python.
import { listen, serve, startEngine } from "./serve.js";

listen(
  ({ module }) => startEngine(module),
  (engine, { request, files }) => serve(engine, request, files),
);
