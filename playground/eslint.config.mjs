import js from "@eslint/js";
import typescript from "typescript-eslint";

const MARKUP = "Text from a program or a link is never markup: build elements instead.";

export default typescript.config({
  files: ["src/**/*.ts"],
  extends: [js.configs.recommended, typescript.configs.recommended],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    eqeqeq: "error",
    "no-eval": "error",
    "@typescript-eslint/no-floating-promises": "error",
    "no-restricted-properties": [
      "error",
      { property: "innerHTML", message: MARKUP },
      { property: "outerHTML", message: MARKUP },
      { property: "insertAdjacentHTML", message: MARKUP },
    ],
  },
});
