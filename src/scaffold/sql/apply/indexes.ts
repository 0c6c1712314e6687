import type { Database } from "../database.js";
import type { Cursor } from "../syntax/cursor.js";
import { namesIn, predicateOf } from "../syntax/predicates.js";
import { removeConstraints, spelled, within, type Key, type Table } from "../tables.js";
import { findConstraint } from "./constraint-names.js";
import { addKey, readKey, takeNullsRule } from "./constraints.js";
import { bindNames } from "./create-table.js";
import { Duplicate, Mismatch, tableAt, withExclusion } from "./mismatches.js";

/** From after `CREATE INDEX`. `modifier` is the word before INDEX. */
export function createIndex(cursor: Cursor, database: Database, modifier: string | undefined): void {
  cursor.take("CONCURRENTLY");
  const keepsExisting = cursor.take("IF NOT EXISTS");
  const name = cursor.sees("ON") ? undefined : cursor.qualifiedName().name;
  cursor.until("ON");
  if (!cursor.take("ON")) cursor.fail("ON");
  const table = tableAt(cursor, database)!;
  if (table.kind !== "table") return;
  // Outside MySQL, an index's name is unique in its namespace.
  const rivals = cursor.statement.dialect === "mysql" ? [table] : within(database.tables, table.namespace);
  if (name && rivals.some(({ keys }) => keys.some((key) => key.name === name && !key.isImplicit))) {
    if (keepsExisting) return;
    throw new Duplicate(`There is already an index ${name}.`);
  }
  withExclusion(table, database, () => {
    const kind = modifier === "UNIQUE" ? "unique" : modifier === "FULLTEXT" ? "fulltext" : "index";
    const key: Key = { name, isIndex: true, ...readKey(cursor, table, kind) };
    if (modifier === "SPATIAL" || modifier === "VECTOR") key.method = modifier.toLowerCase();
    const included = cursor.take("INCLUDE") ? namesIn([cursor.group()]) : [];
    key.allowsOneNull = takeNullsRule(cursor);
    const [, where] = cursor.split("WHERE");
    key.where = where && predicateOf(cursor, where.rest(), false);
    key.columns.push(...included, ...(key.where?.columns ?? []));
    addKey(table, key);
    bindNames(table, cursor, database);
  });
}

export function dropIndexes(cursor: Cursor, database: Database): void {
  cursor.take("CONCURRENTLY");
  const mayBeMissing = Boolean(cursor.take("IF EXISTS"));
  for (const item of cursor.split(",")) {
    const found = indexAt(item, database, mayBeMissing);
    if (found) removeConstraints(found.table, (each) => each === found.key);
  }
}

export function alterIndex(cursor: Cursor, database: Database): void {
  const mayBeMissing = Boolean(cursor.take("IF EXISTS"));
  const [index, name] = cursor.split("RENAME TO");
  const found = name && indexAt(index!, database, mayBeMissing);
  if (found) found.key.name = name.name();
}

function indexAt(
  cursor: Cursor,
  database: Database,
  mayBeMissing: boolean,
): { table: Table; key: Key } | undefined {
  const name = cursor.qualifiedName();
  const namespaces = name.namespace ? [name.namespace] : database.searchPath;
  const tables = cursor.take("ON")
    ? [tableAt(cursor, database)!]
    : namespaces.flatMap((namespace) => within(database.tables, namespace));
  const all = tables.flatMap(({ keys }) => keys);
  const key = findConstraint(all, name.name);
  if (key) return { table: tables.find(({ keys }) => keys.includes(key))!, key };
  if (mayBeMissing) return undefined;
  throw new Mismatch(`No table has an index ${spelled(name)}.`);
}
