import type { Obj } from "../../evaluate/index.js";
import { siteOf } from "../library/schema.js";
import type { Schema } from "../../model/index.js";
import { Context } from "./context.js";
import { describeSchema, variableOf } from "./schemas.js";

/** `addressSchema` is `Address` in paths. */
export function pathOf(variable: string): string {
  const name = variable.replace(/_?schema$/i, "") || variable;
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** The variable's name, else the export's, else the file's. `schema` and `default` do not count as names. */
export function standaloneName(schema: Obj, exported: string): string {
  const file = siteOf(schema).getSourceFile().fileName;
  const stem = /([^/.]+)[^/]*?(\/index\.\w+)?$/.exec(file)?.[1] ?? "schema";
  return [variableOf(schema), exported].find((name) => name && !/^(schema|default)$/i.test(name)) ?? stem;
}

export function describeStandalone(context: Context, schema: Obj, variable: string): Schema {
  const place = { path: pathOf(variable), node: siteOf(schema), owners: [] };
  const entry =
    context.embedded.get(schema) ?? describeSchema(context, schema, place, { origin: schema, key: schema });
  context.noteUse(schema, schema);
  entry.variable = variable;
  return entry;
}
