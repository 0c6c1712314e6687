import { libraryText } from "../../../names/index.js";
import { libraryNames } from "./internals.js";

export const MAIN_LIBRARY = "lib.esnext.d.ts";

const REFERENCE = /^\/\/\/ <reference (?:lib="(.+)")?.*\n/gm;

const INDEXABLE = /\binterface \w+(?:<T>)? extends RelativeIndexable<\w+> \{\}/g;

let joined: { parts: Set<string>; text: string } | undefined;

/**
 * The text of a lib file. The scripts that the main one leads to are joined in it, and are then empty themselves: the
 * checker reads the members of an interface that several files declare, as they do `Array`, before it needs them.
 */
export function standardLibrary(name: string): string | undefined {
  joined ??= join();
  return name === MAIN_LIBRARY ? joined.text : joined.parts.has(name) ? "" : libraryText(name);
}

/** Node's declarations give `at` to every kind of array, for older libs. To merge each, the checker would parse it. */
export function withoutPolyfills(file: string, text: string): string {
  return file.includes("/@types/node/") ? text.replace(INDEXABLE, "") : text;
}

function join(): { parts: Set<string>; text: string } {
  const fileOf = (name: string): string => `lib.${name}.d.ts`;
  const reached = new Set([MAIN_LIBRARY]);
  for (const file of reached)
    for (const [, name] of libraryText(file)!.matchAll(REFERENCE)) if (name) reached.add(fileOf(name));
  const names = libraryNames().filter((name) => reached.has(fileOf(name)));
  const modules = names.filter((name) => /^export ?\{\}/m.test(libraryText(fileOf(name))!));
  const parts = names.filter((name) => !modules.includes(name)).map(fileOf);
  const text = [
    ...modules.map((name) => `/// <reference lib="${name}" />`),
    ...parts.map((file) => libraryText(file)!.replace(REFERENCE, "")),
  ].join("\n");
  return { parts: new Set(parts), text };
}
