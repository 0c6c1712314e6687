import { scalar, type Definition } from "../plan.js";
import { isInteger } from "./column-types.js";
import { fieldOf, isCounter, resolved, type Context } from "./fields.js";
import type { Embedding } from "./selection.js";
import { findByName, findTable, type Column, type Table } from "./tables.js";

export interface Catalog extends Omit<Context, "lose"> {
  /** Without those that are excluded. */
  tables: Table[];
  embeddings: Map<Table, Embedding>;
}

/** The column whose place `_id` takes: the primary key, if that is one column and not also a foreign key. */
export function idOf(table: Table, { types }: Catalog): { column: Column; isSurrogate: boolean } | undefined {
  const [only, more] = table.keys.find(({ kind }) => kind === "primary")?.parts ?? [];
  const column = findByName(table.columns, only?.column ?? "_id");
  if (!column || more || table.foreignKeys.some(({ columns }) => columns.join() === column.name))
    return undefined;
  const { type } = resolved(column, types).column;
  const isArbitrary = /id$/i.test(column.name) && (isInteger(type) || type.name === "uuid");
  return { column, isSurrogate: isCounter(column) || isArbitrary };
}

/** What a column holds if it is a foreign key: the `_id` of its target, which is all that `populate` can follow. */
export function referenceOf(
  table: Table,
  column: Column,
  names: Map<Table, string>,
  catalog: Catalog,
): { definition?: Definition; comment?: string | undefined } | undefined {
  for (const key of table.foreignKeys.toSorted((a, b) => a.columns.length - b.columns.length)) {
    if (!key.columns.includes(column.name)) continue;
    const target = findTable(catalog.tables, key.target, table.namespace);
    if (!target) return { comment: `Refers to ${key.target.join(".")}, which has no model here.` };
    const id = idOf(target, catalog);
    const referred = findByName(target.columns, key.targetColumns[key.columns.indexOf(column.name)] ?? "");
    if (key.columns.length > 1 && (!id || referred !== id.column)) continue;
    const type =
      id && !id.isSurrogate
        ? fieldOf(id.column, [], { ...catalog, lose: String }).field.type
        : scalar("ObjectId");
    const parent = catalog.embeddings.get(target)?.parent;
    const comment = parent
      ? `The _id of one of the ${target.name} that are embedded in ${parent.name}.`
      : referred && id && referred !== id.column
        ? `Holds the _id, where the table held ${target.name}.${referred.name}.`
        : undefined;
    return { definition: { type, ref: names.get(target) }, comment };
  }
  return undefined;
}
