import type { ts } from "@ts-morph/common";
import {
  call,
  get,
  isKind,
  Obj,
  Unknown,
  withSlot,
  type Machine,
  type Slot,
  type Value,
} from "../../evaluate/index.js";
import { classOf, declarationOf, definitionFor, lineageOf, propertiesOf } from "../classes/classes.js";
import { eachEntry } from "../classes/nest-modules.js";
import { reject } from "../classes/rejections.js";
import { addVariant } from "../library/discriminators.js";
import { libraryOf } from "../library/library.js";
import { loadClass } from "../library/load-class.js";
import { embeddedSchemaOf as schemaAt, findPath, innermost, instanceOfPath } from "../library/path.js";
import { applyPlugin } from "../library/plugins.js";
import { bag, newSchema } from "../library/schema.js";
import { defineVirtual } from "../library/virtuals.js";
import { isVirtual } from "./checks.js";
import { SELF_HINT } from "./hints.js";
import { eachRecord, isAtLeast, modelOptionsOf, nameOfClass, optionAt } from "./options.js";
import { optionsOfProp, pathOf, PROPS, unthunked } from "./props.js";

/** A class's property: its record, as the slot's value, and its options. */
type RecordedProp = [key: string, slot: Slot & { node: ts.Node }, options: Obj];

/** `buildSchema`. `options` are the class's merged ones. */
export function buildSchema(m: Machine, source: Obj, options: Obj, site: ts.Node): Obj {
  const { schema, props } = withPaths(m, source, options, site);
  return completed(m, schema, source, props, options, site);
}

/** Typegoose builds a class anew wherever it is embedded. One schema for all gives them one type, named after it. */
export function embeddedSchemaOf(m: Machine, source: Obj, site: ts.Node): Value {
  const { embedded } = libraryOf(m).typegoose;
  if (embedded.has(source))
    return (
      embedded.get(source) ?? reject(m, site, { reason: "the class holds itself", hint: () => SELF_HINT })
    );
  embedded.set(source, undefined);
  return m.journal.outside(() => {
    const options = modelOptionsOf(m, source, undefined, site);
    const { schema, props } = withPaths(m, source, options, site);
    // Its discriminators may hold it in turn.
    embedded.set(source, schema);
    return completed(m, schema, source, props, options, site);
  });
}

function withPaths(
  m: Machine,
  source: Obj,
  options: Obj,
  site: ts.Node,
): { schema: Obj; props: RecordedProp[] } {
  const lineage = lineageOf(source);
  for (const each of lineage) libraryOf(m).typegoose.built.add(each);
  const { slots, open } = propertiesOf(m, lineage, PROPS);
  const props = [...slots].map(([key, { node = site, ...slot }]): RecordedProp => [
    key,
    { ...slot, node },
    optionsOfProp(m, slot.value, node),
  ]);
  const definition = definitionFor(m, source);
  definition.open ??= open;
  const allowMixed = optionAt(m, options, "options", "allowMixed", site);
  for (const [key, slot, own] of props) {
    if (isVirtual(m, own, slot.node)) continue;
    const value = pathOf(m, { record: slot.value, options: own, allowMixed, node: slot.node });
    definition.slots.set(key, { ...slot, value });
  }
  const schemaOptions = get(m, options, "schemaOptions", site);
  return { schema: newSchema(m, definition, schemaOptions, declarationOf(source) ?? site), props };
}

function completed(
  m: Machine,
  schema: Obj,
  source: Obj,
  props: RecordedProp[],
  modelOptions: Obj,
  site: ts.Node,
): Obj {
  const lineage = lineageOf(source);
  loadClass(m, schema, source, false, site);
  for (const [key, slot, options] of props) {
    withSlot(m, key, slot, () =>
      isVirtual(m, options, slot.node)
        ? defineVirtual(m, schema, key, options, slot.node)
        : addDiscriminators(m, schema, key, options, slot.node),
    );
  }
  for (const [name, classes] of [
    ["index", indexedClasses(m, lineage, modelOptions, site)],
    ["pre", lineage],
    ["post", lineage],
  ] as const)
    eachRecord(m, classes, name, site, (args, node) =>
      call(m, get(m, schema, name, node), { self: schema, args, node }),
    );
  eachRecord(m, lineage, "queryMethod", site, ([helper], node) => {
    if (isKind(helper, "function"))
      m.put(bag(m, schema, "query"), helper.name ?? "", { value: helper, node });
  });
  eachRecord(m, lineage, "plugin", site, ([plugin, options], node) =>
    applyPlugin(m, schema, plugin, options, node),
  );
  return schema;
}

/** The classes whose indexes count. `disableLowerIndexes` cuts off the bases of the class that has it. */
function indexedClasses(m: Machine, lineage: Obj[], modelOptions: Obj, site: ts.Node): Obj[] {
  const isSet = (options: Obj): boolean =>
    optionAt(m, options, "options", "disableLowerIndexes", site) === true;
  if (isAtLeast(m, [11, 0, 0], site) && isSet(modelOptions)) return lineage.slice(-1);
  // Typegoose 10 looks for it only on the bases, and 9 does not have it.
  const bases = isAtLeast(m, [10, 0, 0], site) ? lineage.slice(0, -1) : [];
  const last = bases.findLastIndex((each) => isSet(modelOptionsOf(m, each, undefined, site)));
  return lineage.slice(Math.max(0, last));
}

/** They are listed on the property, or in the options of the class that it embeds. */
function addDiscriminators(m: Machine, schema: Obj, key: string, options: Obj, node: ts.Node): void {
  const path = findPath(m, schema, key)?.value;
  const base = path instanceof Obj ? schemaAt(m, innermost(path)) : undefined;
  const embedded = base && classOf(base);
  if (!embedded) {
    const instance = path instanceof Obj ? instanceOfPath(innermost(path)) : undefined;
    if (options.slots.has("discriminators") && !base && instance && !(instance instanceof Unknown)) {
      const reason = "Typegoose takes discriminators only for a class";
      reject(m, node, { reason, hint: () => "Give the discriminators' base class as its type." });
    }
    return;
  }
  const list = options.slots.has("discriminators")
    ? get(m, options, "discriminators", node)
    : optionAt(m, modelOptionsOf(m, embedded, undefined, node), "options", "discriminators", node);
  eachEntry(m, unthunked(m, list, node), node, (entry) => {
    const type = isKind(entry, "object") ? get(m, entry, "type", node) : entry;
    const value = isKind(entry, "object") ? get(m, entry, "value", node) : undefined;
    const args = isKind(type, "function")
      ? [nameOfClass(m, type, node), embeddedSchemaOf(m, type, node), value]
      : [type];
    addVariant(m, path as Obj, { self: path, args, node });
  });
}
