import {
  SCALAR_TYPES,
  type Constraints,
  type Field,
  type FieldType,
  type Schema,
  type SchemaModel,
  type Virtual,
} from "../model/index.js";
import { likelyName } from "./likely-name.js";

/** A place in a document. Where discriminators or a union differ, a path leads to several. */
export interface Place {
  type: FieldType;
  /** The innermost schema, and the dotted path within it. */
  schema: Schema;
  path: string;
  constraints?: Constraints;
  /** At the top of a document: the paths of the schema's discriminators do not count. */
  isBaseOnly?: boolean;
}

export type Resolution =
  /** `skippedArray` is an array that the path runs through without naming an element. */
  | { kind: "found"; places: Place[]; skippedArray?: string }
  /** Anything may be there, as below Mixed or in a schema that was not wholly read. */
  | { kind: "open" }
  | Absent;

/** A path that no document stores. `holder` is the place that lacks the next segment. */
export type Absent =
  /** `isExact`: the path is the virtual itself, and neither below it nor above it. */
  | { kind: "virtual"; holder: Place; virtual: Pick<Virtual, "aliasOf" | "populate">; isExact: boolean }
  /** `nearest` is the whole path, with the likeliest name in that segment's place. */
  | { kind: "missing"; holder: Place; nearest?: string };

/** An index, or one of the positional operators `$`, `$[]` and `$[name]`. */
const ELEMENT = /^(\d+|\$(\[\w*\])?)$/;

export function topOf(schema: Schema, isBaseOnly = false): Place {
  return { type: { kind: "subdocument", schema: schema.id }, schema, path: "", isBaseOnly };
}

export function elementOf(place: Place): Place {
  const { type, constraints } = place;
  return type.kind === "array" || type.kind === "map"
    ? { ...place, type: type.of, constraints: constraints?.of }
    : place;
}

/** The place itself, or that of the elements of an array at any depth. */
export function innermostOf(place: Place): Place {
  return place.type.kind === "array" ? innermostOf(elementOf(place)) : place;
}

export function isOpaque({ type }: Place): boolean {
  if (type.kind === "scalar") return type.name === "Mixed" || !SCALAR_TYPES.includes(type.name);
  return type.kind === "configured" || type.kind === "unknown";
}

/** Looks a dotted path up, starting at each of the places. */
export function resolvePath({ schemas }: SchemaModel, from: Place[], path: string): Resolution {
  const segments = path.split(".");
  let places = from;
  let skippedArray: string | undefined;
  for (const [index, segment] of segments.entries()) {
    const isElement = ELEMENT.test(segment);
    if (!isElement && places.every(({ type }) => type.kind === "array"))
      skippedArray ??= segments.slice(0, index).join(".");
    const holders = places.flatMap((place) => holdersAt(isElement ? place : innermostOf(place), schemas));
    if (holders.some(isOpaque)) return { kind: "open" };
    const found = holders.flatMap((holder) => childOf(holder, segment));
    if (found.length === 0) return resolveUndeclared(holders, segments, index);
    places = found.flatMap(membersOf);
  }
  return { kind: "found", places, skippedArray };
}

/** A subdocument stands for the fields of its schema, and for those of each discriminator. */
function holdersAt(place: Place, schemas: SchemaModel["schemas"]): Place[] {
  if (place.type.kind !== "subdocument") return [place];
  const schema = schemas.get(place.type.schema)!;
  const variants = place.isBaseOnly ? [] : (schema.discriminators?.variants ?? []);
  return [schema, ...variants.map((each) => schemas.get(each.schema)!)].map((each) => ({
    type: { kind: "nested", fields: each.fields },
    schema: each,
    path: "",
  }));
}

/** None of the holders has a field for the segment at `index`. */
function resolveUndeclared(holders: Place[], segments: string[], index: number): Resolution {
  const objects = holders.filter(({ type }) => type.kind === "nested");
  const rest = segments.slice(index).join(".");
  for (const holder of objects) {
    const { virtuals, hasIdVirtual } = holder.schema;
    const path = joined(holder.path, rest);
    const virtual = virtuals.find(
      ({ name }) => `${path}.`.startsWith(`${name}.`) || name.startsWith(`${path}.`),
    );
    if (virtual) return { kind: "virtual", holder, virtual, isExact: virtual.name === path };
    if (path === "id" && hasIdVirtual) return { kind: "virtual", holder, virtual: {}, isExact: true };
  }
  if (objects.some(({ schema }) => schema.incomplete)) return { kind: "open" };
  const names = objects.flatMap((place) => fieldsOf(place).map(({ name }) => name));
  const name = likelyName(segments[index]!, names);
  return { kind: "missing", holder: holders[0]!, nearest: name && segments.with(index, name).join(".") };
}

function fieldsOf({ type }: Place): Field[] {
  return type.kind === "nested" ? type.fields : [];
}

function childOf(holder: Place, segment: string): Place[] {
  const { type, schema } = holder;
  if (type.kind === "map" || (type.kind === "array" && ELEMENT.test(segment))) return [elementOf(holder)];
  const field = fieldsOf(holder).find(({ name }) => name === segment);
  const path = joined(holder.path, segment);
  return field ? [{ type: field.type, schema, path, constraints: schema.constraints?.paths[path] }] : [];
}

function membersOf(place: Place): Place[] {
  return place.type.kind === "union"
    ? place.type.of.flatMap((type) => membersOf({ ...place, type }))
    : [place];
}

export function joined(prefix: string, path: string): string {
  return prefix && path ? `${prefix}.${path}` : prefix || path;
}
