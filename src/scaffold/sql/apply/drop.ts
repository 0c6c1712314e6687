import type { Database } from "../database.js";
import type { Cursor } from "../syntax/cursor.js";
import { keywordOf } from "../syntax/tokens.js";
import { within } from "../tables.js";

/** Scripts often start by dropping what they then create, so a missing table gets no note. */
export function dropTables(cursor: Cursor, database: Database): void {
  cursor.take("IF EXISTS");
  // MySQL takes the word and ignores it.
  const cascades = hasCascade(cursor) && cursor.statement.dialect !== "mysql";
  for (const item of cursor.split(",")) {
    const table = database.find(item.qualifiedName(), true);
    if (table) database.dropTable(table, cascades);
  }
}

export function dropViews(cursor: Cursor, database: Database): void {
  cursor.take("IF EXISTS");
  const dropped = cursor.split(",").map((item) => database.find(item.qualifiedName(), true));
  database.tables = database.tables.filter((each) => each.kind === "table" || !dropped.includes(each));
}

export function dropTypes(cursor: Cursor, database: Database): void {
  cursor.take("IF EXISTS");
  const cascades = hasCascade(cursor);
  for (const item of cursor.split(",")) {
    const type = database.find(item.qualifiedName(), true, database.types);
    if (type) database.dropType(type, cascades);
  }
}

export function dropNamespaces(cursor: Cursor, database: Database): void {
  cursor.take("IF EXISTS");
  for (const namespace of cursor.split(",").map((item) => item.name())) {
    for (const table of within(database.tables, namespace)) database.dropTable(table, true);
    for (const type of within(database.types, namespace)) database.dropType(type, true);
  }
}

function hasCascade(cursor: Cursor): boolean {
  return keywordOf(cursor.fork().rest().at(-1)) === "CASCADE";
}
