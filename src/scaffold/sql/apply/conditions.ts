import type { Database } from "../database.js";
import { Cursor } from "../syntax/cursor.js";
import { predicateOf } from "../syntax/predicates.js";
import { flattened, keywordOf, type Token } from "../syntax/tokens.js";
import type { Constraint, Table } from "../tables.js";

/** A row of one of PostgreSQL's catalogs. Each also has the columns of the catalogs that it is usually joined to. */
type CatalogRow = Record<string, string | undefined>;

/** The catalogs that migrations ask whether something exists. Of those that a query joins, the first here counts. */
const CATALOGS: Record<string, (database: Database) => CatalogRow[]> = {
  pg_enum: ({ types }) =>
    types.flatMap((type) =>
      type.columns[0]!.type.arguments.map((enumlabel) => ({ ...typeRow(type), enumlabel })),
    ),
  pg_constraint: constraintRows,
  table_constraints: constraintRows,
  columns: columnRows,
  pg_attribute: columnRows,
  pg_indexes: indexRows,
  pg_type: ({ types }) => types.map(typeRow),
  tables: ({ tables }) => tables.map(tableRow),
  pg_tables: ({ tables }) => tables.map(tableRow),
  pg_class: relationRows,
};

/** Whether the condition of a block's IF holds. Undefined unless it only asks whether things exist. */
export function holds(cursor: Cursor, database: Database): boolean | undefined {
  for (const [operator, decisive] of [
    ["OR", true],
    ["AND", false],
  ] as const) {
    const operands = cursor.fork().split(operator);
    if (operands.length === 1) continue;
    const results = operands.map((operand) => holds(operand, database));
    return results.includes(decisive) ? decisive : results.includes(undefined) ? undefined : !decisive;
  }
  const inner = (): Cursor => new Cursor(cursor.statement, cursor.next().inner);
  const not = (result: boolean | undefined): boolean | undefined => (result === undefined ? result : !result);
  if (cursor.take("NOT")) return not(holds(cursor, database));
  if (cursor.sees("(") && !cursor.peek(1)) return holds(inner(), database);
  if (cursor.sees("EXISTS (") && cursor.take("EXISTS")) return exists(inner(), database);
  const lookup = cursor.sees("? ( IS") && cursor.take("TO_REGCLASS", "TO_REGTYPE");
  const [argument, more] = lookup ? cursor.next().inner : [];
  if (argument?.kind !== "string" || more) return undefined;
  const { namespace = database.searchPath[0], folded } = cursor.inside(argument).qualifiedName();
  const rows = lookup === "TO_REGTYPE" ? database.types.map(typeRow) : relationRows(database);
  const isThere = rows.some((row) => row.nspname === namespace && (row.typname ?? row.relname) === folded);
  return isThere === Boolean(cursor.sees("IS NOT NULL"));
}

function exists(query: Cursor, database: Database): boolean | undefined {
  const [from, where] = query.split("WHERE");
  const words = flattened(from!.rest()).map(({ text }) => text.toLowerCase());
  const catalog = Object.keys(CATALOGS).find((name) => words.includes(name));
  if (!catalog || !where) return undefined;
  const { conditions, isWhole } = predicateOf(where, withNamesForIds(where, where.until("LIMIT")), false);
  let rows = CATALOGS[catalog]!(database);
  let isUnderstood = isWhole;
  for (const { column, operator, values } of conditions) {
    const key = column.toLowerCase();
    if (operator !== "in" || rows.some((row) => row[key] === undefined)) isUnderstood = false;
    else rows = rows.filter((row) => values.includes(row[key]!));
  }
  return rows.length === 0 ? false : isUnderstood || undefined;
}

/** `'public."User"'::regclass` stands for a table's id, and here its name does. */
function withNamesForIds(cursor: Cursor, tokens: Token[]): Token[] {
  return tokens.map((token, index) =>
    token.kind === "string" && /^REG(CLASS|TYPE)$/.test(keywordOf(tokens[index + 2]) ?? "")
      ? { ...token, text: cursor.inside(token).qualifiedName().folded }
      : token,
  );
}

function tableRow({ namespace, folded: name }: Table): CatalogRow {
  const namespaces = {
    table_schema: namespace,
    constraint_schema: namespace,
    schemaname: namespace,
    nspname: namespace,
  };
  return { ...namespaces, table_name: name, tablename: name, relname: name, conrelid: name, attrelid: name };
}

function typeRow({ namespace, folded }: Table): CatalogRow {
  return { nspname: namespace, typname: folded, enumtypid: folded };
}

function columnRows({ tables }: Database): CatalogRow[] {
  return tables.flatMap((table) =>
    table.columns.map(({ folded, notNull }) => ({
      ...tableRow(table),
      column_name: folded,
      attname: folded,
      is_nullable: notNull ? "NO" : "YES",
    })),
  );
}

function constraintRows({ tables }: Database): CatalogRow[] {
  return tables.flatMap((table) => {
    const rows = (constraints: Constraint[], type: string): CatalogRow[] =>
      constraints.map(({ name = "" }) => ({
        ...tableRow(table),
        conname: name,
        constraint_name: name,
        constraint_type: type,
        contype: type[0]!.toLowerCase(),
      }));
    const keys = (kind: string): Constraint[] =>
      table.keys.filter((key) => key.kind === kind && !key.isIndex);
    return [
      ...rows(keys("primary"), "PRIMARY KEY"),
      ...rows(keys("unique"), "UNIQUE"),
      ...rows(table.foreignKeys, "FOREIGN KEY"),
      ...rows(table.checks, "CHECK"),
    ];
  });
}

function indexRows({ tables }: Database): CatalogRow[] {
  return tables.flatMap((table) => table.keys.map(({ name }) => ({ ...tableRow(table), indexname: name })));
}

function relationRows(database: Database): CatalogRow[] {
  const indexes = indexRows(database).map((row) => ({ ...row, relname: row.indexname }));
  return [...database.tables.map(tableRow), ...indexes];
}
