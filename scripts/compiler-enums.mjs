// Puts numbers in the place of the compiler's enum members, as tsc does for a const enum. A `switch` over kinds then
// looks up no property for each case, and the command need not build the enums as it starts.
import { readFileSync } from "node:fs";
import { ts } from "@ts-morph/common";
import { transformSync } from "esbuild";

/** `const Kind = ts.SyntaxKind;`, `const { SyntaxKind } = ts;` or `const { TypeFlags: Flags } = ts;`. */
const ALIAS = /^const (?:(\w+) = ts\.([A-Z]\w+)|\{ ([A-Z]\w+)(?:: (\w+))? \} = ts);$/gm;
const MEMBER = /(?<![\w$.])((?:ts\.)?\w+)\.([A-Z]\w*)\b/g;
const DESTRUCTURED = /\{([\w\s,]+)\} = (ts\.[A-Z]\w+);/g;

const tsconfigRaw = readFileSync(new URL("../tsconfig.json", import.meta.url), "utf8");
const scripts = new Map();

/** A source file of the command, as JavaScript. */
export function scriptOf(path) {
  if (!scripts.has(path)) {
    const { code } = transformSync(readFileSync(path, "utf8"), { loader: "ts", tsconfigRaw });
    scripts.set(path, withNumbers(code));
  }
  return scripts.get(path);
}

function withNumbers(code) {
  const aliases = new Map(
    [...code.matchAll(ALIAS)].map(([, alias, name, key, renamed]) => [alias ?? renamed ?? key, name ?? key]),
  );
  function numberOf(owner, member) {
    const value = ts[owner.startsWith("ts.") ? owner.slice(3) : aliases.get(owner)]?.[member];
    return typeof value === "number" ? `(${value})` : `${owner}.${member}`;
  }
  const inlined = code
    .replace(MEMBER, (_, owner, member) => numberOf(owner, member))
    .replace(
      DESTRUCTURED,
      (_, list, owner) => `${list.match(/\w+/g).map((member) => `${member} = ${numberOf(owner, member)}`)};`,
    );
  return inlined.replace(ALIAS, (statement, alias, _, key, renamed) => {
    const isUsed = new RegExp(`\\b${alias ?? renamed ?? key}\\b`).test(inlined.replace(statement, ""));
    return isUsed ? statement : "";
  });
}
