import type { Settings } from "../../config/index.js";
import type { Diagnostic } from "../../diagnostics/index.js";
import { embeddedIn, fieldAt, type Schema, type SchemaModel } from "../../model/index.js";
import { Overrides, unmatchedKey } from "./overrides.js";

/** A misspelt key would leave its field open to clients. */
export function unmatchedServerOnly(model: SchemaModel, { serverOnly, emit }: Settings): Diagnostic[] {
  // Without validators to write, the key does nothing, and the options that it is checked against are not read.
  if (Object.keys(emit).length === 0) return [];
  const roots = [...model.models.map(({ schema }) => schema), ...model.standalone];
  const isMatched = (key: string): boolean =>
    roots.some((id) =>
      Overrides.ofKeys([key])
        .below(id)
        .some((path) => hasPath(model, model.schemas.get(id)!, path)),
    );
  return serverOnly
    .filter((key) => !isMatched(key))
    .map((key) => unmatchedKey(key, `"${key}" under "serverOnly" matches no field.`, model.schemas.values()));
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
