import type { Dialect } from "./dialect.js";
import type { Statement } from "./statements.js";

export interface Token {
  kind: "word" | "quoted" | "string" | "number" | "symbol" | "(" | "[";
  /** Without quotes and escapes. */
  text: string;
  start: number;
  end: number;
  /** What stands between the brackets. */
  inner: Token[];
}

const [PLAIN, ESCAPING] = ["[^']*(?:''[^']*)*", "[^'\\\\]*(?:(?:''|\\\\[^])[^'\\\\]*)*"];
const ESCAPES: Record<string, string> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

/** Its groups have no names, which would cost an object for each value in a dump's rows. */
function patternFor(dialect: Dialect): RegExp {
  const isMysql = dialect === "mysql";
  const alternatives = [
    // Supabase's dashboard cuts a check's NOT VALID short, and adds a bracket that nothing opened.
    `(\\s+|NOT VALI\\)|--.*|/\\*[^]*?\\*/${isMysql ? "|#.*" : ""})`,
    "b'([01]+)'",
    // In a statement that was cut, the last string may have no end. Its `\'` must not be taken for one.
    `(?:${isMysql ? "N|_\\w+|" : "E"})'(${ESCAPING})(?:'|\\\\?$)`,
    `N?'(${PLAIN})'`,
    "(\\$\\w*\\$)([^]*?)\\5",
    `("(?:[^"]|"")*"|\`(?:[^\`]|\`\`)*\`${dialect === "sqlite" ? "|\\[[^\\]]*\\]" : ""})`,
    "((?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?(?![\\w$]))",
    "((?!\\$)(?:[\\w$]|[^\\s\\0-\\x7f])+)",
    "::|[<>!=]=|<>|[^]",
  ];
  return new RegExp(alternatives.join("|"), "yi");
}

const PATTERNS = {
  mysql: patternFor("mysql"),
  postgresql: patternFor("postgresql"),
  sqlite: patternFor("sqlite"),
};

/** Undefined for white space and comments. */
function tokenOf(match: RegExpExecArray): Token | undefined {
  const [source, blank, bits, escaping, plain, , dollar, quoted, number, word] = match;
  const token = (kind: Token["kind"], text: string): Token => tokenAt(match.index, source.length, kind, text);
  if (blank) return undefined;
  if (bits) return token("number", String(parseInt(bits, 2)));
  if (escaping !== undefined)
    return token("string", escaping.includes("\\") ? unescaped(escaping) : undoubled(escaping, "'"));
  if (plain !== undefined) return token("string", undoubled(plain, "'"));
  if (dollar !== undefined) return token("string", dollar);
  if (quoted) return token("quoted", undoubled(quoted.slice(1, -1), quoted.at(-1)!));
  return token(number ? "number" : word ? "word" : source === "[" ? source : "symbol", source);
}

function tokenAt(start: number, length: number, kind: Token["kind"], text: string): Token {
  return { kind, text, start, end: start + length, inner: [] };
}

function unescaped(text: string): string {
  return text.replace(/''|\\([^])/g, (_, letter = "'") => ESCAPES[letter] ?? letter);
}

function undoubled(text: string, quote: string): string {
  return text.includes(quote) ? text.replaceAll(quote + quote, quote) : text;
}

/** The tokens of a statement from `start` on, one at a time, and without nesting. */
export function* tokensOf({ text, dialect }: Statement, start: number = 0): Generator<Token> {
  const pattern = PATTERNS[dialect ?? "postgresql"];
  for (let at = start; at < text.length;) {
    const next = text[at]!;
    if (next === "," || next === "(" || next === ")") {
      yield tokenAt(at++, 1, next === "(" ? next : "symbol", next);
      continue;
    }
    pattern.lastIndex = at;
    const token = tokenOf(pattern.exec(text)!);
    at = pattern.lastIndex;
    if (token) yield token;
  }
}

/** The tokens, each followed by all that its brackets hold. */
export function flattened(tokens: Token[]): Token[] {
  return tokens.flatMap((token) => [token, ...flattened(token.inner)]);
}

export function keywordOf(token: Token | undefined): string | undefined {
  return !token || token.kind === "quoted" || token.kind === "string" ? undefined : token.text.toUpperCase();
}
