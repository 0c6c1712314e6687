import type { Settings } from "../../config/index.js";
import { CODES, nearestName, type Diagnostic } from "../../diagnostics/index.js";
import { embeddedIn, fieldAt, type Schema, type SchemaModel } from "../../model/index.js";
import { Overrides } from "./overrides.js";

/** The config's `serverOnly`, which spells a path as `overrides` does. */
export function serverOnlyPaths(keys: string[]): Overrides {
  return new Overrides(Object.fromEntries(keys.map((key) => [key, key])));
}

/** A misspelt key would leave its field open to clients. */
export function unmatchedServerOnly(model: SchemaModel, { serverOnly, emit }: Settings): Diagnostic[] {
  // Without validators to write, the key does nothing, and the options that it is checked against are not read.
  if (Object.keys(emit).length === 0) return [];
  const roots = [...model.models.map(({ schema }) => schema), ...model.standalone];
  const isMatched = (key: string): boolean =>
    roots.some((id) =>
      serverOnlyPaths([key])
        .below(id)
        .some((path) => hasPath(model, model.schemas.get(id)!, path)),
    );
  return serverOnly
    .filter((key) => !isMatched(key))
    .map((key) => {
      const known = [...model.schemas.values()].flatMap(({ id, fields }) =>
        fields.map(({ name }) => `${id}.${name}`),
      );
      const nearest = nearestName(key, known);
      return {
        severity: "warning",
        code: CODES.unusedOverride,
        message: `"${key}" under "serverOnly" matches no field.`,
        path: key,
        hint: nearest && `Did you mean "${nearest}"?`,
      };
    });
}

function hasPath(model: SchemaModel, schema: Schema, path: string): boolean {
  const has = (id: string, rest: string): boolean => hasPath(model, model.schemas.get(id)!, rest);
  const hasBelow = (id: string, prefix: string): boolean =>
    path.startsWith(`${prefix}.`) && has(id, path.slice(prefix.length + 1));
  return (
    fieldAt(schema.fields, path.split(".")) !== undefined ||
    schema.virtuals.some(({ name }) => name === path) ||
    ((schema.incomplete === true || schema.constraints?.unknownKeys === "kept") && !path.includes(".")) ||
    embeddedIn(schema.fields).some((each) => hasBelow(each.schema, each.path.join("."))) ||
    (schema.discriminators?.variants ?? []).some(
      ({ name, schema: id }) => has(id, path) || (!schema.isModel && hasBelow(id, name)),
    )
  );
}
