import { hasMongoose, leavesOf, schemaTypeRow, type Leaf } from "../../model/index.js";
import type { Output } from "../output.js";
import { hasDocumentArrays } from "../queries/index.js";
import { block, type Support } from "../../dts/index.js";

/** Such a SchemaType is given the same type that it holds. */
const isKeyword = (name: string): boolean => typeof schemaTypeRow(name)?.types === "string";

/** Where ids are branded, a form of a document has its own model's, which a transform may have made a string. */
const OWN_ID = 'Key extends "_id" ? Data[Key] | (Data[Key] extends string ? never : string) : unknown';

function someLeaf(output: Output, test: (leaf: Leaf) => boolean): boolean {
  return [...output.model.schemas.values()].some(({ fields }) => leavesOf(fields).some(test));
}

const holdsIds = ({ type, within }: Leaf): boolean =>
  within.at(-1) === "array" && type.kind === "scalar" && type.name === "ObjectId";

const isCastInMap = ({ type, within }: Leaf): boolean =>
  within.includes("map") &&
  (within.length > 1 || type.kind !== "scalar" || !!type.enum?.declared || !isKeyword(type.name));

/** Mongoose's arrays and maps cast what their methods are given. The plain overload is last, as tsc infers from that one. */
export function collectionOverloads(output: Output): Support[] {
  const search = (name: string, result: string): string[] => [
    `${name}(this: readonly ObjectId[], id: string | { _id: ObjectId }, from?: number): ${result};`,
    `${name}(value: T, from?: number): ${result};`,
  ];
  const set = [
    "set<Value = V>(key: string, value: mtgen.Castable<Value>): this;",
    "set(key: string, value: V): this;",
  ];
  const splice = [
    "splice(start: number, count: number, ...items: object[]): T[];",
    "splice(start: number, count?: number, ...items: T[]): T[];",
  ];
  const ofArrays = [
    ...(someLeaf(output, holdsIds) ? [...search("includes", "boolean"), ...search("indexOf", "number")] : []),
    // From 8.9, a DocumentArray has its own.
    ...(!hasMongoose(output.settings, 8, 9) && hasDocumentArrays(output) ? splice : []),
  ];
  const members = [
    ...(ofArrays.length > 0 ? [`interface Array<T> ${block(ofArrays)}`] : []),
    ...(someLeaf(output, isCastInMap) ? [`interface Map<V> ${block(set)}`] : []),
  ];
  return members.length > 0 ? [{ head: "namespace Types", members }] : [];
}

export function castingTypes(output: Output): string[] {
  const { scope } = output;
  const inMap = someLeaf(output, isCastInMap);
  const entries = (name: string): string => `${scope.global(name)}<string, Entry | Castable<Entry>>`;
  const castable =
    (): string => `type Castable<Value> = Value extends Ours<Value> ? At<ShapeOf<Value>, "input">
  : Value extends readonly (infer Element)[] ? readonly (Element | Castable<Element>)[]
  : Value extends ${scope.global("Map")}<string, infer Entry> ? ${entries("Map")} | ${entries("Record")}
  : Value extends ${scope.global("Date")} | mongoose.Types.Decimal128 ? string | number
  : Value extends ${scope.global("Uint8Array")} ? ${scope.global("Uint8Array")} | string
  : Value extends \`\${infer Text}\` ? Text
  : Value extends mongoose.Types.ObjectId ? string | { _id: Value } : never;`;
  return [
    // A document, or its data in any form, as a ref takes it.
    `type AnyFormOf<Data> = { [Key in keyof Data]: ${output.settings.brandedIds ? OWN_ID : "unknown"} };`,
    ...(inMap ? [castable()] : []),
  ];
}
