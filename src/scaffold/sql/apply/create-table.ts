import type { Database } from "../database.js";
import type { Cursor } from "../syntax/cursor.js";
import { keywordOf } from "../syntax/tokens.js";
import { emptyTable, findExactly, spelled, type Table } from "../tables.js";
import { readElements } from "./columns.js";
import { nameConstraints } from "./constraint-names.js";
import { Mismatch, withExclusion } from "./mismatches.js";

const INHERITED = ["DEFAULTS", "CONSTRAINTS"];

/** From after `CREATE TABLE` or `CREATE VIEW`. */
export function createTable(cursor: Cursor, database: Database, kind: Table["kind"]): void {
  const { location, isInBlock } = cursor.statement;
  const keepsExisting = cursor.take("IF NOT EXISTS") ?? isInBlock;
  const name = cursor.qualifiedName();
  const table = emptyTable(name, name.namespace ?? database.searchPath[0]!, location);
  table.kind = kind;
  const former = database.find(table, true);
  if (former && (keepsExisting || kind === "temporary")) return;
  if (former?.kind === "table" && kind === "table" && !database.isExcluded(table))
    database.note(location, `${spelled(table)} is created again, and only this definition counts.`);
  database.tables = [...database.tables.filter((each) => each !== former), table];
  if (kind !== "table") return;

  const isQuery =
    cursor.sees("AS", "SELECT", "OF", "( AS") || keywordOf(cursor.peek()?.inner[0]) === "SELECT";
  if (isQuery) table.kind = "query";
  else withExclusion(table, database, () => readDefinition(cursor, table, database));
}

/** Runs after any change to a table. A later statement may reuse a name, so its types and targets are resolved now. */
export function bindNames(table: Table, { statement }: Cursor, database: Database): void {
  nameConstraints(table, statement.dialect);
  for (const column of table.columns) database.bindType(column);
  for (const { target } of table.foreignKeys)
    target.namespace ??=
      statement.dialect === "mysql" ? table.namespace : database.find(target, true)?.namespace;
}

function readDefinition(cursor: Cursor, table: Table, database: Database): void {
  if (cursor.take("PARTITION OF")) table.partitionOf = copyFrom(cursor, table, database, INHERITED);
  else if (cursor.take("LIKE")) copyFrom(cursor, table, database, ["ALL"]);
  else readList(cursor, table, database);
  bindNames(table, cursor, database);
}

function readList(cursor: Cursor, table: Table, database: Database): void {
  const elements: Cursor[] = [];
  for (const item of cursor.list()) {
    if (!item.take("LIKE")) elements.push(item);
    else copyFrom(item, table, database, cursor.statement.dialect === "mysql" ? ["ALL"] : []);
  }
  while (!cursor.isAtEnd && !cursor.sees("SELECT")) {
    if (cursor.take("INHERITS"))
      table.parents = cursor.list().flatMap((item) => copyFrom(item, table, database, INHERITED) ?? []);
    else if (cursor.take("COMMENT =", "COMMENT")) table.description = cursor.next().text;
    else if (cursor.sees(")", "CREATE", "ALTER", "INSERT")) cursor.fail("the end of the statement");
    else cursor.next();
  }
  if (!cursor.isAtEnd)
    database.note(table.location, `${table.name} lacks any columns that only its SELECT gives.`);
  try {
    readElements(elements, table);
  } catch (error) {
    // A missing migration cannot explain a column that the table's own statement lacks.
    throw error instanceof Mismatch ? cursor.broken(error.message, error.offset) : error;
  }
}

/** Copies the columns of the table that is named next. `included` has the words of LIKE's `INCLUDING`. */
function copyFrom(cursor: Cursor, table: Table, database: Database, included: string[]): Table | undefined {
  const name = cursor.qualifiedName();
  const other = database.find(name);
  if (!other) {
    const message = `${table.name} lacks the columns of ${spelled(name)}, which no statement before it creates.`;
    return void database.note(table.location, message);
  }
  const clauses = included.map((word) => `INCLUDING ${word}`);
  while (cursor.sees("INCLUDING ?", "EXCLUDING ?"))
    clauses.push(`${keywordOf(cursor.next())} ${keywordOf(cursor.next())}`);
  const includes = (word: string): boolean | undefined =>
    clauses.findLast((clause) => clause.endsWith(" ALL") || clause.endsWith(word))?.startsWith("INCLUDING");

  for (const column of other.columns.filter((each) => !findExactly(table.columns, each)))
    table.columns.push({
      ...column,
      default: includes("DEFAULTS") ? column.default : undefined,
      values: undefined,
    });
  if (includes("CONSTRAINTS")) table.checks.push(...structuredClone(other.checks));
  if (includes("INDEXES"))
    table.keys.push(...structuredClone(other.keys).map((key) => ({ ...key, name: undefined })));
  return other;
}
