import { Tokens } from "./tokens.js";

/** A declaration file in which each declaration has a stub for its body. It is made without parsing the file. */
export interface Skeleton {
  whole: string;
  text: string;
  /** The members of an interface or class, or all that follows an alias's or function's name, by the stub's end. */
  bodies: Map<number, string>;
  /** Every module that the file imports, also from inside a body. */
  specifiers: string[];
  /** The name of each `declare module "…"`. */
  ambientModules: string[];
  /** Whether only an import can reach what the file declares: it has no globals and augments no module. */
  isSelfContained: boolean;
}

const MEMBERS = { afterName: ["<", "{", "extends", "implements"], skip: skipMembers, stub: "{}" };

/** By a declaration's keyword: what may follow its name, how to pass over its body, and what to leave in its place. */
const CUTS = new Map([
  ["interface", MEMBERS],
  ["class", MEMBERS],
  ["type", { afterName: ["<", "="], skip: skipToSemicolon, stub: " = 0;" }],
  ["function", { afterName: ["<", "("], skip: skipToSemicolon, stub: "();" }],
]);

/** In a declaration file, every statement starts with one of these. */
const STATEMENT_STARTS = new Set(
  `import export declare abstract async type interface class enum function const let var using namespace module
  global`.split(/\s+/),
);

/** Shorter text is parsed faster than it is cut out. */
const LEAST_LENGTH = 50;

export function skeletonOf(whole: string): Skeleton {
  const tokens = new Tokens(whole);
  const bodies = new Map<number, string>();
  const ambientModules: string[] = [];
  const topLevel: string[] = [];
  let [text, copied, isModule, reachesOut] = ["", 0, false, false];
  function replace(start: number, end: number, stub: string): void {
    text += whole.slice(copied, start) + stub;
    copied = end;
  }
  for (let keyword = ""; tokens.next(); keyword = tokens.previous) {
    // Doc comments are most of a declaration file, and no inferred type has any. The first may be references.
    if (tokens.start - tokens.fullStart > LEAST_LENGTH && tokens.fullStart > 0 && tokens.startsLine)
      replace(tokens.fullStart, tokens.start, "\n");
    const cut = CUTS.get(keyword);
    const start = cut?.afterName.includes(tokens.token) && !tokens.startsLine ? cut.skip(tokens) : undefined;
    if (cut && start !== undefined) {
      replace(start, tokens.end, cut.stub);
      bodies.set(text.length, whole.slice(start, tokens.end));
    }
    const { token, previous, depth, string } = tokens;
    if (depth === 0) {
      topLevel.push(string === undefined ? token : '""');
      isModule ||= token === "export" || (!!string && (previous === "from" || previous === "import"));
    }
    if (previous === "module" && string !== undefined) {
      ambientModules.push(string);
      reachesOut ||= depth > 0 || string.includes("*");
    }
    reachesOut ||= (previous === "global" && token === "{") || (previous === "as" && token === "namespace");
  }
  return {
    whole,
    text: text + whole.slice(copied),
    bodies,
    specifiers: [...tokens.specifiers],
    ambientModules,
    isSelfContained: !reachesOut && (isModule ? ambientModules.length === 0 : onlyDeclaresModules(topLevel)),
  };
}

/** Moves to the closing brace of an interface or class, and gives the position of the opening one. */
function skipMembers(tokens: Tokens): number | undefined {
  let angles = 0;
  while (angles > 0 || tokens.token !== "{") {
    angles += tokens.token === "<" ? 1 : tokens.token === ">" ? -1 : 0;
    if (!tokens.next()) return undefined;
  }
  const { start, depth } = tokens;
  tokens.closeTo(depth - 1);
  return start;
}

/**
 * Moves to the semicolon of an alias or function, and gives the position after its name. That semicolon is optional,
 * so it gives up at the end of the block, and at any line that could be the next statement. Inside parentheses
 * such a line is a parameter, as in `type: "rsa",`.
 */
function skipToSemicolon(tokens: Tokens): number | undefined {
  const { depth, fullStart } = tokens;
  let parentheses = tokens.token === "(" ? 1 : 0;
  while (tokens.next() && tokens.depth >= depth) {
    tokens.closeTo(depth);
    parentheses += tokens.token === "(" ? 1 : tokens.token === ")" ? -1 : 0;
    if (tokens.token === ";") return tokens.end - fullStart < LEAST_LENGTH ? undefined : fullStart;
    if (parentheses === 0 && STATEMENT_STARTS.has(tokens.token) && tokens.startsLine) break;
  }
  return undefined;
}

/** Whether the tokens outside all braces are those of `declare module "…" {…}` blocks, and no others. */
function onlyDeclaresModules(topLevel: string[]): boolean {
  const statements = topLevel.filter((token) => token !== ";").join(" ");
  return statements.replaceAll('declare module "" }', "").trim() === "";
}

/** The text of a module that does nothing but make a program load these others. */
export function moduleImporting(specifiers: readonly string[]): string {
  return [...specifiers.map((specifier) => `import ${JSON.stringify(specifier)};`), "export {};"].join("\n");
}
