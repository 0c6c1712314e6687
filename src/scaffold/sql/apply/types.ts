import type { Database } from "../database.js";
import type { Cursor } from "../syntax/cursor.js";
import { plainType } from "../syntax/expressions.js";
import { flattened } from "../syntax/tokens.js";
import { conditionsOf, emptyTable, findByName, type Table } from "../tables.js";
import { alterColumn, moveOrRename, unknownAction } from "./alter-table.js";
import { readColumn } from "./columns.js";
import { findConstraint } from "./constraint-names.js";
import { readConstraints } from "./constraints.js";
import { bindNames } from "./create-table.js";
import { tableAt } from "./mismatches.js";

const VALUE = { name: "VALUE", folded: "value" };

/** From after `CREATE TYPE` or `CREATE DOMAIN`. */
export function createType(cursor: Cursor, database: Database, isDomain: boolean): void {
  const { location, isInBlock } = cursor.statement;
  const keepsExisting = cursor.take("IF NOT EXISTS") ?? isInBlock;
  const name = cursor.qualifiedName();
  const type = emptyTable(name, name.namespace ?? database.searchPath[0]!, location);
  const former = database.find(type, true, database.types);
  if (former && keepsExisting) return;
  cursor.take("AS");
  if (isDomain || cursor.sees("ENUM")) readColumn(cursor, type, VALUE);
  // Mongoose has nothing for a composite type or a range.
  else type.columns.push({ ...VALUE, type: plainType(`the type ${name.name}`) });
  // PostgreSQL names a domain's check for the domain alone.
  for (const check of type.checks) check.columns = [];
  bindNames(type, cursor, database);
  database.types = [...database.types.filter((each) => each !== former), type];
}

/** From after `ALTER TYPE` or `ALTER DOMAIN`. */
export function alterType(cursor: Cursor, database: Database): void {
  if (cursor.sees("? OWNER", "? . ? OWNER")) return;
  const type = tableAt(cursor, database, database.types);
  if (!type || moveOrRename(cursor, type, database)) return;
  const action = cursor.fork();
  const value = type.columns[0]!;
  if (cursor.take("ADD VALUE IF NOT EXISTS", "ADD VALUE")) addMember(cursor, value.type.arguments);
  else if (cursor.take("RENAME VALUE")) renameMember(cursor, type, database);
  else if (cursor.sees("? ATTRIBUTE", "VALIDATE CONSTRAINT")) return;
  else if (cursor.take("ADD")) readConstraints(cursor, type);
  else if (cursor.take("DROP CONSTRAINT IF EXISTS", "DROP CONSTRAINT")) {
    const dropped = findConstraint(type.checks, cursor.name());
    type.checks = type.checks.filter((check) => check !== dropped);
  } else if (!alterColumn(cursor, value)) throw unknownAction(action);
}

function addMember(cursor: Cursor, members: string[]): void {
  const member = cursor.name();
  const side = cursor.take("BEFORE", "AFTER");
  const neighbour = side ? members.indexOf(cursor.name()) : -1;
  if (members.includes(member)) return;
  members.splice(neighbour < 0 ? members.length : neighbour + (side === "AFTER" ? 1 : 0), 0, member);
}

/** Defaults and conditions hold the member itself and not its label, so they follow. */
function renameMember(cursor: Cursor, type: Table, database: Database): void {
  const from = cursor.name();
  if (!cursor.take("TO")) cursor.fail("TO");
  const to = cursor.name();
  const renamed = <T>(label: T): T | string => (label === from ? to : label);
  const members = type.columns[0]!.type;
  members.arguments = members.arguments.map(renamed);
  for (const { table, column } of database.columnsOf(type)) {
    for (const token of flattened(column.default?.tokens ?? [])) token.text = renamed(token.text);
    for (const condition of conditionsOf(table))
      if (findByName(table.columns, condition.column) === column)
        condition.values = condition.values.map(renamed);
  }
}
