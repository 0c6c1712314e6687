import type { Database } from "../database.js";
import { Cursor } from "../syntax/cursor.js";
import type { Statement } from "../syntax/statements.js";
import { keywordOf, tokensOf, type Token } from "../syntax/tokens.js";
import { findByName, ODD_VALUES, type Column, type Table } from "../tables.js";
import { createTable } from "./create-table.js";

const ODD = new Set(Object.values(ODD_VALUES));
const MODIFIERS = ["LOW_PRIORITY", "HIGH_PRIORITY", "DELAYED", "IGNORE", "OR ?", "INTO"];

interface Target {
  table: Table;
  columns: (Column | undefined)[];
}

/** The start of an INSERT, up to its VALUES, and the columns that it names. */
export interface InsertHead extends Target {
  text: string;
}

/**
 * Sums up the values of an INSERT. There may be millions, so they are never made into a tree. Many dumps have a
 * statement for each row, so the head is given back, and is not read again if the next statement has the same.
 */
export function readInsert(
  statement: Statement,
  database: Database,
  previous?: InsertHead,
): InsertHead | undefined {
  const head =
    previous && statement.text.startsWith(previous.text) ? previous : readHead(statement, database);
  if (!head) return undefined;
  if (statement.isCut) database.note(statement.location, "Only the first 32 MB of these rows are checked.");
  readRows(statement, head);
  return head;
}

/** Undefined for an INSERT that lists no values. */
function readHead(statement: Statement, database: Database): InsertHead | undefined {
  const head: Token[] = [];
  let word;
  for (const token of tokensOf(statement)) {
    head.push(token);
    // `value` may be a column, or end PostgreSQL's OVERRIDING SYSTEM VALUE.
    const isInList = head.findLast(({ kind, text }) => kind === "(" || text === ")")?.kind === "(";
    word = isInList || keywordOf(head.at(-3)) === "OVERRIDING" ? undefined : keywordOf(token);
    if (word === "VALUES" || word === "VALUE" || word === "SELECT") break;
  }
  const { end } = head.at(-1)!;
  const cursor = Cursor.over(statement, head);
  cursor.next();
  while (cursor.take(...MODIFIERS));
  if (cursor.sees("SQLITE_SCHEMA", "SQLITE_MASTER"))
    return void readVirtualTable(Cursor.over(statement), database);
  const target = targetAt(cursor, database);
  if (target && word === "SELECT")
    return void copyValues(Cursor.over(statement, tokensOf(statement, end)), target.table, database);
  return target && word?.startsWith("VALUE") ? { ...target, text: statement.text.slice(0, end) } : undefined;
}

export function readCopy(cursor: Cursor, database: Database): void {
  const { lines } = cursor.statement;
  const target = lines && targetAt(cursor, database);
  // Other formats than the default, such as CSV, part their values in other ways.
  if (!target || cursor.split("STDIN")[1]?.peek()) return;
  for (const line of lines) {
    line.split("\t").forEach((text, index) => {
      if (text !== "\\N")
        noteValue(target.columns[index], text.includes("\\") ? text.replace(/\\(.)/g, "$1") : text);
    });
  }
}

function targetAt(cursor: Cursor, database: Database): Target | undefined {
  const found = cursor.sees("(") || cursor.isAtEnd ? undefined : database.find(cursor.qualifiedName());
  if (!found) return undefined;
  let table = found;
  while (table.partitionOf) table = table.partitionOf;
  table.hasRows = true;
  cursor.take("AS ?");
  const names = cursor.sees("(")
    ? cursor.list().map((item) => item.peek()?.text ?? "")
    : found.columns.filter(({ computed }) => !computed).map(({ name }) => name);
  return { table, columns: names.map((name) => findByName(table.columns, name)) };
}

function readRows(statement: Statement, head: InsertHead): void {
  let [depth, position] = [0, 0];
  let value: Token[] = [];
  for (const token of tokensOf(statement, head.text.length)) {
    const { kind, text } = token;
    const symbol = kind === "symbol" ? text : undefined;
    // A statement that was cut may end inside a string, whose commas part no values.
    if (statement.isCut && (symbol === "'" || symbol === '"')) return;
    if (depth === 1 && (symbol === "," || symbol === ")")) {
      const literal = literalIn(value);
      if (literal !== undefined) noteValue(head.columns[position], literal);
      position = symbol === "," ? position + 1 : 0;
      value = [];
    } else if (depth > 0) value.push(token);
    // Such as ON CONFLICT.
    else if (kind === "word" && keywordOf(token) !== "ROW") return;
    depth += kind === "(" || kind === "[" ? 1 : symbol === ")" || symbol === "]" ? -1 : 0;
  }
}

/** Of `'a'`, `-1`, `'a'::text` and `_binary 'a'`. */
function literalIn([first, second, third]: Token[]): string | undefined {
  if (first?.kind === "string" || first?.kind === "number" || first?.kind === "quoted")
    return !second || second.text === "::" ? first.text : undefined;
  if (!second || third) return undefined;
  return second.kind === "number" ? first!.text + second.text : second.text === "" ? "" : undefined;
}

function noteValue(column: Column | undefined, text: string): void {
  if (!column) return;
  const summary = (column.values ??= { longest: 0, odd: new Set(), hasNonNumber: false, hasNonBit: false });
  summary.longest = Math.max(summary.longest, text.length);
  if (text.length <= 4 && ODD.has(text)) summary.odd.add(text);
  else if (text.startsWith(ODD_VALUES.zeroDate)) summary.odd.add(ODD_VALUES.zeroDate);
  if (summary.hasNonNumber || text === "") return;
  if (Number.isNaN(Number(text))) summary.hasNonNumber = true;
  else if (text !== "0" && text !== "1") summary.hasNonBit = true;
}

/** SQLite's migrations move the rows to a new table by `INSERT … SELECT`, and its columns mostly keep their names. */
function copyValues(query: Cursor, table: Table, database: Database): void {
  query.until("FROM");
  const source =
    query.take("FROM") && query.peek() && !query.sees("(") && database.find(query.qualifiedName());
  if (source)
    for (const column of table.columns) column.values ??= findByName(source.columns, column.name)?.values;
}

/** sqlite3 dumps a virtual table as a row of its catalog, whose last value is the statement. */
function readVirtualTable(cursor: Cursor, database: Database): void {
  const sql = cursor.rest().at(-1)?.inner.at(-1);
  const statement = sql && cursor.inside(sql);
  if (statement?.take("CREATE VIRTUAL TABLE")) createTable(statement, database, "virtual");
}
