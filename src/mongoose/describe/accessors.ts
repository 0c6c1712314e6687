import { isNullish, Obj, optionsOf, read, typeOf, type Slot, type Value } from "../../evaluate/index.js";
import type { Accessor } from "../../model/index.js";
import { locate } from "../../project/index.js";
import { elementOf, innermost, optionsOfPath, setting, typeDefaultsOf } from "../library/path.js";
import type { Context, Place } from "./context.js";
import { sourceOf } from "./members.js";

const KINDS = ["get", "set", "transform"] as const;

/** The functions that a path's value goes through on its way in or out. */
export function describeAccessors(
  context: Context,
  given: Value,
  name: string,
  { node }: Place,
): Accessor[] | undefined {
  const path = optionsOf(given).find((each) => each instanceof Obj);
  if (!path) return undefined;
  let accessors: Accessor[] | undefined;
  const element = elementOf(path) instanceof Obj ? innermost(path) : undefined;
  function describe(holder: Obj, kind: Accessor["kind"]): void {
    const slot = slotOf(context, holder, kind);
    const value = slot && read(context.m, slot);
    if (!slot || isNullish(value) || (typeOf(value) ?? "function") !== "function") return;
    (accessors ??= []).push({
      kind,
      of: holder === path ? "value" : "element",
      name,
      conditional: slot.maybe === true || optionsOf(value).some(isNullish),
      location: locate(slot.node ?? node),
      source: sourceOf(context, slot),
    });
  }
  KINDS.forEach((kind) => describe(path, kind));
  if (element) KINDS.forEach((kind) => describe(element, kind));
  return accessors;
}

/** Mongoose looks for a transform each time it serializes, and so finds one that a SchemaType was given later. */
function slotOf({ m }: Context, path: Obj, kind: Accessor["kind"]): Slot | undefined {
  if (kind !== "transform") return setting(path, kind);
  return optionsOfPath(path).slots.get(kind) ?? typeDefaultsOf(m, path)?.slots.get(kind);
}
