/** What has been cut from a declaration: the members in its braces, or all that follows an alias's or a function's name. */
export interface Body {
  keyword: "interface" | "class" | "type" | "function";
  text: string;
}

/** A declaration file in which little is left of each declaration but its name. */
interface Skeleton {
  text: string;
  /** By where the declaration ends in that text. */
  bodies: Map<number, Body>;
}

export const COMMENT = /\/\*[^]*?\*\/|\/\/.*/.source;
export const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`/.source;
const COMMENT_OR_STRING = `${COMMENT}|${STRING}`;
const tokens = (...patterns: RegExp[]): RegExp =>
  new RegExp([COMMENT_OR_STRING, ...patterns.map(({ source }) => source)].join("|"), "g");

const NAMED = tokens(
  /\b(interface|class) [\w$]+(?=\s*(?:[<{]|extends\s|implements\s))/,
  /\b(type|function)(?<=(?:\n[ \t]*|[;}]|\bexport |\bdeclare )\w+) [\w$]+(?=\s*[<=(])/,
);
const IN_HEADING = tokens(/=>|[<>{]/);
const IN_BRACES = tokens(/[{}]/);
const IN_STATEMENT = tokens(
  /[{};]|\n\s*(?:export|declare|type|interface|class|abstract|function|const|let|var|namespace|module|enum|import|global)\s/,
);
/** Documentation is most of a declaration file, and no answer of the checker's has any. What else it passes is kept. */
const LEADING_COMMENT = new RegExp(`(?<=\\n[ \\t]*)/\\*[^]*?\\*/|(${COMMENT_OR_STRING})`, "g");
const IMPORT = tokens(/\bimport\s*\([^()]*\)/);

/** What is left in a body's place. */
const STUBS = { interface: "{}", class: "{}", type: " = 0;", function: "();" };
/** A shorter body takes less time to parse than to put off. */
const LEAST_LENGTH = 50;

/** Goes by tokens alone, so whoever parses the skeleton must see that each body belongs to a declaration. */
export function skeletonOf(whole: string): Skeleton {
  const text = whole.replace(LEADING_COMMENT, "$1");
  const bodies = new Map<number, Body>();
  const imports = new Set<string>();
  let [skeleton, copied] = ["", 0];
  NAMED.lastIndex = 0;
  for (let found = NAMED.exec(text); found; found = NAMED.exec(text)) {
    const keyword = (found[1] ?? found[2]) as Body["keyword"] | undefined;
    if (!keyword) continue;
    const start = found[1] ? openingBrace(text, NAMED.lastIndex) : NAMED.lastIndex;
    const end = found[1] ? pastClosingBrace(text, start) : pastSemicolon(text, start);
    // The members of one name in several interfaces are overloads, which keep their order only if all are put off.
    if (end - start < (found[1] ? 0 : LEAST_LENGTH)) continue;
    const body = text.slice(start, end);
    skeleton += text.slice(copied, start) + STUBS[keyword];
    bodies.set(skeleton.length, { keyword, text: body });
    NAMED.lastIndex = copied = end;
    for (const token of inlineImportsIn(body)) imports.add(token);
  }
  // The files that the bodies import are still brought in, with their globals.
  return { text: [skeleton + text.slice(copied), ...imports].join("\n;"), bodies };
}

/** Each `import("…")` in a type. */
export function inlineImportsIn(text: string): string[] {
  return ((text.includes("import") && text.match(IMPORT)) || []).filter((token) => token[0] === "i");
}

/** The first that is not in a list of type parameters or arguments. */
function openingBrace(text: string, from: number): number {
  let depth = 0;
  IN_HEADING.lastIndex = from;
  for (let found = IN_HEADING.exec(text); found; found = IN_HEADING.exec(text)) {
    const token = found[0];
    if (token === "{" && depth === 0) return found.index;
    depth += token === "<" ? 1 : token === ">" ? -1 : 0;
  }
  return text.length;
}

/** -1 where there is none. */
function pastClosingBrace(text: string, from: number): number {
  let depth = 0;
  IN_BRACES.lastIndex = from;
  for (let found = IN_BRACES.exec(text); found; found = IN_BRACES.exec(text)) {
    if (found[0] === "{") depth++;
    else if (found[0] === "}" && --depth === 0) return IN_BRACES.lastIndex;
  }
  return -1;
}

/** -1 where the statement ends without one. */
function pastSemicolon(text: string, from: number): number {
  let depth = 0;
  IN_STATEMENT.lastIndex = from;
  for (let found = IN_STATEMENT.exec(text); found && depth >= 0; found = IN_STATEMENT.exec(text)) {
    const token = found[0];
    if (depth === 0 && token === ";") return IN_STATEMENT.lastIndex;
    if (depth === 0 && token[0] === "\n") break;
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
  }
  return -1;
}
