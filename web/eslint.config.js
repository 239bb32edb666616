import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["site", "site.draft"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["tests/*", "build/*"], languageOptions: { globals: globals.node } },
];
