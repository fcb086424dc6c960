import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, privateScope: "readonly" } }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  // We support Safari 16.4, on iPhones too. tsconfig.json holds the language to ES2023, but lets any part of the DOM through.
  {
    rules: {
      "no-restricted-properties": [
        "error",
        { property: "requestFullscreen", message: "An iPhone lacks it. Use views/full_screen.js." },
        ...["checkVisibility", "showPopover", "togglePopover", "setHTMLUnsafe", "startViewTransition", "currentCSSZoom"].map(
          (property) => ({ property, message: "Safari 16.4 lacks it." }),
        ),
        { object: "AbortSignal", property: "any", message: "Safari 16.4 lacks it." },
      ],
      "no-restricted-globals": ["error", { name: "requestIdleCallback", message: "Safari lacks it." }],
    },
  },
];
