import picomatch from "picomatch";
import { absolutePath, parentOf } from "../files/index.js";
import type { Tsconfig } from "./tsconfig-file.js";

const matchers = new WeakMap<Tsconfig, (file: string) => boolean>();

/** Whether a tsconfig's `files`, `include` and `exclude` take in a file. */
export function includes(config: Tsconfig, file: string): boolean {
  let matches = matchers.get(config);
  if (!matches) matchers.set(config, (matches = matcherOf(config)));
  return matches(file);
}

function matcherOf({ path, raw, options }: Tsconfig): (file: string) => boolean {
  const directory = parentOf(path);
  const patterns = (list: unknown): string[] =>
    (Array.isArray(list) ? list : [])
      .filter((each): each is string => typeof each === "string")
      .map((each) => absolutePath(directory, each.replace("${configDir}", directory)));
  const anyOf = (list: unknown, dot: boolean): ((file: string) => boolean) => {
    // tsc knows only `*`, `?` and `**`: brackets and braces are part of a name.
    const globs = patterns(list).map((pattern) => pattern.replace(/[()[\]{}!+@|]/g, "\\$&"));
    return picomatch(
      globs.flatMap((glob) => [glob, `${glob}/**`]),
      { dot },
    );
  };
  const listed = new Set(patterns(raw.files));
  const isIncluded = anyOf(raw.include ?? (raw.files ? [] : ["."]), false);
  const isExcluded = anyOf(raw.exclude ?? [options.outDir, options.declarationDir], true);
  return (file) => listed.has(file) || (isIncluded(file) && !isExcluded(file));
}
