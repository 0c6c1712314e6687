import { brokenInput, type Input } from "../../input.js";
import type { Database } from "../database.js";
import { Cursor } from "../syntax/cursor.js";
import type { Dialect } from "../syntax/dialect.js";
import { Statements } from "../syntax/statements.js";
import { keywordOf } from "../syntax/tokens.js";
import { DEFAULT_NAMESPACE, findByName, within } from "../tables.js";
import { alterTable, moveOrRename, renameTo } from "./alter-table.js";
import { applyBlock } from "./blocks.js";
import { createTable } from "./create-table.js";
import { dropNamespaces, dropTables, dropTypes, dropViews } from "./drop.js";
import { alterIndex, createIndex, dropIndexes } from "./indexes.js";
import { applyOrNote, tableAt } from "./mismatches.js";
import { createRoutine, createTrigger, dropTrigger, passOver, reportUnknown } from "./routines.js";
import { readCopy, readInsert, type InsertHead } from "./rows.js";
import { alterType, createType } from "./types.js";

type Handler = (cursor: Cursor, database: Database) => void;

const NO_ROLLBACK = "This is not applied, so the statements that it undoes still count.";

/** By the words that a statement starts with. The handler is given what follows them. */
const HANDLERS: [phrases: string[], handler: Handler][] = [
  [["CREATE OR REPLACE", "CREATE"], create],
  [["ALTER TABLE", "ALTER FOREIGN TABLE", "ALTER IGNORE TABLE", "ALTER ONLINE TABLE"], alterRelation],
  [["ALTER VIEW", "ALTER MATERIALIZED VIEW"], alterView],
  [["ALTER TYPE", "ALTER DOMAIN"], alterType],
  [["ALTER INDEX"], alterIndex],
  [["ALTER SCHEMA"], renameNamespace],
  [["RENAME TABLE", "RENAME TABLES"], renameTables],
  [["DROP TABLE", "DROP TABLES", "DROP FOREIGN TABLE"], dropTables],
  [["DROP VIEW", "DROP MATERIALIZED VIEW", "DROP TEMPORARY TABLE"], dropViews],
  [["DROP TYPE", "DROP DOMAIN"], dropTypes],
  [["DROP INDEX"], dropIndexes],
  [["DROP TRIGGER"], dropTrigger],
  [["DROP SCHEMA", "DROP DATABASE"], dropNamespaces],
  [["COMMENT ON"], describe],
  [["USE", "SET SCHEMA", "SET SEARCH_PATH ?", "SET ? SEARCH_PATH ?", "RESET SEARCH_PATH"], setSearchPath],
  [["DO"], (cursor, database) => applyBlock(cursor, database, (each) => apply(each, database))],
  [["ROLLBACK"], ({ statement }, database) => database.note(statement.location, NO_ROLLBACK)],
  [["COPY"], readCopy],
  [["SELECT"], select],
  [["SET", "CALL", "PREPARE"], passOver],
  [["ALTER", "DROP", "COMMENT", "GRANT", "REVOKE", "UPDATE", "DELETE", "WITH"], () => {}],
];
const CREATED = ["TABLE", "INDEX", "TYPE", "DOMAIN", "VIEW", "TRIGGER", "FUNCTION", "PROCEDURE"];

/** Applies the statements of a dump or a migration, in order. */
export function applyFile(input: Input, dialect: Dialect | undefined, database: Database): void {
  database.searchPath = [DEFAULT_NAMESPACE];
  const statements = new Statements(input, dialect, (file, location) =>
    database.note(location, `${file} is not read from here. Name it on the command line.`),
  );
  let insert: InsertHead | undefined;
  for (const statement of statements) {
    try {
      const isInsert = /^(INSERT|REPLACE)\b/i.test(statement.text);
      insert = isInsert ? readInsert(statement, database, insert) : undefined;
      if (!isInsert) apply(Cursor.over(statement), database);
    } catch (error) {
      if (error instanceof RangeError)
        throw brokenInput("This statement nests too deeply.", statement.location);
      throw error;
    }
  }
}

function apply(cursor: Cursor, database: Database): void {
  applyOrNote(cursor, database, () => {
    const handler = HANDLERS.find(([phrases]) => cursor.take(...phrases))?.[1] ?? reportUnknown;
    handler(cursor, database);
  });
}

function create(cursor: Cursor, database: Database): void {
  if (cursor.sees("POLICY", "EXTENSION", "SEQUENCE", "DATABASE", "ROLE", "USER", "SERVER")) return;
  const start = cursor.fork();
  // Such as UNIQUE, TEMPORARY, or MySQL's DEFINER = `user`@`host`.
  const modifiers = cursor.until(...CREATED, "AS", "ON", "FOR", "FROM", "(").map(keywordOf);
  const what = cursor.take(...CREATED);
  const isTemporary = modifiers.includes("TEMP") || modifiers.includes("TEMPORARY");
  const kind = isTemporary ? "temporary" : modifiers[0] === "VIRTUAL" ? "virtual" : "table";
  if (what === "TABLE") createTable(cursor, database, kind);
  else if (what === "VIEW") createTable(cursor, database, "view");
  else if (what === "INDEX") createIndex(cursor, database, modifiers[0]);
  else if (what === "TYPE" || what === "DOMAIN") createType(cursor, database, what === "DOMAIN");
  else if (what === "TRIGGER") createTrigger(cursor, database);
  else if (what) createRoutine(cursor, database);
  else if (/^T[ABLE]{2,5}$/.test(modifiers[0] ?? "")) start.fail("TABLE");
}

/** A change of owner or of row security needs no table: pg_dump writes it for sequences, and Supabase for its own. */
function alterRelation(cursor: Cursor, database: Database): void {
  const [first, ...others] = cursor.fork().split(",");
  first!.until("OWNER TO", "ROW LEVEL SECURITY");
  if (first!.isAtEnd || others.length > 0) alterTable(cursor, database);
}

function alterView(cursor: Cursor, database: Database): void {
  cursor.take("IF EXISTS");
  const view = database.find(cursor.qualifiedName(), true);
  if (view) moveOrRename(cursor, view, database);
}

function renameTables(cursor: Cursor, database: Database): void {
  for (const item of cursor.split(",")) {
    const table = tableAt(item, database);
    if (!item.take("TO")) item.fail("TO");
    if (table) renameTo(item.qualifiedName(), table, database);
  }
}

function renameNamespace(cursor: Cursor, database: Database): void {
  const former = cursor.name();
  if (!cursor.take("RENAME TO")) return;
  const namespace = cursor.name();
  for (const each of within([...database.tables, ...database.types], former))
    database.rename(each, { ...each, namespace });
}

function setSearchPath(cursor: Cursor, database: Database): void {
  const namespaces = cursor
    .rest()
    .flatMap(({ text }) => text.split(/\s*,\s*/))
    .filter((text) => !/^(|\$user|pg_catalog|pg_temp|default)$/i.test(text));
  database.searchPath = namespaces.length > 0 ? namespaces : [DEFAULT_NAMESPACE];
}

/** Outside MySQL, `SELECT … INTO` creates a table. */
function select(cursor: Cursor, database: Database): void {
  const into = cursor.fork().split("INTO")[1];
  if (!into || cursor.statement.dialect === "mysql") return passOver(cursor, database);
  const isTemporary = into.take("TEMP", "TEMPORARY");
  into.take("TABLE");
  createTable(into, database, isTemporary ? "temporary" : "query");
}

function describe(cursor: Cursor, database: Database): void {
  const kind = cursor.take("COLUMN", "TABLE");
  if (!kind) return;
  const parts = cursor.dottedName();
  const column = kind === "COLUMN" && parts.length > 1 ? parts.pop() : undefined;
  const table = database.find(cursor.qualified(parts));
  const described = table && column ? findByName(table.columns, column.name) : table;
  if (described && cursor.take("IS"))
    described.description = cursor.peek()?.kind === "string" ? cursor.next().text : undefined;
}
