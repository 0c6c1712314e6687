import type { Database } from "../database.js";
import type { Cursor } from "../syntax/cursor.js";
import { readExpression, readType } from "../syntax/expressions.js";
import {
  constraintsOf,
  findByName,
  findExactly,
  primaryKeyOf,
  removeConstraints,
  spelled,
} from "../tables.js";
import type { Column, Constraint, ForeignKey, QualifiedName, Table } from "../tables.js";
import { readColumn, readElements } from "./columns.js";
import { findConstraint } from "./constraint-names.js";
import { readConstraints, seesConstraint } from "./constraints.js";
import { bindNames } from "./create-table.js";
import { applyOrNote, columnAt, Duplicate, Mismatch, tableAt, withExclusion } from "./mismatches.js";

/** Actions on storage, ownership and the like. */
const HARMLESS = [
  ...["OWNER TO", "ENABLE", "DISABLE", "FORCE", "NO FORCE", "REPLICA IDENTITY", "CLUSTER ON", "SET", "RESET"],
  ...["ALTER CONSTRAINT", "ALTER INDEX", "ADD PARTITION", "DROP PARTITION", "? SYSTEM VERSIONING"],
  ...["ENGINE", "AUTO_INCREMENT", "CONVERT TO", "DEFAULT", "CHARACTER SET", "CHARSET", "COLLATE"],
  ...["ALGORITHM", "LOCK", "ROW_FORMAT", "ORDER BY", "PARTITION BY", "REMOVE PARTITIONING"],
];
const HARMLESS_FOR_COLUMN = [
  ...["SET STATISTICS", "SET STORAGE", "SET COMPRESSION", "SET (", "RESET (", "SET GENERATED", "RESTART"],
  ...["SET INCREMENT", "SET START", "SET VISIBLE", "SET INVISIBLE"],
];

/** From after `ALTER TABLE`. */
export function alterTable(cursor: Cursor, database: Database): void {
  const isOnly = cursor.sees("ONLY", "IF EXISTS ONLY");
  const table = tableAt(cursor, database);
  if (!table) return;
  for (const action of cursor.split(",")) {
    if (moveOrRename(action, table, database) || table.kind !== "table") continue;
    applyOrNote(action, database, () =>
      withExclusion(table, database, () => alter(action, table, database, !isOnly)),
    );
    bindNames(table, action, database);
  }
}

/** Whether the action was `RENAME TO` or `SET SCHEMA`, which tables, views and types have alike. */
export function moveOrRename(action: Cursor, table: Table, database: Database): boolean {
  const isRenaming = action.sees("RENAME TO", "RENAME AS") ?? (action.sees("RENAME ?") && !action.peek(2));
  if (isRenaming && action.take("RENAME TO", "RENAME AS", "RENAME"))
    renameTo(action.qualifiedName(), table, database);
  else if (action.take("SET SCHEMA")) renameTo({ ...table, namespace: action.name() }, table, database);
  else return false;
  return true;
}

export function renameTo(name: QualifiedName, table: Table, database: Database): void {
  const peers = database.types.includes(table) ? database.types : database.tables;
  const rival = database.find({ ...name, namespace: name.namespace ?? table.namespace }, true, peers);
  if (rival && rival !== table) throw new Duplicate(`There is already a ${spelled(rival)}.`);
  database.rename(table, name);
}

function alter(action: Cursor, table: Table, database: Database, reachesChildren: boolean): void {
  const whole = action.fork();
  if (action.take(...HARMLESS) || alterConstraint(action, table)) return;
  if (action.take("ATTACH PARTITION")) withoutCycle(tableAt(action, database)!, table).partitionOf = table;
  else if (action.take("DETACH PARTITION")) tableAt(action, database)!.partitionOf = undefined;
  else if (action.take("COMMENT =", "COMMENT")) table.description = action.next().text;
  else if (action.sees("INHERIT ?") && action.take("INHERIT")) {
    const parent = tableAt(action, database)!;
    withoutCycle(table, parent).parents.push(parent);
  } else if (action.take("NO INHERIT")) {
    const parent = tableAt(action, database);
    table.parents = table.parents.filter((each) => each !== parent);
  } else {
    alterColumns(action, table, database);
    for (const child of reachesChildren ? database.childrenOf(table) : []) {
      alter(whole.fork(), child, database, true);
      bindNames(child, action, database);
    }
  }
}

/** Gives `child`, unless it is an ancestor of `parent`. */
function withoutCycle(child: Table, parent: Table): Table {
  if (child === parent) throw new Mismatch(`${child.name} would be a part of itself.`);
  for (const above of [...parent.parents, parent.partitionOf]) if (above) withoutCycle(child, above);
  return child;
}

/** Whether the action was about a constraint or an index. */
function alterConstraint(action: Cursor, table: Table): boolean {
  const { dialect } = action.statement;
  const named = (among: Constraint[]): Constraint | undefined => {
    const mayBeMissing = action.take("IF EXISTS");
    const name = action.name();
    const found = findConstraint(among, name);
    if (found || mayBeMissing) return found;
    throw new Mismatch(`The table ${table.name} has no constraint or index ${name}.`);
  };
  const drop = (dropped: Constraint | undefined): void => {
    const columns = table.foreignKeys.includes(dropped as ForeignKey) ? dropped!.columns : [];
    for (const name of columns) findByName(table.columns, name)!.hasDroppedForeignKey = true;
    removeConstraints(table, (each) => each === dropped);
  };
  const rename = (constraint: Constraint | undefined): void => {
    if (constraint && action.take("TO"))
      Object.assign(constraint, { name: action.name(), isImplicit: false });
  };
  const added = action.fork();
  // In PostgreSQL, `DROP key` and `RENAME index TO` are about columns of those names.
  const isIndex = dialect !== "postgresql" && !action.sees("RENAME ? TO") && action.peek(2);

  if (added.take("ADD") && seesConstraint(added)) readConstraints(added, table);
  else if (action.take("DROP PRIMARY KEY")) drop(primaryKeyOf(table));
  else if (action.take("DROP FOREIGN KEY")) drop(named(table.foreignKeys));
  else if (action.take("DROP CONSTRAINT", "DROP CHECK")) drop(named(constraintsOf(table)));
  else if (isIndex && action.take("DROP INDEX", "DROP KEY")) drop(named(table.keys));
  else if (isIndex && action.take("RENAME INDEX", "RENAME KEY")) rename(named(table.keys));
  else if (action.take("RENAME CONSTRAINT")) rename(named(constraintsOf(table)));
  else if (action.take("VALIDATE CONSTRAINT")) {
    const check = findConstraint(table.checks, action.name());
    if (check) check.isUnproven = false;
  } else if (action.sees("CONSTRAINT", "FOREIGN", "PRIMARY", "UNIQUE", "? CONSTRAINT ? ?"))
    action.fail("ADD");
  else return false;
  return true;
}

function alterColumns(action: Cursor, table: Table, database: Database): void {
  const start = action.fork();
  const verb = action.take("ADD", "DROP", "RENAME", "CHANGE", "MODIFY", "ALTER");
  if (start.isAtEnd) action.fail("a change");
  if (!verb) throw unknownAction(start);
  action.take("COLUMN");
  if (verb === "ADD") return addColumn(action, table);
  if (action.take("IF EXISTS") && !findExactly(table.columns, action.fork().identifier())) return;
  const column = columnAt(action, table);

  if (verb === "DROP") database.dropColumn(table, column, action.statement.dialect === "mysql");
  else if (verb === "MODIFY") readColumn(action, table, column);
  else if (verb === "RENAME") {
    if (!action.take("TO")) action.fail("TO");
    renameColumn(action, table, column, database);
  } else if (verb === "CHANGE" || action.take("TO")) {
    // `ALTER COLUMN a TO b …` is libSQL's way to say CHANGE.
    renameColumn(action, table, column, database);
    readColumn(action, table, column);
  } else if (!alterColumn(action, column)) throw unknownAction(start);
}

function renameColumn(action: Cursor, table: Table, column: Column, database: Database): void {
  const name = action.identifier();
  if ((findExactly(table.columns, name) ?? column) !== column) throw duplicateColumn(table, name.name);
  database.renameColumn(table, column, name);
}

function duplicateColumn(table: Table, name: string): Duplicate {
  return new Duplicate(`The table ${table.name} already has a column ${JSON.stringify(name)}.`);
}

function addColumn(action: Cursor, table: Table): void {
  const keepsExisting = action.take("IF NOT EXISTS");
  if (action.sees("(")) return readElements(action.list(), table);
  const name = action.identifier();
  if (!findExactly(table.columns, name)) readColumn(action, table, name);
  else if (!keepsExisting) throw duplicateColumn(table, name.name);
}

/** Whether the action was understood. A domain is altered in the same words. */
export function alterColumn(action: Cursor, column: Column): boolean {
  if (action.take("SET DEFAULT")) column.default = readExpression(action);
  else if (action.take("DROP DEFAULT", "DROP IDENTITY"))
    Object.assign(column, { default: undefined, isCounter: false });
  else if (action.take("SET NOT NULL")) column.notNull = true;
  else if (action.take("DROP NOT NULL")) column.notNull = false;
  else if (action.take("SET DATA TYPE", "TYPE")) {
    if (column.default) column.default.dependsOn ??= column.type.declared;
    column.type = readType(action);
  } else if (action.take("ADD GENERATED")) column.isCounter = true;
  else if (action.take("DROP EXPRESSION")) column.computed = undefined;
  else if (action.take("SET EXPRESSION AS")) column.computed = action.source([action.group()]);
  else return Boolean(action.take(...HARMLESS_FOR_COLUMN));
  return true;
}

export function unknownAction(action: Cursor): Mismatch {
  return new Mismatch(`mtgen does not know ${JSON.stringify(action.source(action.rest()).slice(0, 60))}.`);
}
