import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build*/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  {
    files: ["tests/**", "bench/**", "web/build.js", "web/package/**"],
    languageOptions: { globals: globals.node },
  },
];
