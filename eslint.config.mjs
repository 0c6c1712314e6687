import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const STAGES = [
  "diagnostics",
  "files",
  "memo",
  "config",
  "project",
  "model",
  "dts",
  "aggregation",
  "names",
  "evaluate",
  "mongoose",
  "calls",
  "signatures",
  "checks",
  "lint",
  "emit",
  "validators",
  "format",
  "pipeline",
  "cache",
  "adopt",
  "scaffold",
  "cli",
  "eslint",
];

const REQUIRE = "CallExpression[callee.name='require']";

/** Ways to load a module that neither the rule on stages nor the bundler can follow. */
const UNCHECKED_LOADS = [
  { selector: `${REQUIRE}[arguments.0.type!='Literal']`, message: "Give require() a string literal." },
  {
    selector: "ImportExpression:not([source.value=/^[^.]/])",
    message:
      "Load a module lazily with require(): code that starts from stored bytecode cannot call import().",
  },
];

/** A stage loads only the stages before it, and only through their index, whether by `import` or by `require`. */
function direction(stage, position) {
  const others = STAGES.filter((name) => name !== stage).join("|");
  const later = STAGES.slice(position + 1).join("|");
  const patterns = [
    { regex: `^(\\.\\./)+(${others})/(?!index\\.js$)`, message: "Import another stage through its index." },
    ...(later ? [{ regex: `^(\\.\\./)+(${later})/`, message: "Import only from earlier stages." }] : []),
  ];
  const required = patterns.map(({ regex, message }) => ({
    // A selector's pattern cannot hold a plain slash.
    selector: `${REQUIRE} > Literal[value=/${regex.replaceAll("/", "\\x2f")}/]`,
    message,
  }));
  return {
    files: [`src/${stage}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": ["error", ...required, ...UNCHECKED_LOADS],
    },
  };
}

export default tseslint.config(
  { ignores: ["dist", "**/mongoose.gen.*"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/**"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
      "@typescript-eslint/no-floating-promises": "error",
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  ...STAGES.map(direction),
  { files: ["bin/**", "**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    // Fixtures are written the way users write, and their type assertions are bare expressions.
    files: ["test-fixtures/**"],
    rules: {
      "@typescript-eslint/ban-ts-comment": "off",
      "@typescript-eslint/no-empty-object-type": "off",
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-require-imports": "off",
      "@typescript-eslint/no-unused-expressions": "off",
      "@typescript-eslint/no-unused-vars": "off",
    },
  },
);
