import assert from "node:assert/strict";

/** The keywords that MongoDB's manual lists for `$jsonSchema`. The server refuses a validator with any other. */
const KEYWORDS = new Set(
  `additionalItems additionalProperties allOf anyOf bsonType dependencies description enum exclusiveMaximum
  exclusiveMinimum items maximum maxItems maxLength maxProperties minimum minItems minLength minProperties multipleOf not
  oneOf pattern patternProperties properties required title type uniqueItems`.split(/\s+/),
);

const NUMBERS = { Double: "double", Int32: "int", Long: "long", Decimal128: "decimal" };
const CLASSES = { ...NUMBERS, ObjectId: "objectId", Binary: "binData" };
const TYPES = new Set([...Object.values(CLASSES), ..."number string object array bool date null".split(" ")]);

export function assertKnownKeywords(schema) {
  for (const keyword of Object.keys(schema)) assert.ok(KEYWORDS.has(keyword), `MongoDB has no ${keyword}`);
  for (const type of [schema.bsonType ?? []].flat())
    assert.ok(TYPES.has(type), `MongoDB has no type ${type}`);
  for (const list of [schema.required, schema.enum, schema.anyOf, schema.allOf, schema.bsonType].filter(
    Array.isArray,
  )) {
    assert.ok(list.length > 0, "MongoDB refuses an empty list");
    assert.equal(new Set(list).size, list.length, "MongoDB refuses a list that repeats a value");
  }
  assert.doesNotMatch(schema.pattern ?? "", /(?<!\\)(\\\\)*(\\u|\[\^?\])/, "PCRE has no such syntax");
  const { properties = {}, anyOf = [], allOf = [], items, not, additionalProperties } = schema;
  for (const inner of [...Object.values(properties), ...anyOf, ...allOf, items, not, additionalProperties])
    if (inner) assertKnownKeywords(inner);
}

function typeOf(value) {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  if (value instanceof Date) return "date";
  return CLASSES[value._bsontype] ?? (typeof value === "boolean" ? "bool" : typeof value);
}

/** Whether a BSON value meets a `$jsonSchema`, as the manual describes the keywords that mtgen writes. */
export function conforms(value, schema) {
  const type = typeOf(value);
  const isNumber = Object.values(NUMBERS).includes(type);
  const plain = isNumber ? Number(String(value)) : value;
  const { properties = {} } = schema;
  const checks = {
    description: () => true,
    bsonType: (names) => [names].flat().some((name) => name === type || (name === "number" && isNumber)),
    enum: (values) => values.includes(plain),
    minimum: (limit) => !isNumber || plain >= limit,
    maximum: (limit) => !isNumber || plain <= limit,
    minLength: (limit) => type !== "string" || [...value].length >= limit,
    maxLength: (limit) => type !== "string" || [...value].length <= limit,
    pattern: (source) => type !== "string" || new RegExp(source, "u").test(value),
    items: (inner) => type !== "array" || value.every((each) => conforms(each, inner)),
    required: (names) => type !== "object" || names.every((name) => Object.hasOwn(value, name)),
    properties: () =>
      type !== "object" ||
      Object.keys(value).every(
        (name) => !Object.hasOwn(properties, name) || conforms(value[name], properties[name]),
      ),
    additionalProperties: (inner) =>
      type !== "object" ||
      Object.keys(value).every(
        (name) => Object.hasOwn(properties, name) || (inner && conforms(value[name], inner)),
      ),
    anyOf: (options) => options.some((each) => conforms(value, each)),
    allOf: (options) => options.every((each) => conforms(value, each)),
    not: (inner) => !conforms(value, inner),
  };
  return Object.entries(schema).every(([keyword, given]) => checks[keyword](given));
}
