const COMMENT = /\/\*[^]*?\*\/|\/\/.*/.source;
const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/.source;
/** White space and comments, then the token: a word, a string, an arrow, any other character, or nothing at the end. */
const TOKEN = new RegExp(`(?:\\s+|${COMMENT})*((?:[\\w$]|[^\\0-\\x7f\\s])+|${STRING}|=>|[^]|$)`, "y");
/** The text of a template, up to its end or its next `${`. */
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{|)/y;
/** Comments, and code that holds no brace, string, template or import. */
const UNEVENTFUL = new RegExp(`(?:[^{}"'\`/i]+|i(?!mport)|${COMMENT})*`, "y");
const LINE_BREAK = /[\n\r\u2028\u2029]/;

const BEFORE_SPECIFIER = ["from", "import", "require"];

/**
 * Reads a declaration file token by token. Such a file has no regular expressions or JSX, so no parser is needed to
 * tell tokens apart. The compiler's own scanner would add a tenth to a run.
 */
export class Tokens {
  token = "";
  previous = "";
  /** Where the token starts and ends, and where the white space and comments before it start. */
  start = 0;
  end = 0;
  fullStart = 0;
  /** The modules that have been imported so far, in any syntax. */
  readonly specifiers = new Set<string>();
  private readonly unclosed: ("{" | "${")[] = [];
  private expectsSpecifier = false;

  constructor(private readonly text: string) {}

  /** How many braces are open after the token. */
  get depth(): number {
    return this.unclosed.length;
  }

  get startsLine(): boolean {
    return LINE_BREAK.test(this.text.slice(this.fullStart, this.start));
  }

  /** The text inside the quotes, if the token is a string. */
  get string(): string | undefined {
    return this.token[0] === '"' || this.token[0] === "'" ? this.token.slice(1, -1) : undefined;
  }

  /** False at the end of the text. */
  next(): boolean {
    this.previous = this.token;
    this.fullStart = this.end;
    const token = (this.token = this.read(TOKEN));
    this.start = this.end - token.length;
    if (token === "{") this.unclosed.push(token);
    const isInTemplate = token === "`" || (token === "}" && this.unclosed.pop() === "${");
    if (isInTemplate && this.read(TEMPLATE_TEXT) === "${") this.unclosed.push("${");
    if (this.expectsSpecifier && this.string) this.specifiers.add(this.string);
    if (token !== "(") this.expectsSpecifier = BEFORE_SPECIFIER.includes(token);
    return token !== "";
  }

  /** Moves to the `}` that leaves `depth` braces open. */
  closeTo(depth: number): void {
    while (this.depth > depth) {
      if (!this.expectsSpecifier) this.read(UNEVENTFUL);
      if (!this.next()) return;
    }
  }

  /** Moves past a match, and gives its group. */
  private read(pattern: RegExp): string {
    pattern.lastIndex = this.end;
    const group = pattern.exec(this.text)![1];
    this.end = pattern.lastIndex;
    return group ?? "";
  }
}
