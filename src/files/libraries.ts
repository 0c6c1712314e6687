/* eslint-disable @typescript-eslint/no-require-imports */

/** Libraries that are loaded at first use. A cached run has only a few dozen milliseconds, and needs none. */
export const libraries = {
  colors: () => require("picocolors") as typeof import("picocolors"),
  diff: () => require("diff") as typeof import("diff"),
  ignore: () => require("ignore") as typeof import("ignore"),
  jsonc: () => require("jsonc-parser") as typeof import("jsonc-parser"),
  picomatch: () => require("picomatch") as typeof import("picomatch"),
  prettier: () => format,
  writeFileAtomic: () => require("write-file-atomic") as typeof import("write-file-atomic"),
  yaml: () => require("yaml") as typeof import("yaml"),
  childProcess: () => require("node:child_process") as typeof import("node:child_process"),
  workerThreads: () => require("node:worker_threads") as typeof import("node:worker_threads"),
  crypto: () => require("node:crypto") as typeof import("node:crypto"),
};

/** The standalone build of Prettier cannot load a config or a plugin, so none of the user's code can run. */
function format(text: string, options: Record<string, unknown>): Promise<string> {
  const prettier = require("prettier/standalone") as typeof import("prettier/standalone");
  const parser = options.parser === "json" ? "json" : "typescript";
  const parsers =
    parser === "json" ? require("prettier/plugins/babel") : require("prettier/plugins/typescript");
  return prettier.format(text, {
    ...options,
    parser,
    plugins: [parsers, require("prettier/plugins/estree")],
  });
}
