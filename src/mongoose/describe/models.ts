import { CODES, compareText, nearestName, type Diagnostic } from "../../diagnostics/index.js";
import { Unknown, unknown, type Obj } from "../../evaluate/index.js";
import { relativePath } from "../../files/index.js";
import { locate } from "../../project/index.js";
import { mergeVariant, variantsOf, withKey } from "../library/discriminators.js";
import type { Library } from "../library/library.js";
import type { Registration } from "../library/models.js";
import { bag, isSchema, siteOf } from "../library/schema.js";
import { autopopulateVariant } from "../plugins/autopopulate.js";
import type { Model, Schema, SchemaModel } from "../schema-model.js";
import { compiledSchema } from "./compile.js";
import { Context } from "./context.js";
import { describeSchema, describeVariants, variableOf } from "./schemas.js";

/** A registration whose name and schema are both known. */
export type Registered = Registration & { name: string; schema: Obj; compiled: Obj };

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

/** One registration for each name. Of several, the one with the most paths: scripts often register a stub. */
function chooseRegistrations(context: Context, offered: Map<Obj, string>): Map<string, Registered> {
  const { m } = context;
  const { registry } = context.library;
  for (const { name, compiled } of [...registry.registrations]) {
    for (const { value, ...variant } of compiled && typeof name === "string"
      ? variantsOf(m, compiled).variants
      : []) {
      registry.register({ ...variant, owner: undefined, base: { name: name as string, value } });
    }
  }

  const chosen = new Map<string, Registered>();
  const isKnown = (each: Registration): each is Registered =>
    typeof each.name === "string" && each.compiled !== undefined;
  const size = ({ compiled }: Registered): number => bag(m, compiled, "paths").slots.size;
  for (const each of registry.registrations.filter(isKnown).sort((a, b) => size(b) - size(a))) {
    const first = chosen.get(each.name);
    if (!first) chosen.set(each.name, each);
    else if (siteOf(first.schema) !== siteOf(each.schema)) {
      const { file, line } = locate(first.node);
      const subject = `Another schema is registered under this name, and its types stand (${relativePath(context.library.settings.root, file)}:${line})`;
      context.warn(
        { path: each.name, node: each.node },
        {
          code: CODES.duplicateModel,
          subject,
          hint: 'Rename one, or list one file under "exclude" in the config.',
        },
      );
    }
  }
  for (const each of chosen.values()) {
    if (!each.base || (chosen.has(each.base.name) && !chosen.get(each.base.name)?.base)) continue;
    const subject = `The base model "${each.base.name}" was not found, so this discriminator has only its own fields`;
    context.warn(
      { path: each.name, node: each.node },
      { code: CODES.unknownModel, subject, hint: 'Add its file to "include".' },
    );
    chosen.set(each.name, { ...each, base: undefined });
  }
  for (const each of registry.registrations)
    if (!isKnown(each)) reportUnknown(context, each, chosen, offered);
  return chosen;
}

function reportUnknown(
  context: Context,
  { name, schema, node }: Registration,
  chosen: Map<string, Registered>,
  offered: Map<Obj, string>,
): void {
  if (typeof name === "string") {
    const why = schema instanceof Unknown ? schema : unknown("it is not a schema", node);
    const subject = "This model has no types, since its schema could not be worked out";
    if (!chosen.has(name)) context.warn({ path: name, node }, { code: CODES.unknownModel, subject, why });
    return;
  }
  // A wrapper that nobody calls registers nothing.
  const isIdle = !isSchema(context.m, schema) && name.origin.cause === "parameter";
  const isTyped =
    isSchema(context.m, schema) &&
    [...chosen.values()].some((each) => siteOf(each.schema) === siteOf(schema));
  if (isIdle || isTyped) return;
  if (isSchema(context.m, schema) && !offered.has(schema)) offered.set(schema, "default");
  const path = isSchema(context.m, schema) ? pathOf(standaloneName(schema, "default")) : "model";
  const hint = isSchema(context.m, schema) ? `The schema's types are named after its variable.` : undefined;
  context.warn(
    { path, node },
    { code: CODES.unknownModel, subject: "The model's name could not be worked out", why: name, hint },
  );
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

/** `addressSchema` is `Address` in paths. */
function pathOf(variable: string): string {
  const name = variable.replace(/_?schema$/i, "") || variable;
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** The variable, unless it says nothing: then the export, or else the file. */
function standaloneName(schema: Obj, exported: string): string {
  const file = siteOf(schema).getSourceFile().fileName;
  const stem = /([^/.]+)[^/]*?(\/index\.\w+)?$/.exec(file)?.[1] ?? "schema";
  return [variableOf(schema), exported].find((name) => name && !/^(schema|default)$/i.test(name)) ?? stem;
}

function describeStandalone(context: Context, schema: Obj, variable: string): Schema {
  const place = { path: pathOf(variable), node: siteOf(schema), owners: [] };
  const entry =
    context.embedded.get(schema) ?? describeSchema(context, schema, place, { origin: schema, key: schema });
  context.noteUse(schema, schema);
  entry.variable = variable;
  return entry;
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
