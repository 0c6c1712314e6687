import type { Ignore } from "ignore";
import type { Files } from "./files.js";
import { libraries } from "./libraries.js";
import { ancestorsOf } from "./paths.js";

/** The ignore files in force in a folder, innermost first. */
export type IgnoreRules = readonly { directory: string; patterns: Ignore }[];

export function withIgnoreFile(rules: IgnoreRules, directory: string, text: string | undefined): IgnoreRules {
  if (!text) return rules;
  const patterns = libraries.ignore()({ ignorecase: false, allowRelativePaths: true }).add(text);
  return [{ directory, patterns }, ...rules];
}

/** A folder's path ends in a slash. */
export function isIgnored(rules: IgnoreRules, path: string): boolean {
  for (const { directory, patterns } of rules) {
    const { ignored, unignored } = patterns.test(path.slice(directory.length).replace(/^\//, ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules that a folder inherits. Those that ignore the folder itself are dropped, since it was asked for. */
export function inheritedRules(files: Files, folder: string, root: string): IgnoreRules {
  const ancestors = ancestorsOf(folder);
  const repository = ancestors.find((directory) => files.kind(`${directory}/.git`));
  let rules = repository ? withIgnoreFile([], repository, files.read(`${repository}/.git/info/exclude`)) : [];
  for (const directory of ancestors.slice(1, ancestors.indexOf(repository ?? root) + 1).reverse()) {
    rules = withIgnoreFile(rules, directory, files.read(`${directory}/.gitignore`));
  }
  return isIgnored(rules, `${folder}/`) ? [] : rules;
}
