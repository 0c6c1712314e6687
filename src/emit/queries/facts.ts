import { type Field, type Schema, type Transform, accessorOf, leavesOf } from "../../model/index.js";
import { presenceOf } from "../fields/presence.js";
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

function fieldFacts(fields: readonly Field[], parents: string[], schema: Schema, output: Output): string[] {
  return fields.flatMap((field) => {
    const { type, role } = field;
    const path = [...parents, field.name];
    const place = { schema, view: LEAN, output, parents };
    const has = (kind: "get" | "transform"): boolean =>
      !!(accessorOf(field, kind, "value") ?? accessorOf(field, kind, "element"));
    // Until Mongoose 9, it is a getter that makes a string of a UUID.
    const isUuid = (): boolean =>
      output.settings.mongooseMajor < 9 &&
      leavesOf([field]).some((leaf) => leaf.type.kind === "scalar" && leaf.type.name === "UUID");
    const holds = {
      kept:
        !!field.alwaysSelected ||
        role === "discriminatorKey" ||
        (path.join() === "_id" && output.isRoot(schema)),
      hidden: !field.selected && !presenceOf({ ...field, selected: true }, place).optional,
      version: role === "version",
      nested: type.kind === "nested",
      getter: has("get") || (type.kind !== "nested" && isUuid()),
      object: has("transform"),
      json: has("transform"),
    };
    return [
      ...Object.entries(holds).flatMap(([fact, isTrue]) => (isTrue ? [`${path.join(".")}:${fact}`] : [])),
      ...(type.kind === "nested" ? fieldFacts(type.fields, path, schema, output) : []),
    ];
  });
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
