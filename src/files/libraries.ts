/* eslint-disable @typescript-eslint/no-require-imports */

/** Libraries that are loaded at first use. A cached run has only a few dozen milliseconds, and needs none. */
export const libraries = {
  colors: () => require("picocolors") as typeof import("picocolors"),
  diff: () => require("diff") as typeof import("diff"),
  ignore: () => require("ignore") as typeof import("ignore"),
  jsonc: () => require("jsonc-parser") as typeof import("jsonc-parser"),
  picomatch: () => require("picomatch") as typeof import("picomatch"),
  prettier: () => formatTypeScript,
  writeFileAtomic: () => require("write-file-atomic") as typeof import("write-file-atomic"),
  yaml: () => require("yaml") as typeof import("yaml"),
  childProcess: () => require("node:child_process") as typeof import("node:child_process"),
  workerThreads: () => require("node:worker_threads") as typeof import("node:worker_threads"),
  crypto: () => require("node:crypto") as typeof import("node:crypto"),
};

/** The standalone build of Prettier cannot load a config or a plugin, so none of the user's code can run. */
function formatTypeScript(text: string, options: object): Promise<string> {
  const { format } = require("prettier/standalone") as typeof import("prettier/standalone");
  const plugins = [require("prettier/plugins/typescript"), require("prettier/plugins/estree")] as object[];
  return format(text, { ...options, parser: "typescript", plugins });
}
