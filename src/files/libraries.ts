/* eslint-disable @typescript-eslint/no-require-imports */

/** Libraries that are loaded at first use. A cached run has only a few dozen milliseconds, and needs none. */
export const libraries = {
  colors: () => require("picocolors") as typeof import("picocolors"),
  diff: () => require("diff") as typeof import("diff"),
  fastGlob: () => require("fast-glob") as typeof import("fast-glob"),
  ini: () => require("ini") as typeof import("ini"),
  ignore: () => require("ignore") as typeof import("ignore"),
  jsonc: () => require("jsonc-parser") as typeof import("jsonc-parser"),
  picomatch: () => require("picomatch") as typeof import("picomatch"),
  prettier: () => format,
  prettierConfig: () =>
    require("prettier") as Pick<typeof import("prettier"), "resolveConfig" | "resolveConfigFile">,
  writeFileAtomic: () => require("write-file-atomic") as typeof import("write-file-atomic"),
  yaml: () => require("yaml") as typeof import("yaml"),
  childProcess: () => require("node:child_process") as typeof import("node:child_process"),
  workerThreads: () => require("node:worker_threads") as typeof import("node:worker_threads"),
  crypto: () => require("node:crypto") as typeof import("node:crypto"),
};

type Parser = "typescript" | "babel-ts" | "json";

/** The standalone build of Prettier cannot load a config or a plugin, so none of the user's code can run. */
function format(
  text: string,
  options: Record<string, unknown>,
  parser = (options.parser ?? "typescript") as Parser,
): Promise<string> {
  const prettier = require("prettier/standalone") as typeof import("prettier/standalone");
  const parsers =
    parser === "typescript" ? require("prettier/plugins/typescript") : require("prettier/plugins/babel");
  return prettier.format(text, {
    ...options,
    parser,
    plugins: [parsers, require("prettier/plugins/estree")],
  });
}
