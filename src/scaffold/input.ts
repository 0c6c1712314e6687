import { closeSync, openSync, readSync } from "node:fs";
import { TextDecoder } from "node:util";
import { CODES, Failure, type Location } from "../diagnostics/index.js";
import { encodingOf } from "../files/index.js";
import { startOf } from "./notes.js";

/** Small enough that the text of a chunk dies young, which keeps the heap small. */
const CHUNK_BYTES = 2 ** 16;

/** Files that people take for dumps or exports, by their first bytes, and how to get text from each. */
const BINARY_FORMATS: [start: string, hint: string][] = [
  ["\x1f\x8b", "Unpack it with gunzip."],
  ["PK\x03\x04", "Unpack it with unzip."],
  ["PGDMP", "Turn it into SQL with pg_restore --schema-only -f dump.sql."],
  ["SQLite format 3\0", "Turn it into SQL with sqlite3 FILE .schema."],
];
/** The same, by their extensions. */
const OTHER_FORMATS: [extension: string, hint: string][] = [
  [".bson", "Turn it into JSON with bsondump."],
  [
    ".prisma",
    "Give the folder prisma/migrations, or the SQL that prisma migrate diff --from-empty --script prints.",
  ],
  [".rb", "Give db/structure.sql, which SCHEMA_FORMAT=sql bin/rails db:schema:dump writes."],
];

/** A window that slides over a file of any size. Its text has `\n` line ends and no byte-order mark. */
export class Input {
  text = "";
  /** How far `text` has been dealt with. What lies before is dropped when more is read. */
  at = 0;
  private readonly descriptor: number;
  private readonly chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  private decoder: TextDecoder | undefined;
  private endsInReturn = false;
  private isAtEnd = false;
  /** The last place whose line and column are known. */
  private counted = { index: 0, line: 1, column: 1 };

  constructor(
    readonly file: string,
    private readonly onRead: (bytes: number) => void,
  ) {
    this.descriptor = this.attempt(() => openSync(file, "r"));
  }

  close(): void {
    closeSync(this.descriptor);
  }

  /** Slides the window on, unless the file has ended. It at least doubles what is pending, so retries stay linear. */
  more(): boolean {
    if (this.isAtEnd) return false;
    const pending = this.text.length - this.at;
    const buffer = pending > CHUNK_BYTES ? Buffer.allocUnsafe(pending) : this.chunk;
    const length = this.attempt(() => readSync(this.descriptor, buffer));
    this.isAtEnd = length === 0;
    this.locate(this.at);
    this.counted.index = 0;
    this.text = [this.text.slice(this.at), this.decode(buffer.subarray(0, length))].join("");
    this.at = 0;
    this.onRead(length);
    return true;
  }

  /** Up to `length` characters from `at`: fewer only at the end of the file. */
  ahead(length: number): string {
    while (this.text.length - this.at < length && this.more());
    return this.text.slice(this.at, this.at + length);
  }

  /** Places must be asked for in the order of the file. */
  locate(index: number = this.at): Location {
    let { index: from, line, column } = this.counted;
    const passed = this.text.slice(0, index);
    for (let next; (next = passed.indexOf("\n", from)) >= 0; from = next + 1) [line, column] = [line + 1, 1];
    column += index - from;
    this.counted = { index, line, column };
    return { file: this.file, line, column };
  }

  private decode(bytes: Buffer): string {
    this.decoder ??= this.decoderFor(bytes);
    let text = this.decoder.decode(bytes, { stream: !this.isAtEnd });
    if (this.endsInReturn && text.startsWith("\n")) text = text.slice(1);
    this.endsInReturn = text.endsWith("\r");
    return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }

  private decoderFor(start: Buffer): TextDecoder {
    const head = start.toString("latin1", 0, 16);
    const [, hint] =
      OTHER_FORMATS.find(([extension]) => this.file.endsWith(extension)) ??
      BINARY_FORMATS.find(([mark]) => head.startsWith(mark)) ??
      [];
    if (hint) throw brokenInput("This file is neither SQL nor JSON.", startOf(this.file), hint);
    return new TextDecoder(encodingOf(start));
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "ENOENT") throw new Failure(CODES.pathNotFound, `There is no file ${this.file}.`);
      throw new Failure(CODES.unreadableFile, `Cannot read ${this.file}: ${message}`);
    }
  }
}

export function brokenInput(message: string, location: Location, hint?: string): Failure {
  return new Failure(CODES.brokenInput, message, { location, ...(hint && { hint }) });
}

/** The decoder puts U+FFFD for bytes that are not UTF-8, and a name or value that holds one would be wrong. */
export function isGarbled(text: string): boolean {
  return text.includes("\uFFFD");
}

export function garbledInput(text: string, location: Location): Failure {
  const hint = "Save the file as UTF-8, for example with iconv.";
  return brokenInput(`${JSON.stringify(text)} is not UTF-8 or UTF-16.`, location, hint);
}
