import { scalar, type Definition, type FieldType } from "../../plan.js";
import { findByName, spelled, targetOf, type Column, type ForeignKey, type Table } from "../tables.js";
import { fieldOf, isCounter } from "./fields.js";
import { idKindOf, isUndeclared, primaryColumnOf, stemOf, typeColumnFor } from "./inferred-keys.js";
import type { Embedding } from "./selection.js";

export interface Catalog {
  major: number;
  /** Without those that are excluded. */
  tables: Table[];
  embeddings: Map<Table, Embedding>;
}

/** Ids such as `trace_id`, which refer to no table. */
const EXTERNAL_ID = /(^| )(correlation|request|trace|span|external|remote|legacy|public|unique|idempotency)$/;

interface Reference {
  /** Undefined where the column keeps its own type. */
  definition?: Definition;
  comment?: string | undefined;
  /** A comment that is also told to the user, because it is a guess or a loss. */
  note?: string | undefined;
}

/** The column whose place `_id` takes: the primary key, if that is one column and does not refer to another model. */
export function idOf(
  table: Table,
  { tables }: Catalog,
): { column: Column; isSurrogate: boolean } | undefined {
  const column = primaryColumnOf(table);
  if (!column) return undefined;
  const keys = table.foreignKeys.filter(({ columns }) => columns.join() === column.name);
  if (keys.some((key) => targetOf(key, table, tables))) return undefined;
  // An id from elsewhere, such as a Supabase user's, has to be kept as it is.
  if (keys.length > 0) return { column, isSurrogate: false };
  const isArbitrary = /id$/i.test(column.name) && ["integer", "UUID"].includes(idKindOf(column) ?? "");
  return { column, isSurrogate: isCounter(column) || isArbitrary };
}

/** What a column holds if it is a foreign key: the `_id` of its target, which is all that `populate` can follow. */
export function referenceOf(
  table: Table,
  column: Column,
  names: Map<Table, string>,
  catalog: Catalog,
): Reference {
  for (const key of table.foreignKeys.toSorted((a, b) => a.columns.length - b.columns.length)) {
    if (!key.columns.includes(column.name)) continue;
    const target = targetOf(key, table, catalog.tables);
    if (!target) return { note: `Refers to ${spelled(key.target)}, which has no model here.` };
    const id = idOf(target, catalog);
    const referred = findByName(target.columns, key.targetColumns[key.columns.indexOf(column.name)] ?? "");
    if (key.columns.length > 1 && (!id || referred !== id.column)) continue;
    const type =
      id && !id.isSurrogate
        ? fieldOf(id.column, [], { ...catalog, lose: String }).field.type
        : scalar("ObjectId");
    const parent = catalog.embeddings.get(target)?.parent;
    const held = referred ?? primaryColumnOf(target);
    const comment = parent
      ? `The _id of one of the ${target.name} that are embedded in ${parent.name}.`
      : held && held !== id?.column
        ? `Holds the _id, where the table held ${target.name}.${held.name}.`
        : undefined;
    const ref = key.isInferred && column.hasDroppedForeignKey ? undefined : names.get(target);
    return { definition: shapedLike(column, type, ref), comment, note: guessOf(key, column, target) };
  }
  return undeclaredReference(table, column, catalog);
}

function guessOf({ isInferred }: ForeignKey, column: Column, target: Table): string | undefined {
  if (!isInferred) return undefined;
  return column.hasDroppedForeignKey
    ? `Typed as an _id of ${target.name}, with no ref, because a migration dropped its foreign key.`
    : `Taken to refer to ${target.name}, by its name. No foreign key says so.`;
}

/** A column named like an id, whose target cannot be told. That matters only where ids of its kind became ObjectIds. */
function undeclaredReference(table: Table, column: Column, catalog: Catalog): Reference {
  const stem = primaryColumnOf(table) !== column && isUndeclared(table, column) && stemOf(column);
  const isReplaced = (other: Table): boolean => {
    const id = idOf(other, catalog);
    return Boolean(id?.isSurrogate) && idKindOf(id!.column) === idKindOf(column);
  };
  if (!stem || !catalog.tables.some(isReplaced)) return {};
  const typeColumn = typeColumnFor(table, stem);
  if (!typeColumn && EXTERNAL_ID.test(stem)) return {};
  if (!typeColumn)
    return {
      note: "No foreign key says what this refers to. To hold a model's _id, it must be an ObjectId.",
    };
  return {
    definition: shapedLike(column, scalar("ObjectId"), undefined),
    note: `Taken to hold an _id of the model that ${typeColumn.name} names. To populate it, add a refPath.`,
  };
}

function shapedLike(column: Column, type: FieldType, ref: string | undefined): Definition {
  return column.type.dimensions > 0 ? { type: { kind: "array", of: { type, ref } } } : { type, ref };
}
