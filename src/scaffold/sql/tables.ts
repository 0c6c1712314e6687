import type { Location } from "../../diagnostics/index.js";
import type { Token } from "./tokens.js";

/** A table, as all the statements about it leave it. */
export interface Table {
  /** PostgreSQL's schema or MySQL's database, where the dump names one. */
  namespace: string | undefined;
  name: string;
  location: Location;
  description?: string;
  columns: Column[];
  keys: Key[];
  foreignKeys: ForeignKey[];
  checks: Predicate[];
  /** Constraints that have nothing like them in MongoDB, as written. */
  others: string[];
}

export interface Column {
  name: string;
  type: SqlType;
  description?: string;
  notNull?: boolean;
  default?: Expression | undefined;
  /** Whether the database numbers it. */
  isCounter?: boolean;
  /** Whether the database stamps it on each update. */
  isUpdateTime?: boolean;
  /** The expression of a generated column. */
  computed?: string;
}

export interface SqlType {
  /** In lower case, without arguments or schema: `character varying`. Empty where SQLite was given none. */
  name: string;
  arguments: string[];
  isUnsigned: boolean;
  dimensions: number;
}

export interface Key {
  kind: "primary" | "unique" | "index" | "fulltext";
  /** Undefined if a part is an expression. */
  parts: { column: string; isDescending?: boolean; ignoresCase?: boolean }[] | undefined;
  /** As in `USING gist`. */
  method?: string | undefined;
  where?: Predicate | undefined;
  source: string;
}

export interface ForeignKey {
  columns: string[];
  target: string[];
  /** Empty means the primary key. */
  targetColumns: string[];
  cascades: boolean;
}

export interface Expression {
  /** Without casts, and without brackets that change nothing. */
  tokens: Token[];
  source: string;
}

export type Literal = string | boolean | null;

export interface Condition {
  column: string;
  ofLength?: boolean;
  operator: "in" | "<" | "<=" | ">" | ">=" | "<>" | "is null" | "is not null" | "is json";
  values: Literal[];
}

export interface Predicate {
  /** Each must hold. */
  conditions: Condition[];
  /** Whether the conditions say all that the source does. */
  isWhole: boolean;
  source: string;
}

/** Whether a name's case matters depends on the dialect and on quotes, so the exact spelling only comes first. */
export function findByName<T extends { name: string }>(items: T[], name: string): T | undefined {
  const lower = name.toLowerCase();
  return items.find((each) => each.name === name) ?? items.find((each) => each.name.toLowerCase() === lower);
}

/** A name without a namespace means the table in `home`, or else the only other that there may be. */
export function findTable(tables: Table[], parts: string[], home: string | undefined): Table | undefined {
  const [name, stated] = [parts.at(-1)!, parts.at(-2)];
  const within = (namespace: string | undefined): Table[] =>
    tables.filter((table) => table.namespace?.toLowerCase() === namespace?.toLowerCase());
  return findByName(within(stated ?? home), name) ?? findByName(stated ? within(undefined) : tables, name);
}
