import type { Failure, Location } from "../../../diagnostics/index.js";
import { brokenInput, garbledInput, isGarbled } from "../../input.js";
import type { Identifier, QualifiedName } from "../tables.js";
import type { Statement } from "./statements.js";
import { keywordOf, tokensOf, type Token } from "./tokens.js";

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
  static over(statement: Statement, tokens: Iterable<Token> = tokensOf(statement)): Cursor {
    const top: Token[] = [];
    const open: Token[] = [];
    for (const token of tokens) {
      const { kind, text } = token;
      const bracket = open.at(-1);
      if (kind === "symbol" && text === (bracket?.kind === "[" ? "]" : ")") && bracket)
        open.pop()!.end = token.end;
      else (bracket?.inner ?? top).push(token);
      if (kind === "(" || kind === "[") open.push(token);
    }
    return new Cursor(statement, top);
  }

  /** A cursor over the SQL that a string holds, such as the body of a DO block. */
  inside({ text, start, end }: Token): Cursor {
    const quoteLength = this.statement.text[start] === "$" ? (end - start - text.length) / 2 : 1;
    return Cursor.over({ ...this.statement, text, location: this.locate(start + quoteLength) });
  }

  /** A cursor over what is left, which moves apart from this one. */
  fork(): Cursor {
    return new Cursor(this.statement, this.tokens.slice(this.index), this.end);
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

  /** Moves up to the first of the phrases, or to the end, and gives what lay between. */
  until(...phrases: string[]): Token[] {
    return this.span(() => {
      while (!this.isAtEnd && !this.sees(...phrases)) this.index++;
    });
  }

  /** Whether one of the phrases comes next. In a phrase, `?` stands for any token and `(` for a bracketed list. */
  sees(...phrases: string[]): string | undefined {
    const first = keywordOf(this.peek()) ?? "?";
    const matches = (word: string, ahead: number): boolean => {
      const token = this.peek(ahead);
      return !!token && (word === "?" || keywordOf(token) === word);
    };
    // Most phrases fail on their first letter, and need not be split.
    return phrases.find(
      (phrase) => (phrase[0] === first[0] || phrase[0] === "?") && phrase.split(" ").every(matches),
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

  identifier(): Identifier {
    const { dialect = "postgresql", text } = this.statement;
    const keepsCase = dialect === "postgresql" && text[this.peek()?.start ?? 0] === '"';
    const name = this.name();
    return { name, folded: keepsCase ? name : name.toLowerCase() };
  }

  dottedName(): Identifier[] {
    const parts = [this.identifier()];
    while (this.take(".")) parts.push(this.identifier());
    return parts;
  }

  qualifiedName(): QualifiedName {
    return this.qualified(this.dottedName());
  }

  qualified(parts: Identifier[]): QualifiedName {
    const namespace = parts.at(-2)?.name;
    const isMain = this.statement.dialect === "sqlite" && namespace?.toLowerCase() === "main";
    return { ...parts.at(-1)!, namespace: isMain ? undefined : namespace };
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
      const tokens = this.until(separator);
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
