import { CREATED_AT, entityName, isUsablePath, UPDATED_AT } from "../names.js";
import { enumOf, scalar, scalarNameOf, subschemaOf } from "../plan.js";
import type { Definition, Field, ScalarName, SchemaPlan } from "../plan.js";
import { enumMembers } from "./enums.js";
import { ANY_TEXT, KIND } from "./kinds.js";
import { refOf, type Target } from "./refs.js";
import type { Shape } from "./shape.js";
import { shareShapes } from "./shared-shapes.js";

interface Inference {
  major: number;
  targets: Target[];
  /** Tells the user of something that the schema cannot say. */
  note(path: string[], message: string): void;
}

type Inferred = Definition & Pick<Field, "comments">;

/** The first type that takes every kind seen is the field's. */
const TYPES: [ScalarName, kinds: number][] = [
  ["ObjectId", KIND.objectId | KIND.idText],
  ["Date", KIND.date | KIND.dateText],
  ["String", ANY_TEXT],
  ["Number", KIND.integer | KIND.fraction],
  ["BigInt", KIND.integer | KIND.long],
  ["Decimal128", KIND.integer | KIND.fraction | KIND.decimal],
  ["Boolean", KIND.boolean],
  ["Buffer", KIND.binary],
  ["UUID", KIND.uuid],
];

export function scalarTypeOf({ kinds }: Shape, major: number): ScalarName {
  const name = kinds === 0 ? undefined : TYPES.find(([, taken]) => (kinds & ~taken) === 0)?.[0];
  return !name || (name === "BigInt" && major < 7) ? "Mixed" : name;
}

export function inferModel(shape: Shape, name: string, inference: Inference): SchemaPlan {
  const model = inferSchema(shape, [name], inference);
  nestPaths(model, shareShapes(model));
  return model;
}

/** An object that is always there needs no schema of its own, unless its shape is shared. */
function nestPaths(schema: SchemaPlan, shared: Set<SchemaPlan>): void {
  schema.fields = schema.fields.map((field) => {
    const inner = subschemaOf(field);
    if (!inner) return field;
    nestPaths(inner, shared);
    const isNested = field.type.kind === "subdocument" && field.isAlwaysPresent && !shared.has(inner);
    return isNested && canBeNested(inner, field.name)
      ? { name: field.name, type: { kind: "nested", fields: inner.fields } }
      : field;
  });
}

/** The schema of the objects at `path`, which starts with the model's name. */
function inferSchema(shape: Shape, path: string[], inference: Inference): SchemaPlan {
  const isModel = path.length === 1;
  const unusable = [...shape.fields.keys()].filter((key) => !isUsablePath(key, isModel, inference.major));
  const comments = unusable.map(
    (key) => `${JSON.stringify(key)} is left out: Mongoose cannot have such a path.`,
  );
  for (const comment of comments) inference.note(path, comment);
  const fields = inferFields(shape, path, inference)
    .filter(({ name }) => !unusable.includes(name))
    // Mongoose takes a key "a.b" for a part of `a`.
    .map((field) =>
      unusable.some((key) => key.startsWith(`${field.name}.`))
        ? { name: field.name, type: scalar("Mixed") }
        : field,
    );

  const find = (pattern: RegExp, type: ScalarName): Field | undefined =>
    fields.find((field) => pattern.test(field.name) && scalarNameOf(field) === type);
  const [created, updated] = [find(CREATED_AT, "Date"), find(UPDATED_AT, "Date")];
  const hasTimestamps = created && updated;
  const implied = [find(/^_id$/, "ObjectId"), isModel && find(/^__v$/, "Number")];
  if (hasTimestamps) implied.push(created, updated);
  return {
    fields: fields.filter((field) => !implied.includes(field)),
    indexes: [],
    comments,
    withoutId: !isModel && !shape.fields.has("_id"),
    timestamps: hasTimestamps ? { createdAt: created.name, updatedAt: updated.name } : undefined,
  };
}

function inferFields(parent: Shape, path: string[], inference: Inference): Field[] {
  return [...parent.fields].map(([name, shape]) => {
    const isAlways = shape.count === parent.objects;
    const field: Field = { name, ...inferDefinition(shape, [...path, name], inference) };
    // Mongoose never returns from making a document whose `_id` is an array of subdocuments.
    if (name === "_id" && field.type.kind === "array") field.type = scalar("Mixed");
    const { type } = field;
    field.isAlwaysPresent = isAlways;
    // Mongoose gives every document an empty array, so to require one would say nothing.
    field.required = isAlways && !shape.hasEmpty && type.kind !== "array";
    if (shape.kinds === 0) field.comments = ["Always null in the samples."];
    if (shape.elements?.kinds === 0 && type.kind === "array")
      field.comments = ["Always empty in the samples."];
    return field;
  });
}

/** A nested path is always there and has no options, and Mongoose takes most values of a key `type` for its own type. */
function canBeNested({ fields, withoutId, timestamps }: SchemaPlan, name: string): boolean {
  const hasPlainType = fields.every((field) => field.name !== "type" || field.type.kind === "scalar");
  // Under a nested path, these can crash the validation of Mongoose 7 and 8.
  const hasDeepMap = fields.some(({ type }) => type.kind === "map" && type.of.type.kind !== "scalar");
  return (
    Boolean(withoutId) &&
    !timestamps &&
    hasPlainType &&
    !hasDeepMap &&
    !["_id", "id", "__v", "type"].includes(name)
  );
}

function inferDefinition(shape: Shape, path: string[], inference: Inference): Inferred {
  if (shape.kinds === KIND.array) {
    const { comments, ...of } = inferDefinition(shape.elements!, path, inference);
    return { type: { kind: "array", of }, comments };
  }
  if (shape.kinds === KIND.object) return inferObject(shape, path, inference);
  const key = path.at(-1)!;
  const { major, targets } = inference;
  const name = scalarTypeOf(shape, major);
  // The `_id` of a subdocument may be a copy of another model's, but populating it would replace the subdocument's own.
  const ref =
    key === "_id" || (key === "id" && path.length === 2) ? undefined : refOf(key, name, shape, targets);
  const members = name === "String" && !ref ? enumMembers(key, shape) : undefined;
  return { type: scalar(name), ref, enum: members && enumOf(members, shape.hasNull, major) };
}

function inferObject(shape: Shape, path: string[], inference: Inference): Inferred {
  const mixed = (reason: string): Inferred => {
    inference.note(path, reason);
    return { type: scalar("Mixed"), comments: [reason] };
  };
  shape.settle();
  if (shape.entries) {
    if (shape.hasUnusableMapKey)
      return mixed('Mixed, because the keys of a Map cannot hold "." or start with "$".');
    const { comments, ...of } = inferDefinition(shape.entries, path, inference);
    return { type: { kind: "map", of }, comments };
  }
  if (shape.fields.size === 0) return { type: scalar("Mixed"), comments: ["Always empty in the samples."] };
  const unusable = [...shape.fields.keys()].find((key) => !isUsablePath(key, false, inference.major));
  if (unusable !== undefined)
    return mixed(`Mixed, because Mongoose cannot have a path ${JSON.stringify(unusable)}.`);
  const schema = inferSchema(shape, path, inference);
  return { type: { kind: "subdocument", name: entityName(path.at(-1)!), schema } };
}
