import type { ts } from "@ts-morph/common";
import {
  call,
  entriesOf,
  get,
  isKind,
  isNullish,
  itemsOf,
  mapOptions,
  mergeDeep,
  read,
  truthOf,
  Unknown,
  withSlot,
  type Machine,
  type Native,
  type Obj,
  type Value,
} from "../../evaluate/index.js";
import { lineageOf, recordsOf } from "../classes/classes.js";
import { libraryOf } from "../library/library.js";
import { isOlder, versionOf, type Version } from "../plugins/version.js";

/** Each major of Typegoose goes with one of Mongoose. */
const MAJORS_AHEAD = 4;

/** Whether the code at a node gets this version of Typegoose, or a later one. */
export function isAtLeast(m: Machine, version: Version, node: ts.Node): boolean {
  const stated = versionOf(m.project, "@typegoose/typegoose", node.getSourceFile().fileName);
  return !isOlder(
    stated ?? [libraryOf(m).settings.mongooseMajor + MAJORS_AHEAD, Infinity, Infinity],
    version,
  );
}

/** A function that makes a class decorator, which records that function's arguments. */
export function classDecorator(kind: string): Native {
  return (m, { args, node }) =>
    m.function(kind, (_, { args: [target] }) => {
      if (isKind(target, "function")) record(m, target, kind, args, node);
      return undefined;
    });
}

export function record(m: Machine, target: Obj, kind: string, args: Value[], node?: ts.Node): void {
  const records = recordsOf(m, target, `typegoose:${kind}`);
  m.put(records, `call ${records.slots.size}`, { value: m.array(args), node });
}

/** Visits what a class and its bases were decorated with, in the order of application. */
export function eachRecord(
  m: Machine,
  classes: Obj[],
  kind: string,
  site: ts.Node,
  visit: (args: Value[], node: ts.Node) => void,
): void {
  for (const each of classes) {
    for (const [key, slot] of recordsOf(m, each, `typegoose:${kind}`).slots)
      withSlot(m, key, slot, ({ value, node = site }) => visit(itemsOf(m, value, node), node));
  }
}

/** The global options, those of the bases, the class's own and those of the call, each merged over the last. */
export function modelOptionsOf(m: Machine, source: Obj, given: Value, site: ts.Node): Obj {
  const merged = m.object({ schemaOptions: m.object(), options: m.object() });
  const merge = (options: Value, node: ts.Node): void => {
    const { slots, open } = entriesOf(m, options);
    if (open) m.leaveOpen(get(m, merged, "schemaOptions", node) as Obj, open);
    for (const [key, slot] of slots) {
      if (key !== "schemaOptions" && key !== "options") m.put(merged, key, slot);
      else
        withSlot(m, key, slot, (sure) => mergeDeep(m, get(m, merged, key, node), read(m, sure), node, false));
    }
  };
  for (const options of libraryOf(m).typegoose.globalOptions) merge(options, site);
  const isGlobal = optionAt(m, merged, "options", "disableLowerIndexes", site);
  for (const each of lineageOf(source)) {
    // From Typegoose 11, a class does not inherit this option.
    if (optionAt(m, merged, "options", "disableLowerIndexes", site) && isAtLeast(m, [11, 0, 0], site))
      m.put(get(m, merged, "options", site) as Obj, "disableLowerIndexes", { value: isGlobal });
    eachRecord(m, [each], "modelOptions", site, ([options], node) => merge(options, node));
  }
  merge(given, site);
  return merged;
}

export function optionAt(
  m: Machine,
  options: Obj,
  group: "options" | "schemaOptions",
  key: string,
  node: ts.Node,
): Value {
  return get(m, get(m, options, group, node), key, node);
}

/** The name of a class's model. `options` are its merged ones. */
export function modelNameOf(m: Machine, source: Obj, options: Obj, node: ts.Node): Value {
  const own = get(m, source, "name", node);
  return mapOptions(optionAt(m, options, "options", "customName", node), (custom) => {
    if (isKind(custom, "function"))
      return call(m, custom, { self: undefined, args: [modelOptionsOf(m, source, undefined, node)], node });
    if (truthOf(optionAt(m, options, "options", "automaticName", node)) !== true) return custom ?? own;
    const suffix = custom ?? optionAt(m, options, "schemaOptions", "collection", node);
    if (suffix instanceof Unknown) return suffix.derive();
    return isNullish(suffix) ? own : `${String(own)}_${String(suffix)}`;
  });
}

export function nameOfClass(m: Machine, source: Obj, node: ts.Node): Value {
  return modelNameOf(m, source, modelOptionsOf(m, source, undefined, node), node);
}
