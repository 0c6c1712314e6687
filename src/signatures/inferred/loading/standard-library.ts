import { libraryText } from "../../../names/index.js";
import { libraryNames } from "./internals.js";

export const MAIN_LIBRARY = "lib.esnext.d.ts";

/** The libs that are modules, which cannot be joined to the scripts. */
const MODULES = ["es2025.iterator"];

const POLYFILL = /\binterface \w+(?:<T>)? extends RelativeIndexable<\w+> \{\}/g;

let joined: { parts: Set<string>; text: string } | undefined;

/**
 * The text of a lib file. The main file includes the scripts that it references, which are then empty. Otherwise the
 * checker would merge interfaces such as `Array` across files at its start, and that parses their members.
 */
export function standardLibrary(name: string): string | undefined {
  joined ??= join();
  return name === MAIN_LIBRARY ? joined.text : joined.parts.has(name) ? "" : libraryText(name);
}

/** Node's declarations add `at` to every kind of array, for older libs. To merge each, the checker would parse it. */
export function withoutPolyfills(file: string, text: string): string {
  return file.includes("/@types/node/") ? text.replace(POLYFILL, "") : text;
}

function join(): { parts: Set<string>; text: string } {
  const fileOf = (name: string): string => `lib.${name}.d.ts`;
  // "es6" is a second name for es2015. The libs of the DOM and of other hosts are left out.
  const isLanguage = (name: string): boolean => name !== "es6" && /^(es|decorators)/.test(name);
  const names = libraryNames().filter((name) => isLanguage(name) && libraryText(fileOf(name)) !== undefined);
  const modules = names.filter((name) => MODULES.includes(name));
  const parts = names.filter((name) => !modules.includes(name)).map(fileOf);
  const text = [
    ...modules.map((name) => `/// <reference lib="${name}" />`),
    // The references in the parts have no effect after a first statement.
    ";",
    ...parts.map(libraryText),
  ].join("\n");
  return { parts: new Set(parts), text };
}
