import type { Note } from "../notes.js";
import { conditionsOf, constraintsOf, DEFAULT_NAMESPACE, findByName, findExactly } from "./tables.js";
import { findTable, primaryKeyOf, removeConstraints, targetOf, within } from "./tables.js";
import type { Column, ForeignKey, Identifier, QualifiedName, Table } from "./tables.js";

/** The tables and types that exist at a point in the SQL, and the changes that reach from one table to others. */
export class Database {
  tables: Table[] = [];
  /** PostgreSQL's enums and domains. */
  types: Table[] = [];
  /** The functions and procedures that change tables when they are called, in lower case. PostGIS has the first. */
  readonly alteringRoutines = new Set(["addgeometrycolumn"]);
  /** Where a name without a namespace is looked for. What is created goes into the first. */
  searchPath = [DEFAULT_NAMESPACE];

  constructor(
    readonly isExcluded: (table: Table) => boolean,
    readonly note: Note,
  ) {}

  /** Under `IF EXISTS` a near match will not do, since a miss is no mistake there. */
  find(name: QualifiedName, mayBeMissing: boolean = false, among: Table[] = this.tables): Table | undefined {
    if (!mayBeMissing) return findTable(among, name, this.searchPath);
    const namespaces = name.namespace ? [name.namespace] : this.searchPath;
    return namespaces.map((namespace) => findExactly(within(among, namespace), name)).find(Boolean);
  }

  /** Ties a column to its enum or domain as of now, since a migration may give that name to another. */
  bindType({ type }: Column): void {
    type.declared ??= type.reference && this.find(type.reference, true, this.types);
  }

  rename(table: Table, { namespace = table.namespace, name, folded }: QualifiedName): void {
    for (const { key } of this.keysTo(table)) key.target = { namespace, name, folded };
    table.formerName = { namespace: table.namespace, name: table.name, folded: table.folded };
    Object.assign(table, { namespace, name, folded });
  }

  /** Without CASCADE other tables keep their keys, since SQLite's way to alter a table is to put a copy in its place. */
  dropTable(table: Table, cascades: boolean): void {
    for (const { owner, key } of this.keysTo(table)) {
      if (cascades) removeConstraints(owner, (each) => each === key);
      else key.formerTarget = table.formerName;
    }
    this.tables = this.tables.filter((each) => each !== table);
    for (const child of this.childrenOf(table)) this.dropTable(child, cascades);
  }

  dropType(type: Table, cascades: boolean): void {
    this.types = this.types.filter((each) => each !== type);
    if (!cascades) return;
    for (const { table, column } of this.columnsOf(type)) this.dropColumn(table, column, false);
    for (const column of this.tables.flatMap(({ columns }) => columns))
      if (column.default?.dependsOn === type) column.default = undefined;
  }

  renameColumn(table: Table, column: Column, { name, folded }: Identifier): void {
    const renamed = (each: string): string => (findByName(table.columns, each) === column ? name : each);
    const mentions = [...conditionsOf(table), ...table.keys.flatMap(({ parts }) => parts ?? [])];
    for (const mention of mentions) mention.column = renamed(mention.column);
    for (const constraint of constraintsOf(table)) constraint.columns = constraint.columns.map(renamed);
    for (const { key } of this.keysTo(table)) key.targetColumns = key.targetColumns.map(renamed);
    Object.assign(column, { name, folded });
  }

  /** PostgreSQL drops every index that has the column, and MySQL only takes the column out of it. */
  dropColumn(table: Table, column: Column, shortensKeys: boolean): void {
    const isDropped = (name: string): boolean => findByName(table.columns, name) === column;
    for (const key of shortensKeys ? table.keys : []) {
      if (!key.parts?.some((part) => !isDropped(part.column))) continue;
      key.parts = key.parts.filter((part) => !isDropped(part.column));
      key.columns = key.parts.map((part) => part.column);
    }
    const primary = primaryKeyOf(table)?.columns ?? [];
    for (const { owner, key } of this.keysTo(table)) {
      const referred = key.targetColumns.length > 0 ? key.targetColumns : primary;
      if (referred.some(isDropped)) removeConstraints(owner, (each) => each === key);
    }
    removeConstraints(table, ({ columns }) => columns.some(isDropped));
    table.columns = table.columns.filter((each) => each !== column);
  }

  /** The partitions of a table, and the tables that inherit from it. */
  childrenOf(table: Table): Table[] {
    return this.tables.filter(({ parents, partitionOf }) => partitionOf === table || parents.includes(table));
  }

  columnsOf(type: Table): { table: Table; column: Column }[] {
    return this.tables.flatMap((table) =>
      table.columns.filter((column) => column.type.declared === type).map((column) => ({ table, column })),
    );
  }

  keysTo(table: Table): { owner: Table; key: ForeignKey }[] {
    const name = table.name.toLowerCase();
    return this.tables.flatMap((owner) =>
      owner.foreignKeys
        .filter(({ target, formerTarget }) => formerTarget ?? target.name.toLowerCase() === name)
        .filter((key) => targetOf(key, owner, this.tables) === table)
        .map((key) => ({ owner, key })),
    );
  }
}
