import { Cursor } from "../syntax/cursor.js";
import { simplified } from "../syntax/expressions.js";
import { namesIn, predicateOf } from "../syntax/predicates.js";
import { keywordOf } from "../syntax/tokens.js";
import { constraintsOf, findByName, type Key, type KeyPart, type Table } from "../tables.js";
import { findConstraint } from "./constraint-names.js";
import { columnAt, Duplicate, Mismatch } from "./mismatches.js";

/** Clauses of constraints that say nothing about a schema. */
export const CONSTRAINT_OPTIONS = [
  ...["ON CONFLICT ?", "DEFERRABLE", "NOT DEFERRABLE", "INITIALLY ?", "ENFORCED", "NOT ENFORCED"],
  ...["NOT VALID", "NO INHERIT", "INCLUDE (", "WITH (", "WITH PARSER ?", "USING INDEX TABLESPACE ?"],
  ...["USING ?", "KEY_BLOCK_SIZE = ?", "KEY_BLOCK_SIZE ?", "VISIBLE", "INVISIBLE", "IGNORED", "ASC", "DESC"],
];
const ACTIONS = [
  "SET NULL (",
  "SET DEFAULT (",
  "SET NULL",
  "SET DEFAULT",
  "NO ACTION",
  "RESTRICT",
  "CASCADE",
];

export function seesConstraint(cursor: Cursor): boolean {
  if (cursor.sees("CONSTRAINT", "PRIMARY KEY", "FOREIGN KEY", "UNIQUE", "CHECK (", "PERIOD FOR")) return true;
  if (cursor.sees("EXCLUDE USING", "EXCLUDE (", "FULLTEXT KEY", "FULLTEXT INDEX", "SPATIAL KEY")) return true;
  if (!cursor.sees("KEY", "INDEX", "FULLTEXT", "SPATIAL", "VECTOR KEY", "VECTOR INDEX")) return false;
  // Outside MySQL these words may name a column, as in `key varchar(10)`.
  const list = [1, 2].map((ahead) => cursor.peek(ahead)).find((token) => token?.kind === "(");
  const { dialect } = cursor.statement;
  return dialect === "mysql" || (!dialect && ["word", "quoted"].includes(list?.inner[0]?.kind ?? ""));
}

/** SQLite needs no comma between constraints. */
export function readConstraints(cursor: Cursor, table: Table): void {
  while (!cursor.isAtEnd) {
    if (seesConstraint(cursor)) readConstraint(cursor, table);
    else if (!cursor.take(...CONSTRAINT_OPTIONS, "COMMENT ?")) cursor.fail('"," or ")"');
  }
}

function readConstraint(cursor: Cursor, table: Table): void {
  const isNamed =
    cursor.take("CONSTRAINT") && !cursor.sees("PRIMARY KEY", "FOREIGN KEY", "UNIQUE", "CHECK (");
  let name = isNamed ? cursor.name() : undefined;
  if (cursor.sees("UNIQUE USING INDEX ?", "PRIMARY KEY USING INDEX ?"))
    return adoptIndex(cursor, table, name);
  if (name && constraintsOf(table).some((each) => each.name === name) && cursor.statement.isInBlock)
    throw new Duplicate(`The table ${table.name} already has ${name}.`);

  if (cursor.take("CHECK")) {
    readCheck(cursor, table, name);
  } else if (cursor.take("FOREIGN KEY IF NOT EXISTS", "FOREIGN KEY")) {
    const indexName = cursor.sees("(") ? undefined : cursor.name();
    const columns = cursor.list().map((item) => {
      if (item.sees("PERIOD ?")) item.next();
      return columnAt(item, table).name;
    });
    if (!cursor.take("REFERENCES")) cursor.fail("REFERENCES");
    readReference(cursor, table, columns, name ?? indexName);
  } else if (cursor.take("NOT NULL")) {
    columnAt(cursor, table).notNull = true;
  } else if (cursor.sees("EXCLUDE", "PERIOD", "SPATIAL", "VECTOR")) {
    const tokens = cursor.rest();
    const columns = namesIn(tokens.filter(({ kind }) => kind === "("));
    table.others.push({ name, columns, source: cursor.source(tokens) });
  } else {
    const word = cursor.take("PRIMARY", "UNIQUE", "FULLTEXT", "KEY", "INDEX") ?? cursor.fail("a constraint");
    cursor.take("KEY", "INDEX");
    const allowsOneNull = takeNullsRule(cursor);
    cursor.take("IF NOT EXISTS");
    if (!cursor.sees("(", "USING")) name = cursor.name();
    const kind = word === "KEY" ? "index" : (word.toLowerCase() as Key["kind"]);
    addKey(table, { name, allowsOneNull, ...readKey(cursor, table, kind) });
  }
}

/** `supabase db diff` writes every key as a unique index, which a constraint then takes over. */
function adoptIndex(cursor: Cursor, table: Table, name: string | undefined): void {
  const isPrimary = cursor.take("UNIQUE USING INDEX", "PRIMARY KEY USING INDEX") !== "UNIQUE USING INDEX";
  const wanted = cursor.name();
  const index = findConstraint(table.keys, wanted);
  if (!index) throw new Mismatch(`The table ${table.name} has no index ${wanted}.`);
  table.keys = table.keys.filter((key) => key !== index);
  addKey(table, {
    ...index,
    name: name ?? index.name,
    kind: isPrimary ? "primary" : "unique",
    isIndex: false,
  });
}

/** The columns of a primary key are NOT NULL, and stay so when the key is dropped. */
export function addKey(table: Table, key: Key): void {
  if (key.kind === "primary") for (const name of key.columns) findByName(table.columns, name)!.notNull = true;
  const serves = (wider: Key, implicit: Key): boolean =>
    Boolean(implicit.isImplicit) &&
    wider.kind !== "fulltext" &&
    implicit.columns.every((column, index) => wider.parts?.[index]?.column === column);
  if (table.keys.some((each) => serves(each, key))) return;
  table.keys = [...table.keys.filter((each) => !serves(key, each)), key];
}

/** Whether a unique key is said to allow only one NULL. */
export function takeNullsRule(cursor: Cursor): boolean {
  return cursor.take("NULLS DISTINCT", "NULLS NOT DISTINCT") === "NULLS NOT DISTINCT";
}

export function readCheck(cursor: Cursor, table: Table, name: string | undefined): void {
  const check = predicateOf(cursor, cursor.group().inner, true);
  cursor.take("NO INHERIT");
  const isUnproven = Boolean(cursor.take("NOT ENFORCED") ?? (table.hasRows && cursor.take("NOT VALID")));
  table.checks.push({ ...check, name, isUnproven });
}

/** From where a key's method or columns start. */
export function readKey(cursor: Cursor, table: Table, kind: Key["kind"]): Key {
  const method = cursor.take("USING") && cursor.name().toLowerCase();
  const list = cursor.peek() ?? cursor.fail('"("');
  const parts = cursor.list().map((item) => readKeyPart(item, table));
  if (parts.length === 0) throw cursor.broken("This key has no column.");
  const source = cursor.source([list]);
  if (parts.every((part) => part !== undefined))
    return { kind, parts, columns: parts.map(({ column }) => column), method, source };
  const columns = namesIn(simplified(cursor, list.inner)).filter((name) => findByName(table.columns, name));
  return { kind, parts: undefined, columns, method, source };
}

function readKeyPart(item: Cursor, table: Table): KeyPart | undefined {
  if (item.isAtEnd) item.fail("a column");
  const tokens = simplified(item, item.rest());
  const words = tokens.map(keywordOf);
  const [first, second] = tokens;
  const isLowered = /^(lower|upper)$/i.test(first?.text ?? "") && second?.inner.length === 1;
  // MySQL's `name(10)` indexes the start of a column.
  const isPrefix = second?.kind === "(" && second.inner.length === 1 && second.inner[0]!.kind === "number";
  const modifiers = tokens.slice(isLowered || isPrefix ? 2 : 1);
  const operand = isLowered ? second!.inner[0]! : first;
  const isColumn = operand && ["word", "quoted", "string"].includes(operand.kind);
  if (!isColumn || modifiers.some(({ kind, text }) => kind !== "word" && kind !== "quoted" && text !== "."))
    return undefined;
  if (words.some((word, index) => index > 0 && ["IS", "WITHOUT", "WHEN", "AND", "OR"].includes(word!)))
    return undefined;
  const { name } = columnAt(new Cursor(item.statement, [operand]), table);
  return {
    column: name,
    isDescending: words.includes("DESC", 1),
    ignoresCase: isLowered || words.includes("NOCASE", 1),
  };
}

export function readReference(
  cursor: Cursor,
  table: Table,
  columns: string[],
  name: string | undefined,
): void {
  const target = cursor.qualifiedName();
  const targetColumns = cursor.sees("(") ? cursor.list().map((item) => item.name()) : [];
  let cascades = false;
  for (let clause; (clause = cursor.take("ON DELETE", "ON UPDATE", "MATCH ?"));) {
    const action =
      clause === "MATCH ?" || (cursor.take(...ACTIONS) ?? cursor.fail("an action, such as CASCADE"));
    cascades ||= clause === "ON DELETE" && action === "CASCADE";
  }
  table.foreignKeys.push({ name, columns, target, targetColumns, cascades });
  if (cursor.statement.dialect !== "mysql") return;
  const parts = columns.map((column) => ({ column }));
  addKey(table, { name, kind: "index", columns, parts, isImplicit: true, source: `(${columns.join(", ")})` });
}
