import {
  isKind,
  isNullish,
  itemsOf,
  Obj,
  optionsOf,
  read,
  truthOf,
  type Machine,
} from "../../evaluate/index.js";
import { variantsOf } from "../library/discriminators.js";
import { embeddedSchemaOf, innermost, optionsOfPath, pathsOf } from "../library/path.js";
import { bag, isSchema } from "../library/schema.js";
import type { PluginTarget } from "./target.js";

const NOTE = "autopopulate";
const MARK = "[[autopopulated]]";

export function autopopulate(target: PluginTarget): void {
  const { m, schema, node } = target;
  // Where `functions` leaves out either of the usual queries, a ref cannot be relied on to be populated.
  const functions = target.option("functions");
  const listed = isKind(functions, "array") ? itemsOf(m, functions, node) : [];
  const isUsual = isNullish(functions) || (listed.includes("find") && listed.includes("findOne"));
  target.note(NOTE, isUsual ? "always" : "sometimes");
  mark(m, schema, new Set());
}

/** The plugin looks at a schema's paths when it is applied, but at a discriminator's after each query. */
export function autopopulateVariant(m: Machine, variant: Obj): void {
  if (hasPlugin(m, variant)) mark(m, variant, new Set());
}

/** The plugin works through query hooks, so it counts only on the model's own schema. */
export function whenAutopopulated(
  m: Machine,
  path: Obj,
  model: Obj | undefined,
): "always" | "sometimes" | "never" {
  const note = model && bag(m, model, "[[plugins]]").slots.get(NOTE);
  if (!note || !path.slots.has(MARK)) return "never";
  return note.value === "always" && !note.maybe ? "always" : "sometimes";
}

function hasPlugin(m: Machine, schema: Obj): boolean {
  return bag(m, schema, "[[plugins]]").slots.has(NOTE);
}

function mark(m: Machine, schema: Obj, seen: Set<Obj>): void {
  if (seen.has(schema)) return;
  seen.add(schema);
  const virtuals = [...bag(m, schema, "virtuals").slots.values()].flatMap(({ value }) => optionsOf(value));
  for (const path of [
    ...pathsOf(m, schema).map(innermost),
    ...virtuals.filter((each) => each instanceof Obj),
  ]) {
    const wanted = read(m, optionsOfPath(path)?.slots.get("autopopulate") ?? {});
    if (truthOf(wanted) !== false) m.put(path, MARK, { value: true, hidden: true });
    const variants = variantsOf(m, path).variants.map((each) => each.schema);
    for (const child of [embeddedSchemaOf(m, path), ...variants])
      if (isSchema(m, child)) mark(m, child, seen);
  }
}
