import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv", "build", "dist", "spanner-notebooks"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, privateScope: "readonly" } }, rules: { eqeqeq: "error", "prefer-const": "error" } },
];
