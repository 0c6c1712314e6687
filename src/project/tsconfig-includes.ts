import type { ts } from "@ts-morph/common";
import { absolutePath, libraries } from "../files/index.js";

/** A tsconfig's `files`, `include` and `exclude`, as data that can be stored. */
export interface Coverage {
  listed: Set<string>;
  included: RegExp[];
  excluded: RegExp[];
}

/** Whether a tsconfig takes in a file. */
export function includes({ coverage }: { coverage: Coverage }, file: string): boolean {
  const matches = (pattern: RegExp): boolean => pattern.test(file);
  return coverage.listed.has(file) || (coverage.included.some(matches) && !coverage.excluded.some(matches));
}

export function coverageOf(directory: string, { raw, options }: ts.ParsedCommandLine): Coverage {
  const { files, include, exclude } = raw as Record<string, unknown>;
  const paths = (list: unknown): string[] =>
    (Array.isArray(list) ? list : [])
      .filter((each): each is string => typeof each === "string")
      .map((each) => absolutePath(directory, each.replace("${configDir}", directory)));
  const patterns = (list: unknown, dot: boolean): RegExp[] =>
    paths(list)
      // tsc knows only `*`, `?` and `**`: brackets and braces are part of a name.
      .map((path) => path.replace(/[()[\]{}!+@|]/g, "\\$&"))
      .flatMap((glob) => [glob, `${glob}/**`])
      .map((glob) => libraries.picomatch().makeRe(glob, { dot }));
  return {
    listed: new Set(paths(files)),
    included: patterns(include ?? (files ? [] : ["."]), false),
    excluded: patterns(exclude ?? [options.outDir, options.declarationDir], true),
  };
}
