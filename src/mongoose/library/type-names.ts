import { get, isKind, Unknown, type Machine, type Value } from "../../evaluate/index.js";
import type { ts } from "@ts-morph/common";
import { SCALAR_TYPES } from "../../model/index.js";
import { libraryOf } from "./library.js";

export const SCHEMA_TYPES = new Set([
  ...SCALAR_TYPES,
  "Array",
  "DocumentArray",
  "Map",
  "Subdocument",
  "Union",
]);

export const TYPE_ALIASES = new Map([
  ["Bool", "Boolean"],
  ["Decimal", "Decimal128"],
  ["Object", "Mixed"],
  ["ObjectID", "ObjectId"],
  ["Oid", "ObjectId"],
]);

/** An unknown value that was read under one of these names is taken for that SchemaType. */
const UNMISTAKABLE = new Set(["ObjectId", "ObjectID", "Decimal128", "Mixed"]);

/** The SchemaType that a class or a string names. Like Mongoose, it goes by the name alone. */
export function typeNameOf(m: Machine, type: Value, node: ts.Node): string | undefined {
  const name = givenName(m, type, node);
  if (typeof name !== "string" || name === "") return undefined;
  const capitalized = name.charAt(0).toUpperCase() + name.slice(1);
  return TYPE_ALIASES.get(capitalized) ?? capitalized;
}

function givenName(m: Machine, type: Value, node: ts.Node): Value {
  if (isKind(type, "function")) {
    const declared = get(m, type, "schemaName", node);
    return typeof declared === "string" ? declared : get(m, type, "name", node);
  }
  if (!(type instanceof Unknown)) return type;
  const { name = "", returned } = type.facts;
  const isKnown = Object.hasOwn(libraryOf(m).settings.types, name) || (UNMISTAKABLE.has(name) && !returned);
  return isKnown && !type.origin.problem ? name : undefined;
}
