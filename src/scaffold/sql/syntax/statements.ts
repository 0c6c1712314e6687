import type { Location } from "../../../diagnostics/index.js";
import { brokenInput, type Input } from "../../input.js";
import type { Dialect } from "./dialect.js";
import { MARGIN, Scanner } from "./scanner.js";

export interface Statement {
  text: string;
  location: Location;
  dialect: Dialect | undefined;
  /** Set inside a DO block. */
  isInBlock?: boolean;
  /** Set where `text` is only the start of a very long statement. */
  isCut?: boolean;
  /** The rows that follow `COPY … FROM stdin`. They can be read until the next statement is asked for. */
  lines?: Iterable<string>;
}

/** psql's, mysql's and sqlite3's ways to run another file. */
const INCLUDE = /^(?:\\ir?|\\include\w*|source|\\\.|\.read)[ \t]+(\S.*)/i;
/** mysqldump writes a trigger as comments that only MySQL runs. */
const DUMPED_TRIGGER = /^\/\*!\d+ CREATE\*\/.*\bTRIGGER ([^]*?\sON\s+\S+)/;
/** `drizzle-kit pull` writes its migration inside a comment, since the tables already exist. */
const INTROSPECTED = /^-- .*generated after introspecting the database.*\n(?:--.*\n)*\/\*/;

/** The comments by which dbmate, goose, sql-migrate, Play, MyBatis and tern keep a migration and its undoing in one file. */
const DOWN =
  /^(?:--|#)[-\s]*(?:(?:migrate:|\+goose |\+migrate )down\b|!Downs|\/\/\s*@UNDO|create above \/ drop below)/i;
const UP = /^(?:--|#)[-\s]*(?:(?:migrate:|\+goose |\+migrate )up\b|!Ups|up(?: migration)?[ \t-]*(?:\n|$))/i;
/** node-pg-migrate's. It could be any remark, so it counts only after an `UP`. */
const PLAIN_DOWN = /^--[-\s]*down(?: migration)?[ \t-]*(?:\n|$)/i;

/** Splits a file as its database's client would, without its down migration. */
export class Statements {
  private readonly scanner: Scanner;
  private section: "up" | "down" | undefined;

  constructor(
    private readonly input: Input,
    private readonly dialect: Dialect | undefined,
    private readonly onInclude: (file: string, location: Location) => void,
  ) {
    this.scanner = new Scanner(input, dialect);
  }

  *[Symbol.iterator](): Generator<Statement> {
    const { input, dialect, scanner } = this;
    for (let head; (head = this.nextHead());) {
      const location = input.locate();
      const trigger = DUMPED_TRIGGER.exec(head)?.[1];
      if (this.section === "down" || trigger) {
        scanner.passStatement(location);
        if (trigger) yield { text: `CREATE TRIGGER ${trigger}`, location, dialect };
        continue;
      }
      const { text, isCut } = scanner.readStatement(location);
      const hasRows = /^COPY\b/i.test(head) && /\bFROM\s+stdin\b/i.test(text);
      const lines = hasRows ? this.copiedLines(location) : undefined;
      yield { text, isCut, location, dialect, lines };
      while (lines && !lines.next().done);
    }
  }

  /** Moves past comments and the client's own commands, and gives the start of the next statement. */
  private nextHead(): string {
    const { input, scanner } = this;
    for (;;) {
      scanner.pass(/(?=\S)/g);
      const head = input.ahead(MARGIN);
      const delimiter = /^DELIMITER[ \t]+(\S+)/i.exec(head)?.[1];
      const included = INCLUDE.exec(head)?.[1];
      if (delimiter) scanner.setDelimiter(delimiter);
      if (included) this.onInclude(included, input.locate());
      if (UP.test(head)) this.section = "up";
      else if (DOWN.test(head) || (this.section && PLAIN_DOWN.test(head))) this.section = "down";

      if (INTROSPECTED.test(head)) scanner.pass(/\/\*/g);
      else if (delimiter || included || /^(?:--|#|\\|\.[a-z]|GO\b)/.test(head)) scanner.pass(/\n/g);
      else if (head.startsWith("/*") && !DUMPED_TRIGGER.test(head)) {
        const start = input.locate();
        input.at += 2;
        scanner.passEnclosed("/*", start);
      } else return head;
    }
  }

  private *copiedLines(start: Location): Generator<string> {
    this.scanner.readLine();
    for (let line; (line = this.scanner.readLine())?.trimEnd() !== "\\.";) {
      if (line === undefined)
        throw brokenInput("The file ends inside these rows, so the dump was cut short.", start);
      yield line;
    }
  }
}
