import type { ESLint, Linter } from "eslint";
import { queries } from "./rule.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the manifest is outside the compiler's root
const { name, version } = require("../../package.json") as { name: string; version: string };

const recommended: Linter.Config = { name: "mtgen/recommended", rules: { "mtgen/queries": "warn" } };

const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  meta: { name, version },
  rules: { queries },
  configs: { recommended },
};
recommended.plugins = { mtgen: plugin };

export = plugin;
