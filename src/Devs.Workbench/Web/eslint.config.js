import js from "@eslint/js";
import hooks from "eslint-plugin-react-hooks";
import typescript from "typescript-eslint";

export default [
  { ignores: ["dist"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  hooks.configs["recommended-latest"],
  {
    rules: {
      // Names and values are the user's text, and must never become markup.
      "no-restricted-syntax": [
        "error",
        { selector: "JSXAttribute[name.name='dangerouslySetInnerHTML']", message: "Render text, not markup." },
        { selector: "MemberExpression[property.name='innerHTML']", message: "Render text, not markup." },
      ],
    },
  },
];
