import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      // What a reader types, and what comes back, stays text.
      "no-eval": "error",
      "no-new-func": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "runPython"].map((property) => ({
          property,
        })),
      ],
    },
  },
  {
    files: ["static/**/*.js", "tryit/page.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, katex: "readonly" } },
  },
  { files: ["tryit/worker.js"], languageOptions: { globals: globals.worker } },
];
