import type { ts } from "@ts-morph/common";
import {
  call,
  copyOf,
  distribute,
  findMetadata,
  get,
  isKind,
  isPlainObject,
  mapOptions,
  metadataKey,
  Obj,
  present,
  read,
  rehearse,
  truthOf,
  unfollowedOn,
  Unknown,
  type Machine,
  type Native,
  type Slot,
  type Value,
} from "../../evaluate/index.js";
import {
  declarationOf,
  definitionFor,
  doubtAbout,
  lineageOf,
  propertiesOf,
  propertyDecorator,
  recordsOf,
  type AccidentalMixed,
  type Property,
} from "../classes/classes.js";
import { reject } from "../classes/rejections.js";
import { libraryOf } from "../library/library.js";
import { hasRef } from "../library/path.js";
import { isSchema, newSchema } from "../library/schema.js";
import { addSchemaStep, SCHEMA_DECORATOR, selfHint, typeHint, type HintedProperty } from "./hints.js";
import { majorAt } from "./version.js";

const RAW = "RAW_OBJECT_DEFINITION";
const PROPS = "nestjs:props";
const SCHEMA = "nestjs:schema";

/** The only functions, beside SchemaTypes, that NestJS hands to Mongoose as they are. */
const BUILT_IN = ["Boolean", "Number", "String", "Map", "Date", "Buffer", "BigInt"];

/** NestJS calls any other built-in class without `new`, which only these survive. */
const CALLABLE = ["Object", "Array", "Function", "RegExp", "Error", "Symbol"];

export const raw: Native = (m, { args: [definition] }) => {
  if (definition instanceof Obj) m.put(definition, RAW, { value: true, hidden: true });
  return definition;
};

export const schemaDecorator: Native = (m, { args: [options] }) =>
  m.function("Schema", (_, { args: [target], node }) => {
    const records = isKind(target, "function") && recordsOf(m, target, SCHEMA);
    // NestJS finds the first that was applied.
    if (records && !records.slots.has("options")) m.put(records, "options", { value: options, node });
    return undefined;
  });

export function prop(): Native {
  return propertyDecorator((m, property, [given]) => {
    const { owner, key, node } = property;
    const value = mapOptions(given, (each) => {
      const options = each || m.object();
      // NestJS writes the type into the object that it is given, which other properties may share.
      if (isPlainObject(m, options) && !options.slots.has(RAW) && !hasType(options))
        m.put(options, "type", { lazy: { read: () => annotatedType(m, property, options) }, node });
      return options;
    });
    m.put(recordsOf(m, owner, PROPS), key, { value, node });
  });
}

function hasType({ slots, open }: Obj): boolean {
  const slot = slots.get("type");
  return slot ? slot.lazy !== undefined || truthOf(slot.value) !== false : open !== undefined;
}

/** `@Prop([{ ref }])` counts too. */
function isRefProp(options: Value): boolean {
  const first = isKind(options, "array") ? options.items?.[0] : options;
  return first instanceof Obj && hasRef(first);
}

function annotatedType(m: Machine, { prototype, key, node }: Property, options: Obj): Value {
  const hint = (): string => typeHint(m, { node, hasRef: isRefProp(options) });
  const type = read(m, findMetadata(m, prototype, metadataKey("design:type", key)) ?? {});
  if (type === undefined || type === m.realm.builtIn("Object"))
    return reject(m, node, { reason: "NestJS cannot tell the type from the annotation", hint });
  if (type !== m.realm.builtIn("Array")) return type;
  const reason = "An annotation does not tell NestJS the type of an array's elements";
  note(m, node, { reason, hint, isImplied: true });
  if (options.slots.has("enum") && truthOf(get(m, options, "enum", node)))
    reject(m, node, {
      reason: "Mongoose takes no enum on an array of Mixed, which the annotation gives",
      hint,
    });
  return m.array([]);
}

function note(m: Machine, node: ts.Node, accident: AccidentalMixed): void {
  libraryOf(m).accidents.set(node, accident);
}

export function schemaOptionsOf(m: Machine, source: Obj): Slot | undefined {
  const own = recordsOf(m, source, SCHEMA).slots.get("options");
  const wrapper = unfollowedOn(m, source).find(
    ({ name, node }) => node === source.closure?.node && SCHEMA_DECORATOR.test(name),
  );
  return own ?? (wrapper && { value: doubtAbout(wrapper.name, wrapper.why, wrapper.node) });
}

/** Whether a class or one of its bases has `@Schema`. */
export function hasSchemaDecorator(m: Machine, source: Obj): boolean {
  return lineageOf(source).some((each) => schemaOptionsOf(m, each));
}

/** `DefinitionsFactory.createForClass`. `around` are the classes that this one is embedded in. */
export function definitionOf(m: Machine, source: Obj, around: Obj[] = []): Obj {
  const lineage = lineageOf(source);
  // `@Schema` gathers the properties of its class and of all bases, so those of a subclass without one are lost.
  const gathered = lineage.slice(0, lineage.findLastIndex((each) => schemaOptionsOf(m, each)) + 1);
  const definition = definitionFor(m, source);
  const { slots, open } = propertiesOf(m, gathered, PROPS);
  definition.open ??= open;
  for (const [key, slot] of slots) {
    const place = { node: slot.node as ts.Node, around: [...around, source], hasRef: isRefProp(slot.value) };
    definition.slots.set(key, { ...slot, value: mapOptions(slot.value, (each) => pathOf(m, each, place)) });
  }
  return definition;
}

interface PropertyPlace extends HintedProperty {
  around: Obj[];
}

function pathOf(m: Machine, options: Value, place: PropertyPlace): Value {
  if (!isSchema(m, options)) return withNamedRef(m, inspected(m, options, place), place.node);
  // NestJS sets a `type` on the schema, and Mongoose then no longer takes it for one.
  const reason = "NestJS takes a schema that is given to @Prop directly for an object of options";
  note(m, place.node, { reason, hint: () => "Give it as { type: … }." });
  return m.object();
}

/** Replaces the classes in a definition by their own definitions, as far as NestJS looks. */
function inspected(m: Machine, given: Value, place: PropertyPlace): Value {
  return distribute(m, given, (value) => {
    if (isKind(value, "function")) return ofFunction(m, value, place);
    if (isKind(value, "array"))
      return value.items?.length ? m.array([inspected(m, present(value.items[0]), place)]) : value;
    if (!isPlainObject(m, value) || !value.slots.has("type")) return value;
    const slot = value.slots.get("type") as Slot;
    const type = mapOptions(read(m, slot), (each) =>
      isKind(each, "function") || looksInto(m, each, place.node) ? inspected(m, each, place) : each,
    );
    if (type === m.realm.builtIn("Map") && !value.slots.has("of")) {
      const reason = "An annotation does not tell NestJS the type of a Map's values";
      note(m, place.node, { reason, hint: () => typeHint(m, place), isImplied: true });
    }
    return replaced(m, value, "type", { ...slot, lazy: undefined, value: type });
  });
}

function replaced(m: Machine, options: Obj, key: string, slot: Slot): Obj {
  const copy = copyOf(m, options);
  copy.slots.set(key, slot);
  return copy;
}

/** Under `type`, @nestjs/mongoose 10 looks into every array, 11 only into an array of a class, and 9 into none. */
function looksInto(m: Machine, type: Value, node: ts.Node): boolean {
  if (!isKind(type, "array")) return false;
  const major = majorAt(m, node);
  return major === 10 || (major > 10 && isKind(type.items?.[0], "function"));
}

function ofFunction(m: Machine, type: Obj, place: PropertyPlace): Value {
  const { node, around } = place;
  const isSchemaType =
    type.slots.has("schemaName") || type.prototype === get(m, libraryOf(m).mongoose, "SchemaType", node);
  const builtIn = !type.closure && type.name && m.realm.builtIn(type.name) === type ? type.name : undefined;
  const isPassed = builtIn && BUILT_IN.includes(builtIn) && (builtIn !== "BigInt" || majorAt(m, node) > 9);
  if (isSchemaType || isPassed) return type;
  if (builtIn && !CALLABLE.includes(builtIn)) {
    const reason = `NestJS takes ${builtIn} for a function that gives a class, and calls it`;
    return reject(m, node, { reason, hint: () => typeHint(m, place) });
  }
  const isThunk = type.closure !== undefined && !declarationOf(type);
  const source = isThunk ? call(m, type, { self: undefined, args: [], node }) : type;
  if (source instanceof Unknown) return source.derive();
  if (!isKind(source, "function") || !hasSchemaDecorator(m, source)) {
    const accident = accidentOf(m, source, isThunk, place);
    if (accident) note(m, node, accident);
    return m.object();
  }
  if (around.includes(source))
    return reject(m, node, {
      reason: "the class holds itself",
      hint: () => selfHint(source.name ?? "a class"),
    });
  if (m.budget.exhausted) return m.budget.refusal(node);
  const definition = definitionOf(m, source, around);
  const options = schemaOptionsOf(m, source)?.value;
  return options ? newSchema(m, definition, options, declarationOf(source) ?? node) : definition;
}

/** NestJS takes any other function for a decorated class, and finds no properties on it. */
function accidentOf(
  m: Machine,
  source: Value,
  isThunk: boolean,
  place: PropertyPlace,
): AccidentalMixed | undefined {
  if (source === m.realm.builtIn("Object")) return undefined;
  if (source instanceof Obj && declarationOf(source)) {
    const { name = "its class" } = source;
    return { reason: `${name} has no @Schema()`, hint: () => addSchemaStep(name) };
  }
  if (isThunk) {
    const reason = "NestJS takes what a function under type returns for a decorated class";
    return { reason, hint: () => typeHint(m, place, "Give the type itself, without the function.") };
  }
  const { name } = source as Obj;
  const hint = (): string => typeHint(m, place);
  if (name === "Function") {
    const reason =
      "The compiler gives NestJS Function for a function, and for a class that is imported as a type";
    return { reason, hint };
  }
  if (CALLABLE.includes(name ?? ""))
    return { reason: `NestJS takes ${name} for a decorated class`, hint, isImplied: name === "Array" };
  return {
    reason: `Types.${name} is the class of the values, which NestJS does not take for a SchemaType`,
    hint: () => `Use mongoose.Schema.Types.${name} as its type.`,
    isId: name === "ObjectId",
  };
}

/** `ref: () => Owner` becomes the name of the class. It is read last, since it is there to get round a cycle. */
function withNamedRef(m: Machine, options: Value, node: ts.Node): Value {
  if (!isPlainObject(m, options)) return options;
  const [slot, type] = [options.slots.get("ref"), options.slots.get("type")];
  if (!slot) {
    const element = isKind(type?.value, "array") ? type.value.items?.[0] : undefined;
    return element
      ? replaced(m, options, "type", { ...type, value: m.array([withNamedRef(m, element, node)]) })
      : options;
  }
  const named = (): Value => {
    const ref = read(m, slot);
    if (!isKind(ref, "function") || !ref.closure) return ref;
    if (declarationOf(ref)) {
      const reason = "NestJS calls a class that is given as a ref";
      reject(m, node, { reason, hint: () => `Give it: ref: () => ${ref.name}` });
      return get(m, ref, "name", node);
    }
    const target = rehearse(m, () => call(m, ref, { self: options, args: [], node }), undefined);
    return isKind(target, "function") ? get(m, target, "name", node) : ref;
  };
  return replaced(m, options, "ref", { node: slot.node, maybe: slot.maybe, lazy: { read: named } });
}
