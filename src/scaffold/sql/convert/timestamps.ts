import { CREATED_AT, UPDATED_AT } from "../../names.js";
import { hasForeignKey, type Column, type Table } from "../tables.js";
import { mongooseTypeOf, resolved } from "./fields.js";
import { primaryColumnOf } from "./inferred-keys.js";

/** The columns that the database or an ORM filled in with the time, as Mongoose's `timestamps` will. */
export function timestampsOf(table: Table): { createdAt: Column | undefined; updatedAt: Column | undefined } {
  const isFree = (column: Column): boolean =>
    !column.computed &&
    column.type.dimensions === 0 &&
    column !== primaryColumnOf(table) &&
    !hasForeignKey(table, column);
  const named = (pattern: RegExp): Column | undefined =>
    table.columns.find((column) => pattern.test(column.name) && isFree(column) && canHoldTime(column));
  const stamped = table.columns.find(({ isUpdateTime }) => isUpdateTime);
  const updatedAt = stamped ?? named(UPDATED_AT);
  const createdAt = stamped === named(CREATED_AT) ? undefined : named(CREATED_AT);
  if (createdAt && updatedAt) return { createdAt, updatedAt };
  // A plain default needs no help.
  const isFilled = createdAt?.default && mongooseTypeOf(createdAt) === "Date";
  return {
    createdAt: createdAt && isInstant(createdAt) && !isFilled ? createdAt : undefined,
    updatedAt: updatedAt && (stamped || isInstant(updatedAt)) ? updatedAt : undefined,
  };
}

/** SQLite has no type for dates, so ORMs store a number or a text. */
function canHoldTime(column: Column): boolean {
  return ["Date", "Number", "String"].includes(mongooseTypeOf(column) ?? "");
}

/** A day on its own, as in `created_on`, may be the application's data. */
function isInstant(column: Column): boolean {
  return mongooseTypeOf(column) === "Date"
    ? resolved(column).column.type.name !== "date"
    : /at$/i.test(column.name);
}
