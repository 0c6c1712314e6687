import { libraries } from "../files/index.js";

interface IniEntry {
  section: string;
  /** Undefined for a line that is neither a section, a comment nor `key = value`. */
  key: string | undefined;
  value: string;
  line: number;
}

/** Goes line by line, since ini tells no positions, and montype pairs repeated keys by their order. */
export function parseIni(text: string): IniEntry[] {
  const entries: IniEntry[] = [];
  let section = "";
  for (const [index, written] of text.split("\n").entries()) {
    const line = inStrictDialect(written.trim());
    for (const [name, value] of Object.entries<unknown>(libraries.ini().parse(line))) {
      if (/^\[.*\]$/.test(line)) section = name;
      else
        entries.push({
          section,
          key: line.includes("=") ? name : undefined,
          value: String(value),
          line: index + 1,
        });
    }
  }
  return entries;
}

/**
 * montype's values are TypeScript, and it takes `key: value` too. Unless they are quoted, ini would cut
 * `{ a: string; b: number }` at the semicolon and `./money#Money` at the hash, and take `'a' | 'b'` for one string.
 */
function inStrictDialect(line: string): string {
  const heading = /^(\[.*?\])\s*([;#].*)?$/.exec(line)?.[1];
  const [, key, rest = ""] = /^([^;#=:][^=:]*)[=:](.*)$/.exec(line) ?? [];
  if (heading || !key) return heading ?? line;
  // A `;` or `#` starts a comment after a space, unless it is inside a type's quotes or braces.
  const value = rest.trim().replace(/("(?:\\"|[^"])*"|'[^']*'|\{.*\})|\s+[;#].*/g, "$1");
  const [, doubleQuoted, singleQuoted] = /^(?:("(?:\\"|[^"])+")|'([^']+)');?$/.exec(value) ?? [];
  // A backslash that escapes no quote is part of a Windows path.
  return `${key}=${doubleQuoted?.replace(/\\(?!".)/g, "\\\\") ?? JSON.stringify(singleQuoted ?? value)}`;
}
