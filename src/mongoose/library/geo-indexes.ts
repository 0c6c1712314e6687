import {
  entriesOf,
  get,
  isKind,
  Obj,
  optionsOf,
  read,
  type Call,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import { elementOf, optionsOfPath } from "./path.js";
import { bag, isSchema, siteOf } from "./schema.js";

const ON_PATH = "[[index]]";

/** Keeps what `schema.index(…)` or `path.index(…)` says of a geo index, the only kind that bears on a type. */
export function noteGeoIndex(m: Machine, { self, args: [given], node }: Call): void {
  if (!isSchema(m, self)) {
    if (self instanceof Obj) m.put(self, ON_PATH, { value: given, hidden: true });
    return;
  }
  for (const [name, slot] of entriesOf(m, given).slots) {
    const value = read(m, slot);
    if (isGeo(value)) m.put(bag(m, self, "[[geo]]"), name, { value, node });
  }
}

/** Whether an array is under a geo index, or holds the `coordinates` of an object that is. */
export function isGeoIndexed(m: Machine, path: Obj, schema: Obj | undefined): boolean {
  const name = path.slots.get("path")?.value;
  if (!schema || typeof name !== "string") return false;
  const own = [path, elementOf(path)].flatMap((each) => {
    const slot = each instanceof Obj && (each.slots.get(ON_PATH) ?? optionsOfPath(each).slots.get("index"));
    const index = slot && read(m, slot);
    return isKind(index, "object") ? get(m, index, "type", siteOf(schema)) : index;
  });
  const { slots } = bag(m, schema, "[[geo]]");
  const onParent = name.endsWith(".coordinates") && slots.get(name.replace(/\.coordinates$/, ""))?.value;
  return own.some(isGeo) || slots.has(name) || optionsOf(onParent).includes("2dsphere");
}

function isGeo(index: Value): boolean {
  return optionsOf(index).some((each) => each === "2dsphere" || each === "2d");
}
