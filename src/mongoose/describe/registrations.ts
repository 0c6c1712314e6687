import { CODES } from "../../diagnostics/index.js";
import { Unknown, unknown, type Obj } from "../../evaluate/index.js";
import { relativePath } from "../../files/index.js";
import { locate } from "../../project/index.js";
import { variantsOf } from "../library/discriminators.js";
import type { Registration } from "../library/models.js";
import { bag, isSchema, siteOf } from "../library/schema.js";
import type { Context, Warning } from "./context.js";
import { pathOf, standaloneName } from "./standalone.js";

/** A registration whose name and schema are both known. */
export type Registered = Registration & { name: string; schema: Obj; compiled: Obj; ambiguous?: boolean };

/** One registration for each name. Of several, the one with the most paths: scripts often register a stub. */
export function chooseRegistrations(context: Context, offered: Map<Obj, string>): Map<string, Registered> {
  const { m } = context;
  const { registry } = context.library;
  for (const { name, compiled, home } of [...registry.registrations]) {
    if (!compiled || typeof name !== "string") continue;
    m.at(home, () => {
      for (const { value, ...variant } of variantsOf(m, compiled).variants) {
        registry.register({ ...variant, owner: undefined, base: { name, value } });
      }
    });
  }

  const warn = ({ name, node }: Registered, warning: Warning): void =>
    context.warn({ path: name, node }, warning);
  const placeOf = ({ node }: Registered): string => {
    const { file, line } = locate(node);
    return `${relativePath(context.library.settings.root, file)}:${line}`;
  };
  const chosen = new Map<string, Registered>();
  const isKnown = (each: Registration): each is Registered =>
    typeof each.name === "string" && each.compiled !== undefined;
  const size = ({ compiled }: Registered): number => bag(m, compiled, "paths").slots.size;
  for (const each of registry.registrations.filter(isKnown).sort((a, b) => size(b) - size(a))) {
    const first = chosen.get(each.name);
    if (!first) chosen.set(each.name, each);
    else if (siteOf(first.schema) !== siteOf(each.schema)) {
      chosen.set(each.name, { ...first, ambiguous: true });
      const subject = `Another schema is registered under this name (${placeOf(first)}), so the generated types describe that one, and model() keeps Mongoose's own`;
      const hint = 'Rename one, or list one file under "exclude" in the config.';
      warn(each, { code: CODES.duplicateModel, subject, hint });
    } else if (context.library.typegoose.contested.has(each.node)) {
      const subject = `Typegoose keeps the options of whichever call for this class runs first, and the generated types describe the other (${placeOf(first)})`;
      const hint = "Move the options to @modelOptions on the class.";
      warn(each, { code: CODES.duplicateModel, subject, hint });
    }
  }
  for (const each of chosen.values()) {
    if (!each.base || (chosen.has(each.base.name) && !chosen.get(each.base.name)?.base)) continue;
    const subject = `The base model "${each.base.name}" was not found, so this discriminator has only its own fields`;
    warn(each, { code: CODES.unknownModel, subject, hint: 'Add its file to "include".' });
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
  const warning = {
    code: CODES.unknownModel,
    subject: "The model's name could not be worked out",
    why: name,
  };
  if (!isSchema(context.m, schema)) {
    // A wrapper that nobody calls registers nothing.
    if (name.origin.cause !== "parameter") context.warn({ path: "model", node }, warning);
    return;
  }
  const isTyped = [...chosen.values()].some((each) => siteOf(each.schema) === siteOf(schema));
  if (isTyped) return;
  if (!offered.has(schema)) offered.set(schema, "default");
  const hint = "The schema's types are named after its variable.";
  context.warn({ path: pathOf(standaloneName(schema, "default")), node }, { ...warning, hint });
}
