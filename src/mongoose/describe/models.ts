import { compareText } from "../../diagnostics/index.js";
import type { Obj } from "../../evaluate/index.js";
import { locate } from "../../project/index.js";
import { classOf } from "../classes/classes.js";
import { mergeVariant, withKey } from "../library/discriminators.js";
import { autopopulateVariant } from "../plugins/autopopulate.js";
import type { Model, SchemaId } from "../../model/index.js";
import { compiledSchema } from "./compile.js";
import { describeCollection } from "./constraints.js";
import { rangeOf, type Context } from "./context.js";
import type { Root } from "./findings.js";
import { unmatchedKey } from "./overrides.js";
import { chooseRegistrations, type Registered } from "./registrations.js";
import { describeSchema, describeVariants } from "./schemas.js";
import { describeStandalone, standaloneName } from "./standalone.js";

/** Turns what the evaluation left into findings. `offered` are exported schemas, with their export's name. */
export function describeAll(context: Context, offered: Map<Obj, string>): void {
  const registered = chooseRegistrations(context, offered);
  context.modelNames = new Set([...context.modelNames, ...registered.keys()].sort(compareText));

  const addRoot = (home: string, name: string, describe: () => Pick<Root, "models" | "standalone">): void =>
    context.m.at(home, () => {
      const schemas = (context.described = []);
      context.findings.roots.push({ name, schemas, ...describe() });
    });

  const all = [...registered.values()].sort((a, b) => compareText(a.name, b.name));
  const variants = all.filter(({ base }) => base);
  for (const each of all.filter(({ base }) => !base)) {
    const own = variants.filter(({ base }) => base?.name === each.name);
    addRoot(each.home, each.name, () => ({ models: describeModel(context, each, own) }));
  }

  const standalone = [...offered]
    .filter(([schema]) => !context.uses.has(schema))
    .map(([schema, exported]) => ({ schema, variable: standaloneName(schema, exported) }))
    .sort((a, b) => compareText(a.variable, b.variable));
  for (const { schema, variable } of standalone) {
    addRoot(schema.home, variable, () => {
      return { models: [], standalone: describeStandalone(context, schema, variable).id };
    });
  }

  for (const key of context.unmetAssumptions) {
    const message = `"${key}" under "assumePresent" matches no field.`;
    context.findings.diagnostics.push(unmatchedKey(key, message, context.entries.values()));
  }
  for (const [entry, origin] of context.origins) entry.shared = (context.uses.get(origin)?.size ?? 0) > 1;
}

function describeModel(context: Context, registration: Registered, variants: Registered[]): Model[] {
  const { m } = context;
  const { name, node, schema: origin } = registration;
  const place = { path: name, node, owners: [] };
  const own = compiledSchema(context, registration);
  const base = variants.length > 0 ? withKey(m, own) : own;
  for (const each of [registration, ...variants]) context.noteUse(each.schema, each);
  const entry = describeSchema(context, base, place, { origin, isModel: true, hasKey: variants.length > 0 });
  const merged = variants.map((each) => ({
    ...each,
    value: each.base?.value,
    origin: each.schema,
    schema: mergeVariant(m, base, compiledSchema(context, each), false),
    path: each.name,
  }));
  for (const { schema } of merged) autopopulateVariant(m, schema);
  const ids = describeVariants(context, entry, base, merged, place);
  return [
    modelOf(context, registration, entry.id),
    ...variants.map((each, index) => ({ ...modelOf(context, each, ids[index] as string), base: name })),
  ];
}

function modelOf(context: Context, registration: Registered, schema: SchemaId): Model {
  const { name, node, ambiguous } = registration;
  const registrations = context.library.registry
    .registrationsOf(name)
    .map((each) => ({ call: rangeOf(each.node), from: each.home }));
  const collection = describeCollection(context, registration);
  return {
    name,
    schema,
    location: locate(node),
    registrations,
    fromClass: classOf(registration.schema) ? true : undefined,
    ambiguous,
    collection,
  };
}
