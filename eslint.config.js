import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results", "**/node_modules", "**/target"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  { files: ["static/js/**"], languageOptions: { globals: globals.browser } },
  { files: ["static/offline/**"], languageOptions: { globals: globals.serviceworker } },
  { files: ["*.js", "scripts/**"], languageOptions: { globals: globals.node } },
  {
    files: ["tests/**", "bench/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser, Petitpas: "readonly" } },
  },
];
