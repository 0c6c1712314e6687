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

function patternFor(dialect: Dialect): RegExp {
  const isMysql = dialect === "mysql";
  const alternatives = [
    // Supabase's dashboard cuts a check's NOT VALID short, and adds a bracket that nothing opened.
    `(?<blank>\\s+|NOT VALI\\)|--.*|/\\*[^]*?\\*/${isMysql ? "|#.*" : ""})`,
    "b'(?<bits>[01]+)'",
    `(?:${isMysql ? "N|_\\w+|" : "E"})'(?<escaping>${ESCAPING})'`,
    `N?'(?<plain>${PLAIN})'`,
    "(?<tag>\\$\\w*\\$)(?<dollar>[^]*?)\\k<tag>",
    `(?<quoted>"(?:[^"]|"")*"|\`(?:[^\`]|\`\`)*\`${dialect === "sqlite" ? "|\\[[^\\]]*\\]" : ""})`,
    "(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?(?![\\w$]))",
    "(?<word>(?!\\$)(?:[\\w$]|[^\\s\\0-\\x7f])+)",
    "::|[<>!=]=|<>|[^]",
  ];
  return new RegExp(alternatives.join("|"), "gi");
}

const PATTERNS = {
  mysql: patternFor("mysql"),
  postgresql: patternFor("postgresql"),
  sqlite: patternFor("sqlite"),
};

function read({ 0: source, groups }: RegExpExecArray): [Token["kind"], string] {
  const { bits, escaping, plain, dollar, quoted, number, word } = groups!;
  if (bits) return ["number", String(parseInt(bits, 2))];
  if (escaping !== undefined) {
    return ["string", escaping.replace(/''|\\([^])/g, (_, letter = "'") => ESCAPES[letter] ?? letter)];
  }
  if (plain !== undefined || dollar !== undefined) return ["string", dollar ?? plain!.replaceAll("''", "'")];
  if (quoted) return ["quoted", quoted.slice(1, -1).replaceAll(quoted.at(-1)!.repeat(2), quoted.at(-1)!)];
  return [number ? "number" : word ? "word" : source === "(" || source === "[" ? source : "symbol", source];
}

/** The tokens of a statement, one at a time, and without nesting. */
export function* tokensOf({ text: source, dialect }: Statement): Generator<Token> {
  for (const match of source.matchAll(PATTERNS[dialect ?? "postgresql"])) {
    if (match.groups!.blank) continue;
    const [kind, text] = read(match);
    yield { kind, text, start: match.index, end: match.index + match[0].length, inner: [] };
  }
}

/** The tokens, each followed by all that its brackets hold. */
export function flattened(tokens: Token[]): Token[] {
  return tokens.flatMap((token) => [token, ...flattened(token.inner)]);
}

export function keywordOf(token: Token | undefined): string | undefined {
  return !token || token.kind === "quoted" || token.kind === "string" ? undefined : token.text.toUpperCase();
}
