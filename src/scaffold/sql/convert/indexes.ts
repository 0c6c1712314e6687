import { scalarNameOf, type Field, type Index, type Json, type ScalarName } from "../../plan.js";
import { castTo } from "./defaults.js";
import type { Condition, Key, Predicate } from "../tables.js";

/** The field that a column became. */
export interface Placed {
  field: Field;
  isNullable: boolean;
  /** Set for `citext`. */
  ignoresCase?: boolean;
}

/** Undefined for a column that is gone, as a parent's key is from an embedded table. */
type FieldFor = (column: string) => Placed | undefined;

const BSON_TYPES: Partial<Record<ScalarName, string>> = {
  String: "string",
  Number: "number",
  Decimal128: "number",
  Boolean: "bool",
  Date: "date",
  ObjectId: "objectId",
  Buffer: "binData",
  UUID: "binData",
};
const OPERATORS: Partial<Record<Condition["operator"], string>> = {
  "<": "$lt",
  "<=": "$lte",
  ">": "$gt",
  ">=": "$gte",
};

/** A table's keys as indexes, each once. Those on one field alone become options of that field. */
export function indexesOf(
  keys: Key[],
  fieldFor: FieldFor,
  isEmbedded: boolean,
  lose: (message: string) => void,
): Index[] {
  const byPaths = new Map<string, Index>();
  for (const key of keys) {
    const index = indexOf(key, fieldFor, isEmbedded, lose);
    if (!index) continue;
    // A collection can have only one text index, and Mongoose names an index by its paths.
    const name = key.kind === "fulltext" ? "text" : JSON.stringify(index.keys);
    const known = byPaths.get(name);
    if (known && key.kind === "fulltext") known.keys = [...new Map([...known.keys, ...index.keys])];
    else if (!known || (index.options.unique && !known.options.unique)) byPaths.set(name, index);
    else if (index.options.unique && JSON.stringify(index) !== JSON.stringify(known)) {
      lose(`Not carried over: a second unique key on ${key.source}`);
    }
  }
  const fields = keys.flatMap(({ parts = [] }) =>
    parts.flatMap(({ column }) => fieldFor(column)?.field ?? []),
  );
  return [...byPaths.values()].filter(({ keys: [first, second], options: { unique, ...others } }) => {
    const field = fields.find(({ name }) => name === first![0]);
    if (second || !field) return true;
    if (field.name === "_id") return false;
    if (first![1] !== 1 || Object.keys(others).length > 0) return true;
    field[unique ? "unique" : "index"] = true;
    return false;
  });
}

function indexOf(
  key: Key,
  fieldFor: FieldFor,
  isEmbedded: boolean,
  lose: (message: string) => void,
): Index | undefined {
  const isUnique = key.kind === "primary" || key.kind === "unique";
  const label = `${isUnique ? "the unique key" : "the index"} on ${key.source}${key.where ? ` WHERE ${key.where.source}` : ""}`;
  const parts = (key.parts ?? []).flatMap((part) => {
    const found = fieldFor(part.column);
    return found ? [{ ...part, ...found, ignoresCase: part.ignoresCase || found.ignoresCase }] : [];
  });
  const isPlain = ["btree", "hash", "brin", undefined].includes(key.method);
  const isOnArrays = key.method === "gin" && parts.every(({ field }) => field.type.kind === "array");
  if (!key.parts || !(isPlain || isOnArrays)) return void lose(`Not carried over: ${label}`);
  if (parts.length === 0) return undefined;
  const keys = parts.map(({ field, isDescending }): Index["keys"][number] => [
    field.name,
    key.kind === "fulltext" ? "text" : isDescending ? -1 : 1,
  ]);
  const options: Index["options"] = {};
  const filter = key.where ? filterOf(key.where, fieldFor) : {};
  if (isUnique && isEmbedded && !(parts.length === 1 && keys[0]![0] === "_id")) {
    lose(`Not carried over: ${label}. An index cannot keep the items of an array unique.`);
    return undefined;
  }
  if (isUnique && !filter) lose(`Not unique here, because the condition is not carried over: ${label}`);
  if (isUnique && filter) {
    options.unique = true;
    // SQL lets any number of rows have NULL in a unique key, and MongoDB only one.
    for (const { field, isNullable } of parts)
      if (isNullable && !key.allowsOneNull) filter[field.name] ??= hasValue(field);
  }
  if (filter && Object.keys(filter).length > 0) options.partialFilterExpression = filter;
  if (parts.some(({ ignoresCase }) => ignoresCase)) options.collation = { locale: "en", strength: 2 };
  return { keys, options };
}

function filterOf({ conditions, isWhole }: Predicate, fieldFor: FieldFor): Record<string, Json> | undefined {
  const entries = conditions.map(({ column, operator, ofLength, values: [literal, more] }) => {
    const field = fieldFor(column)?.field;
    if (!field || ofLength || more !== undefined) return undefined;
    if (operator.startsWith("is "))
      return [field.name, operator === "is null" ? null : hasValue(field)] as const;
    // A filter is not cast, so only values that JSON spells as they are stored will do.
    const value = /^(String|Number|Boolean)$/.test(scalarNameOf(field) ?? "")
      ? castTo(literal, field)
      : undefined;
    if (value === undefined || operator === "<>") return undefined;
    return [field.name, operator === "in" ? value : { [OPERATORS[operator]!]: value }] as const;
  });
  if (!isWhole || !entries.every((entry) => entry !== undefined)) return undefined;
  const filter = Object.fromEntries(entries);
  return Object.keys(filter).length === entries.length ? filter : undefined;
}

function hasValue(field: Field): Json {
  const type = BSON_TYPES[scalarNameOf(field) ?? "Mixed"];
  return type ? { $type: type } : { $exists: true };
}
