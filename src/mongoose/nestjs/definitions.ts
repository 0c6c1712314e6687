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
  unknown,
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
  type Accident,
  type Property,
} from "../classes/classes.js";
import { libraryOf } from "../library/library.js";
import { blankSchema, initializeSchema, isSchema } from "../library/schema.js";
import { majorAt } from "./version.js";

const RAW = "RAW_OBJECT_DEFINITION";
const PROPS = "nestjs:props";
const SCHEMA = "nestjs:schema";

/** The only functions, beside SchemaTypes, that NestJS hands to Mongoose as they are. */
const BUILT_IN = ["Boolean", "Number", "String", "Map", "Date", "Buffer", "BigInt"];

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
        m.put(options, "type", { lazy: { read: () => annotatedType(m, property) }, node });
      return options;
    });
    m.put(recordsOf(m, owner, PROPS), key, { value, node });
  });
}

function hasType({ slots, open }: Obj): boolean {
  const slot = slots.get("type");
  return slot ? slot.lazy !== undefined || truthOf(slot.value) !== false : open !== undefined;
}

function annotatedType(m: Machine, { prototype, key, node }: Property): Value {
  const type = read(m, findMetadata(m, prototype, metadataKey("design:type", key)) ?? {});
  if (type === undefined || type === m.realm.builtIn("Object"))
    return unknown('NestJS cannot tell it from the annotation, and throws unless "type" is given', node);
  if (type !== m.realm.builtIn("Array")) return type;
  const reason = "An annotation does not tell NestJS the type of an array's elements";
  note(m, node, { reason, hint: (element) => `Give it: type: [${element}]`, isImplied: true });
  return m.array([]);
}

function note(m: Machine, node: ts.Node, accident: Accident): void {
  libraryOf(m).accidents.set(node, accident);
}

export function schemaOptionsOf(m: Machine, source: Obj): Slot | undefined {
  const own = recordsOf(m, source, SCHEMA).slots.get("options");
  // By its name, this one wraps `@Schema`. Swagger's does not.
  const wrapper = unfollowedOn(m, source).find(
    ({ name, node }) => node === source.closure?.node && /(?<!^Api)Schema$/.test(name),
  );
  return own ?? (wrapper && { value: doubtAbout(wrapper.name, wrapper.why, wrapper.node) });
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
    const place = { node: slot.node as ts.Node, around: [...around, source] };
    definition.slots.set(key, { ...slot, value: mapOptions(slot.value, (each) => pathOf(m, each, place)) });
  }
  return definition;
}

interface Place {
  node: ts.Node;
  around: Obj[];
}

function pathOf(m: Machine, options: Value, place: Place): Value {
  if (!isSchema(m, options)) return withNamedRef(m, inspected(m, options, place), place.node);
  // NestJS sets a `type` on the schema, and Mongoose then no longer takes it for one.
  const reason = "NestJS takes a schema that is given to @Prop directly for an object of options";
  note(m, place.node, { reason, hint: () => "Give it as { type: … }." });
  return m.object();
}

/** Replaces the classes in a definition by their own definitions, as far as NestJS looks. */
function inspected(m: Machine, given: Value, place: Place): Value {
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
      note(m, place.node, {
        reason,
        hint: (element) => `Give it: type: Map, of: ${element}`,
        isImplied: true,
      });
    }
    return replaced(m, value, "type", { ...slot, lazy: undefined, value: type });
  });
}

function replaced(m: Machine, options: Obj, key: string, slot: Slot): Obj {
  const copy = copyOf(m, options);
  copy.slots.set(key, slot);
  return copy;
}

/** Under `type`, 10 looks into every array, 11 only into one of a class, and 9 into none. */
function looksInto(m: Machine, type: Value, node: ts.Node): boolean {
  if (!isKind(type, "array")) return false;
  const major = majorAt(m, node);
  return major === 10 || (major > 10 && isKind(type.items?.[0], "function"));
}

function ofFunction(m: Machine, type: Obj, { node, around }: Place): Value {
  const isSchemaType =
    type.slots.has("schemaName") || type.prototype === get(m, libraryOf(m).mongoose, "SchemaType", node);
  if (isSchemaType || BUILT_IN.some((name) => m.realm.builtIn(name) === type)) return type;
  const isThunk = type.closure !== undefined && !declarationOf(type);
  const source = isThunk ? call(m, type, { self: undefined, args: [], node }) : type;
  if (source instanceof Unknown) return source.derive();
  if (!isKind(source, "function") || !lineageOf(source).some((each) => schemaOptionsOf(m, each))) {
    const accident = accidentOf(m, source, isThunk);
    if (accident) note(m, node, accident);
    return m.object();
  }
  if (around.includes(source)) return unknown("the class holds itself, which NestJS cannot build", node);
  if (m.budget.exhausted) return m.budget.refusal(node);
  const definition = definitionOf(m, source, around);
  const options = schemaOptionsOf(m, source)?.value;
  return options
    ? initializeSchema(m, blankSchema(m), definition, options, declarationOf(source) ?? node)
    : definition;
}

/** NestJS takes any other function for a decorated class, and finds no properties on it. */
function accidentOf(m: Machine, source: Value, isThunk: boolean): Accident | undefined {
  if (source === m.realm.builtIn("Object")) return undefined;
  if (source instanceof Obj && declarationOf(source)) {
    const { name = "its class" } = source;
    return {
      reason: `${name} has no @Schema()`,
      hint: () => `Add @Schema() to ${name}, and @Prop() to its properties.`,
    };
  }
  if (isThunk) {
    const reason = "NestJS takes what a function under type returns for a decorated class";
    return { reason, hint: () => "Give the type itself, without the function." };
  }
  const { name } = source as Obj;
  if (name === "Array")
    return {
      reason: "NestJS takes Array for a decorated class",
      hint: (type) => `Give the elements' type: type: [${type}]`,
      isImplied: true,
    };
  if (name === "Function")
    return {
      reason: "A class that is imported as a type does not exist at run time",
      hint: () => 'Import it without "type".',
    };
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
    if (!isKind(ref, "function") || !ref.closure || declarationOf(ref)) return ref;
    const target = rehearse(m, () => call(m, ref, { self: options, args: [], node }), undefined);
    return isKind(target, "function") ? get(m, target, "name", node) : ref;
  };
  return replaced(m, options, "ref", { node: slot.node, maybe: slot.maybe, lazy: { read: named } });
}
