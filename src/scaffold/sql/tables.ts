import type { Location } from "../../diagnostics/index.js";
import type { Token } from "./syntax/tokens.js";

/** The namespace of a table whose statement names none, in any dialect. */
export const DEFAULT_NAMESPACE = "public";

export interface Identifier {
  name: string;
  /** What the database compares: lower case, unless PostgreSQL's quotes keep the case. */
  folded: string;
}

export interface QualifiedName extends Identifier {
  /** PostgreSQL's schema or MySQL's database. */
  namespace: string | undefined;
}

/** A table, as the statements so far leave it. An enum or a domain is a table whose one column is `VALUE`. */
export interface Table extends QualifiedName {
  namespace: string;
  /** Only a `table` gets a model. A `query` is the result of `CREATE TABLE … AS SELECT`. */
  kind: "table" | "query" | "virtual" | "view" | "temporary";
  location: Location;
  description?: string | undefined;
  columns: Column[];
  keys: Key[];
  foreignKeys: ForeignKey[];
  checks: Predicate[];
  /** Constraints and triggers that have nothing like them in MongoDB. */
  others: Unsupported[];
  /** The tables that it inherits from. */
  parents: Table[];
  partitionOf?: Table | undefined;
  formerName?: QualifiedName;
  hasRows?: boolean;
}

export interface Column extends Identifier {
  type: SqlType;
  description?: string | undefined;
  notNull?: boolean | undefined;
  default?: Expression | undefined;
  /** Whether the database numbers it. */
  isCounter?: boolean;
  /** Whether the database stamps it on each update. */
  isUpdateTime?: boolean;
  /** The expression of a generated column. */
  computed?: string | undefined;
  hasDroppedForeignKey?: boolean;
  values?: ValueSummary | undefined;
}

/** What the dump's rows hold in a column, as far as Mongoose might reject it. */
interface ValueSummary {
  /** In UTF-16 code units, as `maxlength` counts. */
  longest: number;
  /** Which of `ODD_VALUES` there are. */
  odd: Set<string>;
  hasNonNumber: boolean;
  /** Whether there is a number besides 0 and 1. */
  hasNonBit: boolean;
}

export const ODD_VALUES = { empty: "", emptyBytes: "\\x", jsonNull: "null", zeroDate: "0000-00-00" };

export interface SqlType {
  /** In lower case, without arguments or schema: `character varying`. Empty where SQLite was given none. */
  name: string;
  /** The first word as it was written, by which an enum or a domain is looked up. */
  reference?: QualifiedName;
  /** The enum or domain, which may since have been renamed. */
  declared?: Table | undefined;
  /** Set where only the cast of a default names the type. */
  isUndeclared?: boolean;
  arguments: string[];
  isUnsigned: boolean;
  dimensions: number;
}

export interface Constraint {
  name?: string | undefined;
  /** Every column that it involves. */
  columns: string[];
}

export interface Key extends Constraint {
  kind: "primary" | "unique" | "index" | "fulltext";
  /** Undefined if a part is an expression. */
  parts: KeyPart[] | undefined;
  /** As in `USING gist`. */
  method?: string | undefined;
  where?: Predicate | undefined;
  /** Set by `NULLS NOT DISTINCT`. */
  allowsOneNull?: boolean;
  /** Whether `CREATE INDEX` made it. */
  isIndex?: boolean;
  /** MySQL makes such an index for a foreign key, and drops it once another serves. */
  isImplicit?: boolean;
  source: string;
}

export interface KeyPart {
  column: string;
  isDescending?: boolean;
  ignoresCase?: boolean;
}

export interface ForeignKey extends Constraint {
  target: QualifiedName;
  /** The name that a dropped target had before. SQLite's migrations move a table aside, and create it anew. */
  formerTarget?: QualifiedName | undefined;
  /** Empty means the primary key. */
  targetColumns: string[];
  cascades: boolean;
  /** Set where no key is declared, and only the column's name suggests the target. */
  isInferred?: boolean;
}

interface Unsupported extends Constraint {
  source: string;
  /** Set for a trigger that only keeps the time of the last update. */
  stampsUpdates?: boolean;
}

export interface Expression {
  /** Without casts, and without brackets that change nothing. */
  tokens: Token[];
  /** The type that the whole is cast to. */
  cast?: SqlType | undefined;
  /** The enum or domain that the column had when this became its default. */
  dependsOn?: Table | undefined;
  source: string;
}

export type Literal = string | boolean | null;

export interface Condition {
  column: string;
  ofLength?: boolean;
  operator: "in" | "<" | "<=" | ">" | ">=" | "<>" | "is null" | "is not null" | "is json";
  values: Literal[];
}

export interface Predicate extends Constraint {
  /** Each must hold. */
  conditions: Condition[];
  /** Whether the conditions say all that the source does. */
  isWhole: boolean;
  /** Set for a check that rows may break: `NOT ENFORCED`, or `NOT VALID` on a table that has some. */
  isUnproven?: boolean;
  source: string;
}

export function emptyTable({ name, folded }: Identifier, namespace: string, location: Location): Table {
  const lists = { columns: [], keys: [], foreignKeys: [], checks: [], others: [], parents: [] };
  return { name, folded, namespace, kind: "table", location, ...lists };
}

export function constraintsOf({ keys, foreignKeys, checks, others }: Table): Constraint[] {
  return [...foreignKeys, ...checks, ...keys, ...others];
}

/** Those of the checks, and of the partial indexes. */
export function conditionsOf({ checks, keys }: Table): Condition[] {
  return [...checks, ...keys.map(({ where }) => where)].flatMap((each) => each?.conditions ?? []);
}

export function primaryKeyOf({ keys }: Table): Key | undefined {
  return keys.find(({ kind }) => kind === "primary");
}

export function hasForeignKey({ foreignKeys }: Table, { name }: Column): boolean {
  return foreignKeys.some(({ columns }) => columns.includes(name));
}

export function removeConstraints(table: Table, isGone: (constraint: Constraint) => boolean): void {
  table.keys = table.keys.filter((each) => !isGone(each));
  table.foreignKeys = table.foreignKeys.filter((each) => !isGone(each));
  table.checks = table.checks.filter((each) => !isGone(each));
  table.others = table.others.filter((each) => !isGone(each));
}

export function spelled({ namespace, name }: QualifiedName): string {
  return namespace === undefined || namespace === DEFAULT_NAMESPACE ? name : `${namespace}.${name}`;
}

/** The item that the database itself would take the name for. */
export function findExactly<T extends Identifier>(items: T[], wanted: Identifier): T | undefined {
  return (
    items.find(({ name }) => name === wanted.name) ?? items.find(({ folded }) => folded === wanted.folded)
  );
}

/** The dialect is only inferred, and with it whether case matters, so another case is accepted as a last resort. */
export function findByName<T extends Identifier>(items: T[], name: string): T | undefined {
  const lower = name.toLowerCase();
  return items.find((each) => each.name === name) ?? items.find((each) => each.name.toLowerCase() === lower);
}

export function within(tables: Table[], namespace: string): Table[] {
  const lower = namespace.toLowerCase();
  return tables.filter((table) => table.namespace === namespace || table.namespace.toLowerCase() === lower);
}

/** A name without a namespace is looked for along `searchPath`, and then anywhere: a client may have set another path. */
export function findTable(tables: Table[], wanted: QualifiedName, searchPath: string[]): Table | undefined {
  const places = wanted.namespace
    ? [within(tables, wanted.namespace)]
    : [...searchPath.map((namespace) => within(tables, namespace)), tables];
  return places.map((each) => findExactly(each, wanted) ?? findByName(each, wanted.name)).find(Boolean);
}

export function targetOf(key: ForeignKey, owner: Table, tables: Table[]): Table | undefined {
  const find = (name: QualifiedName): Table | undefined =>
    findTable(tables, name, [owner.namespace, DEFAULT_NAMESPACE]);
  return find(key.target) ?? (key.formerTarget && find(key.formerTarget));
}
