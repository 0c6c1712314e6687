import type { Location } from "../../../diagnostics/index.js";
import { brokenInput, type Input } from "../../input.js";
import type { Dialect } from "./dialect.js";

/** Longer than any token that is searched for, so that none is cut by the end of the window. */
export const MARGIN = 256;
/** Bounds the memory that one INSERT takes. */
const MAX_KEPT_LENGTH = 2 ** 25;

const ENDS: Record<string, RegExp> = { "--": /\n/g, "#": /\n/g, "/*": /\*\//g, "[": /\]/g, "`": /`/g };
const QUOTES = { plain: { "'": /'/g, '"': /"/g }, escaping: { "'": /\\[^]|''|'/g, '"': /\\[^]|"/g } };
const NESTED_COMMENT = /\/\*|\*\//g;

/** Moves through SQL of any size, knowing only where strings, comments and statements end. */
export class Scanner {
  private landmarks!: RegExp;
  /** The text being read: the parts that the window has slid past, and where the rest starts in the window. */
  private kept: { parts: string[]; length: number; from: number } | undefined;

  constructor(
    private readonly input: Input,
    private readonly dialect: Dialect | undefined,
  ) {
    this.setDelimiter(";");
  }

  setDelimiter(delimiter: string): void {
    const own = {
      mysql: "#",
      postgresql: "\\bE'|(?<![\\w$])\\$(?:[A-Za-z_]\\w*)?\\$",
      sqlite: "\\[",
    }[this.dialect ?? "postgresql"];
    // A table must not be lost to a missing semicolon before it. Drizzle's breakpoint needs none.
    const end =
      delimiter === ";" ? ";|--> statement-breakpoint|\\n(?=[ \\t]*CREATE TABLE\\b)" : escaped(delimiter);
    this.landmarks = new RegExp(`(${end})|['"\`]|--|/\\*|${own}`, "gi");
  }

  /** Moves past a statement, and gives the delimiter that ended it. */
  passStatement(start: Location): string {
    for (let found; (found = this.pass(this.landmarks));) {
      if (found[1]) return found[1];
      this.passEnclosed(found[0], start);
    }
    return "";
  }

  /** The statement without its delimiter. Only the start is given of one that is too long to keep. */
  readStatement(start: Location): { text: string; isCut: boolean } {
    let delimiter = "";
    const { text, isCut } = this.keeping(() => (delimiter = this.passStatement(start)));
    return { text: isCut ? text : text.slice(0, text.length - delimiter.length), isCut };
  }

  /** Undefined at the end of the file. */
  readLine(): string | undefined {
    const { text } = this.keeping(() => this.pass(/\n/g));
    return text === "" ? undefined : text.endsWith("\n") ? text.slice(0, -1) : text;
  }

  passEnclosed(opener: string, start: Location): void {
    const quotes = this.dialect === "mysql" || /^E/i.test(opener) ? QUOTES.escaping : QUOTES.plain;
    const nests = opener === "/*" && this.dialect === "postgresql";
    const end = nests
      ? NESTED_COMMENT
      : (ENDS[opener] ?? quotes[opener.at(-1) as "'" | '"'] ?? new RegExp(escaped(opener), "g"));
    for (let depth = 1; depth > 0;) {
      const found = this.pass(end)?.[0];
      if (!found && end.source === "\\n") return;
      if (!found) throw brokenInput(`The file ends inside a ${opener} that this statement opens.`, start);
      if (found === "/*") depth++;
      else if (found[0] !== "\\" && found !== "''") depth--;
    }
  }

  /** Moves past the next match, or to the end of the file. */
  pass(pattern: RegExp): RegExpExecArray | null {
    const { input } = this;
    for (let hasMore = true; ; hasMore = this.slide()) {
      pattern.lastIndex = input.at;
      const found = pattern.exec(input.text);
      const safe = hasMore ? input.text.length - MARGIN : input.text.length;
      const isSure = !hasMore || (found !== null && found.index < safe);
      input.at = isSure && found ? pattern.lastIndex : Math.max(input.at, safe);
      if (isSure) return found;
    }
  }

  /** The text that `move` passes. */
  private keeping(move: () => void): { text: string; isCut: boolean } {
    const kept = (this.kept = { parts: [], length: 0, from: this.input.at });
    move();
    this.keepPassed();
    this.kept = undefined;
    const text = kept.parts.join("");
    return { text, isCut: text.length < kept.length };
  }

  /** Sliding the window drops what has been passed, so that is kept first. */
  private slide(): boolean {
    this.keepPassed();
    const hasMore = this.input.more();
    if (this.kept) this.kept.from = this.input.at;
    return hasMore;
  }

  private keepPassed(): void {
    const { kept, input } = this;
    if (!kept) return;
    if (kept.length < MAX_KEPT_LENGTH) kept.parts.push(input.text.slice(kept.from, input.at));
    kept.length += input.at - kept.from;
  }
}

function escaped(text: string): string {
  return text.replace(/[^\w]/g, "\\$&");
}
