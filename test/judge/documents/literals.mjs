import { aliasedBy } from "../facts/real.mjs";
import { elementOf } from "../facts/schema-types.mjs";

/** Declares what `literalOf` names, and `Data`: a type as such a literal spells it. */
export const PRELUDE = `import type * as mongoose from "mongoose";

export declare const instance: {
  ObjectId: mongoose.Types.ObjectId;
  Decimal128: mongoose.Types.Decimal128;
  Binary: mongoose.mongo.Binary;
  UUID: mongoose.mongo.BSON.UUID;
  Double: mongoose.mongo.Double;
  Long: mongoose.mongo.Long;
  MongooseBuffer: mongoose.Types.Buffer;
  Buffer: Buffer;
  Uint8Array: Uint8Array;
  Date: Date;
  Error: Error;
};

type Instance = (typeof instance)[keyof typeof instance];
type Inherited = Exclude<keyof mongoose.Types.Subdocument, "_id" | "id" | "__v"> | "parentArray" | \`~\${string}\`;

export type Data<T> =
  unknown extends T ? T
  : T extends Instance ? T
  : T extends (...args: never) => unknown ? "function"
  : T extends mongoose.Types.Map<infer Value> ? { mongooseMap: Record<string, Data<Value>> }
  : T extends Map<string, infer Value> ? { map: Record<string, Data<Value>> }
  : T extends readonly unknown[] ? ArrayData<T, Data<T[number]>[]>
  : T extends { $isDefault: unknown } ? { document: { [Key in keyof T as Exclude<Key, Inherited>]: Data<T[Key]> } }
  : { [Key in keyof T]: Data<T[Key]> };

type ArrayData<T, Items> =
  T extends { id: unknown } ? { documentArray: Items } : T extends { addToSet: unknown } ? { mongooseArray: Items } : Items;
`;

/** TypeScript for a value that Mongoose gave, so that the compiler can hold it against a type. */
export function literalOf(value) {
  if (value === undefined) return "undefined";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return '"function"';
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (value instanceof Date) return "instance.Date";
  if (value instanceof Error) return "instance.Error";
  if (Buffer.isBuffer(value)) return value.isMongooseBuffer ? "instance.MongooseBuffer" : "instance.Buffer";
  if (value._bsontype) return `instance.${value.constructor.name}`;
  if (value instanceof Map)
    return `{ ${value.$isMongooseMap ? "mongooseMap" : "map"}: { ${membersOf([...value.keys()].map((key) => [key, value.get(key)]))} } }`;
  if (Array.isArray(value)) {
    const items = `[${Array.from(value, (item) => literalOf(isRow(item) ? [...item] : item)).join(", ")}]`;
    if (value.isMongooseDocumentArray) return `{ documentArray: ${items} }`;
    return value.isMongooseArray ? `{ mongooseArray: ${items} }` : items;
  }
  if (value.$__isNested) return `{ ${membersOf(read(value, Object.keys(value)))} }`;
  if (!value.$__) return `{ ${membersOf(Object.entries(value).filter(([, each]) => each !== undefined))} }`;
  const { paths, virtuals, methods } = value.schema;
  const names = Object.keys({ ...paths, ...virtuals, ...methods })
    .filter((name) => !name.includes("$"))
    .map((name) => name.split(".")[0]);
  // The alias of a removed path may stay, and reads nothing.
  const isDangling = (name) =>
    name in virtuals &&
    !virtuals[name].options.ref &&
    value[name] === undefined &&
    !(aliasedBy(virtuals[name]) in paths);
  const declared = names.filter(
    (name) => !["initializeTimestamps", "toJSON"].includes(name) && !isDangling(name),
  );
  return `{ document: { ${membersOf(read(value, new Set(["_id", ...declared])))} } }`;
}

/** An array of scalars inside another array is typed as a plain one, so that one can be assigned to it. */
function isRow(value) {
  const element = value?.isMongooseArray && !value.isMongooseDocumentArray && elementOf(value.$schema());
  return element && !elementOf(element);
}

function read(owner, names) {
  return [...names].map((name) => [name, owner[name]]);
}

function membersOf(entries) {
  return entries.map(([key, value]) => `${JSON.stringify(key)}: ${literalOf(value)}`).join(", ");
}
