import { type Field, type Schema, type Transform, leavesOf } from "../../model/index.js";
import type { Place } from "../fields/field-types.js";
import { isMandatory, presenceOf } from "../fields/presence.js";
import { LEAN, serializationOf } from "../fields/views.js";
import { idVirtual } from "../fields/virtuals.js";
import type { Output } from "../output.js";
import { populatePaths } from "./populate-paths.js";

const VIEWS = ["object", "json"] as const;

/**
 * What the types of results need to know of a schema's paths, each as `path:fact`. An empty path is the whole schema.
 *
 * - `kept`: a projection includes it unasked. `hidden`: it is always there once it is selected.
 * - `of name`: an alias, which goes when that path does.
 * - `required`: validation demands it, though a new document need not be given it.
 * - `lean`: queries give lean data unasked.
 * - `version`, `virtual`, `alias`, `getter`, `nested`: what an option of `toObject()` or `toJSON()` acts on.
 * - `object`, `json`: a transform decides it. `json name`: it copies that field. `json *`: it copies something else
 *   that a query can change.
 */
export function factsOf(schema: Schema, output: Output): string[] {
  const stored = new Set(schema.fields.map(({ name }) => name));
  const virtuals = schema.virtuals
    .filter(({ getter, setter, aliasOf }) => getter || aliasOf || !setter)
    .map(({ name, aliasOf }) => {
      const [head] = name.split(".") as [string];
      return `${stored.has(head) ? name : head}:${aliasOf ? "alias" : "virtual"}`;
    });
  const facts = [
    ...(schema.lean && output.isRoot(schema) ? [":lean"] : []),
    ...fieldFacts(schema.fields, [], schema, output),
    ...idVirtual(schema).map(({ name }) => `${name}:virtual`),
    ...virtuals,
    ...schema.virtuals.flatMap(({ name, aliasOf }) => (aliasOf ? [`${name}:of ${aliasOf}`] : [])),
    ...VIEWS.flatMap((view) => {
      const { method, transform } = serializationOf(schema, view);
      return method ? [`:${view}`] : transform ? transformFacts(transform, view, schema, output) : [];
    }),
  ];
  return [...new Set(facts)];
}

export function hasLeanSchema(output: Output): boolean {
  return output.model.models.some(({ schema }) => output.schema(schema).lean);
}

/** Whether selecting a field changes its type, which it does not where the field is optional in any case. */
export function isHidden(field: Field, place: Place): boolean {
  return !field.selected && !presenceOf({ ...field, selected: true }, place).optional;
}

function fieldFacts(fields: readonly Field[], parents: string[], schema: Schema, output: Output): string[] {
  const place = { schema, view: LEAN, output, parents };
  const prefix = parents.map((name) => `${name}.`).join("");
  const facts: string[] = [];
  for (const field of fields) {
    const { name, type, role } = field;
    const path = prefix + name;
    const isId = path === "_id" && output.isRoot(schema);
    if (field.alwaysSelected || role === "discriminatorKey" || isId) facts.push(`${path}:kept`);
    if (isHidden(field, place)) facts.push(`${path}:hidden`);
    if (field.required === "always" && !isMandatory(field, schema, output)) facts.push(`${path}:required`);
    if (role === "version") facts.push(`${path}:version`);
    if (type.kind === "nested") facts.push(`${path}:nested`);
    if (hasAccessor(field, "get") || hasUuidGetter(field, output)) facts.push(`${path}:getter`);
    if (hasAccessor(field, "transform")) facts.push(`${path}:object`, `${path}:json`);
    if (type.kind === "nested") facts.push(...fieldFacts(type.fields, [...parents, name], schema, output));
  }
  return facts;
}

function hasAccessor(field: Field, kind: "get" | "transform"): boolean {
  return !!field.accessors?.some((each) => each.kind === kind);
}

/** Until Mongoose 9, it is a getter that makes a string of a UUID. */
function hasUuidGetter(field: Field, { settings }: Output): boolean {
  if (settings.mongooseMajor >= 9 || field.type.kind === "nested") return false;
  return leavesOf([field]).some(({ type }) => type.kind === "scalar" && type.name === "UUID");
}

function transformFacts(transform: Transform, view: string, schema: Schema, output: Output): string[] {
  if (transform.kind !== "followed") return [`:${view}`];
  const isPlain = (name: string | undefined): boolean =>
    schema.fields.some((each) => each.name === name && !each.accessors && each.type.kind !== "nested");
  const canChange = (name: string | undefined): boolean =>
    populatePaths(schema, output).some((each) => each.name === name);
  function fact(path: string[], source: string[] = []): string {
    const isFollowed = path.length === 1 && source.length === 1 && isPlain(source[0]);
    return `${path.join(".")}:${view}${isFollowed ? ` ${source[0]}` : canChange(source[0]) ? " *" : ""}`;
  }
  return [
    ...transform.removed.map(({ path, conditional }) => fact(path, conditional ? path : [])),
    ...transform.assigned.map(({ path, value }) => fact(path, value.kind === "copy" ? value.path : [])),
  ];
}
