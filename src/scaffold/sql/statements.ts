import type { Location } from "../../diagnostics/index.js";
import { brokenInput, type Input } from "../input.js";
import type { Dialect } from "./dialect.js";

export interface Statement {
  text: string;
  location: Location;
  dialect: Dialect | undefined;
}

/** Longer than any token that is searched for, so that none is cut by the end of the window. */
const MARGIN = 256;

/** The statements that bear on tables. Slips of the first two words are among them, so that they are reported. */
const WANTED = new RegExp(
  `^(?:${[
    "CREATE (?:OR REPLACE )?(?:UNLOGGED |FOREIGN |VIRTUAL )?T[ABLE]{2,5}",
    "C[REAT]{3,6} TABLE",
    "CREATE (?:UNIQUE |FULLTEXT |SPATIAL )?INDEX",
    "CREATE (?:TYPE|DOMAIN)",
    "(?:ALTER|DROP) TABLE",
    "ALTER TYPE",
    "COMMENT ON (?:TABLE|COLUMN)",
    "USE",
    "SET search_path",
    "COPY",
    // How sqlite3 dumps a virtual table.
    "INSERT INTO sqlite_(?:schema|master)",
  ].join("|")})\\b`.replaceAll(" ", "\\s+"),
  "i",
);

const ENDS: Record<string, RegExp> = { "--": /\n/g, "#": /\n/g, "/*": /\*\//g, "[": /\]/g, "`": /`/g };
const QUOTES = { plain: { "'": /'/g, '"': /"/g }, escaping: { "'": /\\[^]|''|'/g, '"': /\\[^]|"/g } };

/** Splits a dump as its database's client would. Rows, routines and triggers pass through without being kept. */
export class Statements {
  private delimiter = ";";
  private landmarks: RegExp;
  private kept: string[] | undefined;

  constructor(
    private readonly input: Input,
    private readonly dialect: Dialect | undefined,
  ) {
    this.landmarks = this.landmarksOf();
  }

  *[Symbol.iterator](): Generator<Statement> {
    const { input, dialect } = this;
    for (let head; (head = this.nextHead());) {
      const location = input.locate();
      this.kept = WANTED.test(head) ? [] : undefined;
      this.passStatement(location);
      const text = this.kept?.join("");
      this.kept = undefined;
      if (text === undefined) continue;
      if (!/^COPY\b/i.test(text)) yield { text, location, dialect };
      else if (/\bFROM\s+stdin\b/i.test(text) && !this.pass(/\n\\\.(?=\s|$)/g)) {
        throw brokenInput("The file ends inside these rows, so the dump was cut short.", location);
      }
    }
  }

  /** Moves past comments and the client's own commands, and gives the start of the next statement. */
  private nextHead(): string {
    for (;;) {
      this.pass(/(?=\S)/g);
      const head = this.input.ahead(MARGIN);
      const delimiter = /^DELIMITER[ \t]+(\S+)/i.exec(head)?.[1];
      if (delimiter) {
        this.delimiter = delimiter;
        this.landmarks = this.landmarksOf();
      }
      if (delimiter || /^(?:--|#|\\|\.[a-z]|GO\b)/.test(head)) this.pass(/\n/g);
      else if (head.startsWith("/*")) this.passEnclosed("/*", this.input.locate());
      else return head;
    }
  }

  private landmarksOf(): RegExp {
    const own = {
      mysql: "#",
      postgresql: "\\bE'|(?<![\\w$])\\$(?:[A-Za-z_]\\w*)?\\$",
      sqlite: "\\[",
    }[this.dialect ?? "postgresql"];
    // A table must not be lost to a missing semicolon before it.
    const end = this.delimiter === ";" ? ";|\\n(?=[ \\t]*CREATE TABLE\\b)" : escaped(this.delimiter);
    return new RegExp(`(${end})|['"\`]|--|/\\*|${own}`, "gi");
  }

  private passStatement(location: Location): void {
    for (let found; (found = this.pass(this.landmarks));) {
      if (found[1]) return void this.kept?.push(this.kept.pop()!.slice(0, -found[1].length));
      this.passEnclosed(found[0], location);
    }
  }

  private passEnclosed(opener: string, location: Location): void {
    const quotes = this.dialect === "mysql" || /^E/i.test(opener) ? QUOTES.escaping : QUOTES.plain;
    const end = ENDS[opener] ?? quotes[opener.at(-1) as "'" | '"'] ?? new RegExp(escaped(opener), "g");
    let found;
    do found = this.pass(end);
    while (found && /^(\\|'')/.test(found[0]));
    if (found || end.source === "\\n") return;
    throw brokenInput(`The file ends inside a ${opener} that this statement opens.`, location);
  }

  /** Moves past the next match, or to the end of the file. */
  private pass(pattern: RegExp): RegExpExecArray | null {
    const { input } = this;
    for (let hasMore = true; ; hasMore = input.more()) {
      pattern.lastIndex = input.at;
      const found = pattern.exec(input.text);
      const safe = hasMore ? input.text.length - MARGIN : input.text.length;
      const isSure = !hasMore || (found !== null && found.index < safe);
      const end = isSure && found ? pattern.lastIndex : Math.max(input.at, safe);
      this.kept?.push(input.text.slice(input.at, end));
      input.at = end;
      if (isSure) return found;
    }
  }
}

function escaped(text: string): string {
  return text.replace(/[^\w]/g, "\\$&");
}
