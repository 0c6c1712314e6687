import { elementOf, nameOf, pathsOf } from "../facts/schema-types.mjs";

const CANDIDATES = {
  String: () => ["a", "b", "c", "1"],
  Number: () => [1, 2, 3],
  Boolean: () => [true],
  Date: () => [new Date(0)],
  ObjectId: ({ Types }) => [new Types.ObjectId()],
  Mixed: () => [{ any: 1 }],
  Buffer: () => [Buffer.from("a")],
  Decimal128: () => ["1.5"],
  UUID: () => ["09190f70-3d30-11e5-8814-0f4df9a59c41"],
  BigInt: () => [1n],
  Int32: () => [1],
  Double: () => [1.5],
};

const TIMESTAMPS = ["createdAt", "updatedAt", "made", "changed", "times.made", "times.changed"];

/**
 * How much a sample holds. `least` has what validation demands, `hollow` also has each subdocument, array and Map,
 * `nulls` has null wherever there is no other value, and `most` has everything.
 */
export const FILLINGS = ["least", "hollow", "nulls", "most"];

/** What to create a document of this schema from. */
export function sampleOf(mongoose, schema, filling, depth = 0) {
  const sample = {};
  const filled = [schema.options.versionKey, schema.options.discriminatorKey, ...TIMESTAMPS];
  for (const [name, type] of pathsOf(schema)) {
    if (filled.includes(name) && !type.isRequired) continue;
    const hasDefault = type.defaultValue !== undefined;
    const isNeeded =
      type.validators.some((each) => each.type === "required") || (name === "_id" && !hasDefault);
    const isHolder = type.schema !== undefined || elementOf(type) !== undefined;
    const isWanted = depth < 3 && (filling === "most" || (filling !== "least" && isHolder));
    const takesNull = !hasDefault && !type.validators.some((each) => each.type === "allowNull");
    if (isNeeded || isWanted) put(sample, name, valueOf(mongoose, type, filling, depth));
    else if (filling === "nulls" && takesNull) put(sample, name, null);
  }
  return sample;
}

function put(target, path, value) {
  const segments = path.split(".");
  const last = segments.pop();
  segments.reduce((outer, key) => (outer[key] ??= {}), target)[last] = value;
}

function valueOf(mongoose, type, filling, depth) {
  const element = elementOf(type);
  if (element) {
    const value = valueOf(mongoose, element, filling, depth);
    return type.$isSchemaMap ? { key: value } : [value];
  }
  if (type.instance === "Union") return valueOf(mongoose, type.schemaTypes[0], filling, depth);
  if (type.schema) {
    const variant = filling === "most" ? Object.values(type.schema.discriminators ?? {}).at(-1) : undefined;
    const sample = sampleOf(mongoose, variant ?? type.schema, filling, depth + 1);
    return variant
      ? { ...sample, [variant.discriminatorMapping.key]: variant.discriminatorMapping.value }
      : sample;
  }
  const enums = type.validators?.filter((each) => each.type === "enum") ?? [];
  const candidates = CANDIDATES[nameOf(type)](mongoose);
  return candidates.find((value) => enums.every(({ validator }) => validator(value)));
}
