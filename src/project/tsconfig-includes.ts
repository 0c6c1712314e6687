import { posix } from "node:path";
import picomatch from "picomatch";
import { parentOf, withSlashes } from "../files/index.js";
import type { Tsconfig } from "./tsconfig.js";

/** Whether a tsconfig's `files`, `include` and `exclude` take in a file. */
export function includes({ path, raw, options }: Tsconfig, file: string): boolean {
  const directory = parentOf(path);
  const patterns = (list: unknown): string[] =>
    (Array.isArray(list) ? list : [])
      .filter((each): each is string => typeof each === "string")
      .map((each) => posix.resolve(directory, withSlashes(each).replace("${configDir}", directory)));
  const matches = (pattern: string, dot: boolean): boolean => {
    // tsc knows only `*`, `?` and `**`: brackets and braces are part of a name.
    const glob = pattern.replace(/[()[\]{}!+@|]/g, "\\$&");
    return picomatch([glob, `${glob}/**`], { dot })(file);
  };
  if (patterns(raw.files).includes(file)) return true;
  const included = patterns(raw.include ?? (raw.files ? [] : ["."]));
  const excluded = patterns(raw.exclude ?? [options.outDir, options.declarationDir]);
  return included.some((each) => matches(each, false)) && !excluded.some((each) => matches(each, true));
}
