import { CODES, compareText, nearestName, type Diagnostic } from "../../diagnostics/index.js";
import { type Obj } from "../../evaluate/index.js";
import { locate } from "../../project/index.js";
import { mergeVariant, withKey } from "../library/discriminators.js";
import type { Library } from "../library/library.js";
import { autopopulateVariant } from "../plugins/autopopulate.js";
import type { Model, SchemaModel } from "../schema-model.js";
import { compiledSchema } from "./compile.js";
import { Context } from "./context.js";
import { chooseRegistrations, type Registered } from "./registrations.js";
import { describeSchema, describeVariants } from "./schemas.js";
import { describeStandalone, standaloneName } from "./standalone.js";

/** Turns what the evaluation left into plain data. `offered` are exported schemas, with their export's name. */
export function describeAll(
  library: Library,
  offered: Map<Obj, string>,
): { model: SchemaModel; diagnostics: Diagnostic[] } {
  const context = new Context(library);
  const registered = chooseRegistrations(context, offered);
  for (const name of registered.keys()) context.modelNames.add(name);

  const all = [...registered.values()].sort((a, b) => compareText(a.name, b.name));
  const models = all
    .filter(({ base }) => !base)
    .flatMap((each) =>
      describeModel(
        context,
        each,
        all.filter(({ base }) => base?.name === each.name),
      ),
    );

  const standalone = [...offered]
    .filter(([schema]) => !context.uses.has(schema))
    .map(([schema, exported]) => ({ schema, variable: standaloneName(schema, exported) }))
    .sort((a, b) => compareText(a.variable, b.variable))
    .map(({ schema, variable }) => describeStandalone(context, schema, variable).id);

  for (const [entry, origin] of context.origins) entry.shared = (context.uses.get(origin)?.size ?? 0) > 1;
  reportUnusedOverrides(context);
  return {
    model: {
      models: models.sort((a, b) => compareText(a.name, b.name)),
      schemas: context.schemas,
      standalone,
      inlined: new Map(library.inlined),
    },
    diagnostics: context.diagnostics,
  };
}

function describeModel(context: Context, registration: Registered, variants: Registered[]): Model[] {
  const { m } = context;
  const { name, node, schema: origin } = registration;
  const own = compiledSchema(context, registration);
  const base = variants.length > 0 ? withKey(m, own) : own;
  for (const each of [registration, ...variants]) context.noteUse(each.schema, each);
  const entry = describeSchema(
    context,
    base,
    { path: name, node, owners: [] },
    { origin, isModel: true, hasKey: variants.length > 0 },
  );
  const merged = variants.map((each) => ({
    ...each,
    value: each.base?.value,
    origin: each.schema,
    schema: mergeVariant(m, base, compiledSchema(context, each), false),
    path: each.name,
  }));
  for (const { schema } of merged) autopopulateVariant(m, schema);
  const ids = describeVariants(context, entry, base, merged, { path: name, node, owners: [] });
  return [
    { name, schema: entry.id, location: locate(node) },
    ...variants.map((each, index) => ({
      name: each.name,
      schema: ids[index] as string,
      location: locate(each.node),
      base: name,
    })),
  ];
}

function reportUnusedOverrides(context: Context): void {
  for (const key of context.overrides.unused()) {
    const known = [...context.schemas.values()].flatMap(({ id, fields }) =>
      fields.map(({ name }) => `${id}.${name}`),
    );
    const nearest = nearestName(key, known);
    context.diagnostics.push({
      severity: "warning",
      code: CODES.unusedOverride,
      message: `The override "${key}" matches no field or member.`,
      path: key,
      hint: nearest && `Did you mean "${nearest}"?`,
    });
  }
}
