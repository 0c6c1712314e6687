import { Failure } from "../../../diagnostics/index.js";
import type { Database } from "../database.js";
import type { Cursor } from "../syntax/cursor.js";
import { findByName, findExactly, spelled, type Column, type Table } from "../tables.js";

/** Valid SQL that does not fit the tables as they are, as when a change was made by hand and is in no migration. */
export class Mismatch extends Error {
  constructor(
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}

/** The thing to be created is there already. A block that catches the error means it to stay. */
export class Duplicate extends Mismatch {}

/** Reads `IF EXISTS`, if it is there, and a name. Undefined only under `IF EXISTS`. */
export function tableAt(cursor: Cursor, database: Database, among?: Table[]): Table | undefined {
  const mayBeMissing = Boolean(cursor.take("IF EXISTS"));
  cursor.take("ONLY");
  const name = cursor.qualifiedName();
  const table = database.find(name, mayBeMissing, among);
  if (table || mayBeMissing) return table;
  throw new Mismatch(`No statement before it creates ${spelled(name)}.`);
}

export function columnAt(cursor: Cursor, table: Table): Column {
  const start = cursor.peek()?.start;
  const wanted = cursor.identifier();
  const column = findExactly(table.columns, wanted) ?? findByName(table.columns, wanted.name);
  if (column) return column;
  throw new Mismatch(`The table ${table.name} has no column ${JSON.stringify(wanted.name)}.`, start);
}

/**
 * Ignores an error in a table under `--exclude`, and suggests that flag for an error in any other. An excluded table is
 * still read, since others may inherit from it or refer to it.
 */
export function withExclusion(table: Table, database: Database, reader: () => void): void {
  try {
    reader();
  } catch (error) {
    if (!(error instanceof Failure || error instanceof Mismatch)) throw error;
    if (database.isExcluded(table)) return;
    if (error instanceof Failure)
      error.diagnostic.hint ??= `Correct it, or leave the table out with --exclude ${table.name}.`;
    throw error;
  }
}

/** Turns a mismatch into a note, so that the statements after it still count. */
export function applyOrNote(cursor: Cursor, database: Database, change: () => void): void {
  const start = cursor.peek()?.start;
  try {
    change();
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    if (error instanceof Duplicate && cursor.statement.isInBlock) return;
    database.note(cursor.locate(start), `This is not applied. ${error.message}`);
  }
}
