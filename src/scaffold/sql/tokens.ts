import type { Failure, Location } from "../../diagnostics/index.js";
import { brokenInput, garbledInput, isGarbled } from "../input.js";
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

const [PLAIN, ESCAPING] = ["(?:[^']|'')*", "(?:[^'\\\\]|''|\\\\[^])*"];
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

function patternFor({ dialect }: Statement): RegExp {
  const isMysql = dialect === "mysql";
  const alternatives = [
    `(?<blank>\\s+|--.*|/\\*[^]*?\\*/${isMysql ? "|#.*" : ""})`,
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

/** Reads a statement, or a part of one, from left to right. */
export class Cursor {
  private index = 0;

  constructor(
    readonly statement: Statement,
    private readonly tokens: Token[],
    /** Where the tokens end, for a message about what is missing there. */
    private readonly end: number = tokens.at(-1)?.end ?? 0,
  ) {}

  /** Brackets that do not match are reported by whoever reads them, who by then knows the table. */
  static over(statement: Statement): Cursor {
    const top: Token[] = [];
    const open: Token[] = [];
    for (const match of statement.text.matchAll(patternFor(statement))) {
      if (match.groups!.blank) continue;
      const [kind, text] = read(match);
      const token = { kind, text, start: match.index, end: match.index + match[0].length, inner: [] };
      const bracket = open.at(-1);
      if (kind === "symbol" && text === (bracket?.kind === "[" ? "]" : ")") && bracket)
        open.pop()!.end = token.end;
      else (bracket?.inner ?? top).push(token);
      if (kind === "(" || kind === "[") open.push(token);
    }
    return new Cursor(statement, top);
  }

  get isAtEnd(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead: number = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  next(): Token {
    return this.tokens[this.index++] ?? this.fail("more");
  }

  rest(): Token[] {
    return this.tokens.slice(this.index, (this.index = this.tokens.length));
  }

  /** The tokens that `reader` moves past. */
  span(reader: () => void): Token[] {
    const start = this.index;
    reader();
    return this.tokens.slice(start, this.index);
  }

  /** Whether one of the phrases comes next. In a phrase, `?` stands for any token and `(` for a bracketed list. */
  sees(...phrases: string[]): string | undefined {
    return phrases.find((phrase) =>
      phrase.split(" ").every((word, ahead) => {
        const token = this.peek(ahead);
        return token && (word === "?" || keywordOf(token) === word);
      }),
    );
  }

  take(...phrases: string[]): string | undefined {
    const phrase = this.sees(...phrases);
    this.index += phrase?.split(" ").length ?? 0;
    return phrase;
  }

  /** SQLite takes a string for a name. */
  name(): string {
    const token = this.peek();
    if (!token || !["word", "quoted", "string"].includes(token.kind)) this.fail("a name");
    return this.checked(this.next());
  }

  qualifiedName(): string[] {
    const parts = [this.name()];
    while (this.take(".")) parts.push(this.name());
    return parts;
  }

  checked({ text, start }: Token): string {
    if (isGarbled(text)) throw garbledInput(text, this.locate(start));
    return text;
  }

  group(): Token {
    if (!this.sees("(")) this.fail('"("');
    const group = this.next();
    if (group.end === group.start + 1) throw this.broken('This "(" is never closed.', group.start);
    return group;
  }

  /** A cursor for each item of the bracketed list that comes next. */
  list(): Cursor[] {
    const { inner, end } = this.group();
    return inner.length === 0 ? [] : new Cursor(this.statement, inner, end - 1).split(",");
  }

  split(separator: string): Cursor[] {
    const parts: Cursor[] = [];
    do {
      const tokens = this.span(() => {
        while (!this.isAtEnd && !this.sees(separator)) this.index++;
      });
      parts.push(new Cursor(this.statement, tokens, this.peek()?.start ?? this.end));
    } while (this.take(separator));
    return parts;
  }

  /** The tokens as they were written, on one line. */
  source(tokens: Token[]): string {
    return this.statement.text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0).replace(/\s+/g, " ");
  }

  locate(offset: number = this.peek()?.start ?? this.end): Location {
    const { file, line, column } = this.statement.location;
    const lines = this.statement.text.slice(0, offset).split("\n");
    return {
      file,
      line: line + lines.length - 1,
      column: lines.at(-1)!.length + (lines.length > 1 ? 1 : column),
    };
  }

  fail(wanted: string): never {
    const token = this.peek();
    const found = token ? `, but found ${JSON.stringify(this.source([token]).slice(0, 40))}` : " here";
    throw this.broken(`Expected ${wanted}${found}.`);
  }

  broken(message: string, offset?: number): Failure {
    const location = this.locate(offset);
    const { line } = this.statement.location;
    const statement = location.line === line ? "This statement" : `The statement that starts on line ${line}`;
    return brokenInput(`${statement} cannot be read. ${message}`, location);
  }
}

export function keywordOf(token: Token | undefined): string | undefined {
  return !token || token.kind === "quoted" || token.kind === "string" ? undefined : token.text.toUpperCase();
}
