import { startsQuery } from "./methods.js";

/** The names of the project's methods that may pass their arguments on to a query, such as `findByEmail`. */
export const WRAPPER_NAME =
  /^(find|count|exists|distinct|update|upsert|replace|remove|delete|create|insert|aggregate)/;

/** A call of a method or a constructor, up to its first argument. */
const CALL = /(?:\.([\w$]+)|\bnew\s+[\w$.]+)\s*(?:<[^()]{0,200}>)?\(\s*/g;
const CALLBACK = /(async\s*)?(function\b|([\w$]+|\([^()]*\))\s*=>)/y;
const WORD = /[\w$]+|[^]/y;
const OBJECT_VARIABLE = /\b(?:const|let|var)\s+([\w$]+)[^=;\n]*=\s*\{/g;

/** False where a file's text shows that it has no query to check. Parsing is most of the work, and most files have none. */
export function mayHoldQueries(text: string): boolean {
  let objects: Set<string | undefined> | undefined;
  for (const { 0: head, 1: name = "new", index } of text.matchAll(CALL)) {
    const matchAt = (pattern: RegExp): string | undefined => {
      pattern.lastIndex = index + head.length;
      return pattern.exec(text)?.[0];
    };
    if (name !== "new" && startsQuery(name)) {
      if (!matchAt(CALLBACK)) return true;
    } else if (name === "sort" || name === "select") {
      if (/["'`{[]/.test(matchAt(WORD) ?? "")) return true;
    } else if (name === "new" || WRAPPER_NAME.test(name)) {
      objects ??= new Set([...text.matchAll(OBJECT_VARIABLE)].map((match) => match[1]));
      if (matchAt(WORD) === "{" || objects.has(matchAt(WORD))) return true;
    }
  }
  return false;
}
