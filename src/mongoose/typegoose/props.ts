import { ts } from "@ts-morph/common";
import {
  call,
  copyOf,
  distribute,
  entriesOf,
  findMetadata,
  get,
  isKind,
  isNullish,
  isPlainObject,
  itemsOf,
  LIMITS,
  mapOptions,
  metadataKey,
  Obj,
  present,
  read,
  truthOf,
  Unknown,
  type Machine,
  type Native,
  type Value,
} from "../../evaluate/index.js";
import { lineageOf, propertyDecorator, recordsOf } from "../classes/classes.js";
import { reject } from "../classes/rejections.js";
import { libraryOf } from "../library/library.js";
import { hasRef } from "../library/path.js";
import { isSchema } from "../library/schema.js";
import { SCHEMA_TYPES, typeNameOf } from "../library/type-names.js";
import { checkEnum, checkRefPath, checkRefTarget } from "./checks.js";
import { typeHint } from "./hints.js";
import { holderOf, PROP_TYPES, wrapped, type Holder } from "./holders.js";
import { isAtLeast, nameOfClass } from "./options.js";
import { embeddedSchemaOf } from "./schemas.js";

export const PROPS = "typegoose:props";
export const SEVERITIES = { ALLOW: 0, WARN: 1, ERROR: 2 };
const PASSED = "[[passthrough]]";

export function prop(): Native {
  return propertyDecorator((m, { owner, prototype, key, node }, [options, kind]) => {
    const value = m.object({ options, kind });
    value.slots.set("annotated", findMetadata(m, prototype, metadataKey("design:type", key)) ?? {});
    m.put(recordsOf(m, owner, PROPS), key, { value, node });
  });
}

/** Whether a class or one of its bases has a `@prop`. */
export function hasProps(m: Machine, source: Obj): boolean {
  return lineageOf(source).some((each) => recordsOf(m, each, PROPS).slots.size > 0);
}

export const passthrough: Native = (m, { args: [raw, direct] }) => m.object({ raw, direct, [PASSED]: true });

/** Typegoose calls a function that is no class, so that a type may be named before it is made. */
export function unthunked(m: Machine, given: Value, node: ts.Node): Value {
  return distribute(m, given, (value) =>
    isThunk(value) ? call(m, value, { self: undefined, args: [], node }) : value,
  );
}

function isThunk(value: Value): boolean {
  const node = isKind(value, "function") ? value.closure?.node : undefined;
  return node !== undefined && (ts.isArrowFunction(node) || ts.isMethodDeclaration(node));
}

/** A property's options, with its `ref` read last: the function is there to get round a cycle of imports. */
export function optionsOfProp(m: Machine, record: Value, node: ts.Node): Obj {
  const options = copyOf(m, get(m, record, "options", node));
  const slot = options.slots.get("ref");
  if (!slot) return options;
  const target = (): Value => unthunked(m, read(m, slot), node);
  const named = (each: Value): Value =>
    isKind(each, "function") && each.closure && !isThunk(each) ? nameOfClass(m, each, node) : each;
  libraryOf(m).typegoose.refs.push(target);
  options.slots.set("ref", {
    node: slot.node,
    maybe: slot.maybe,
    lazy: { read: () => mapOptions(checkRefTarget(m, target(), node), named) },
  });
  return options;
}

/** A property on its way to being a path. */
interface Prop {
  record: Value;
  options: Obj;
  /** The `allowMixed` of its class. */
  allowMixed: Value;
  node: ts.Node;
}

/** The definition that Typegoose gives Mongoose for a property. */
export function pathOf(m: Machine, prop: Prop): Value {
  const { record, options, node } = prop;
  const annotated = (): Value => get(m, record, "annotated", node);
  const kind = get(m, record, "kind", node);
  const stated = Object.entries(PROP_TYPES).find(([, value]) => value === kind)?.[0] as Holder | undefined;
  const holder = stated ?? holderOf(annotated());
  const given = options.slots.has("type") ? get(m, options, "type", node) : undefined;
  if (isNullish(given)) return withType(m, impliedType(m, annotated(), holder, prop), holder, 0, prop);

  return distribute(m, unthunked(m, given, node), (outer) => {
    let [type, dimensions] = [outer, 0];
    for (; isKind(type, "array") && dimensions < LIMITS.fieldDepth; dimensions++)
      type = present(type.items?.[0]);
    const isArray = !stated && holder === "NONE" && dimensions > 0 && isAtLeast(m, [12, 11, 0], node);
    return distribute(m, type, (each) => withType(m, each, isArray ? "ARRAY" : holder, dimensions, prop));
  });
}

function impliedType(m: Machine, annotated: Value, holder: Holder, prop: Prop): Value {
  const { options, node } = prop;
  if (hasRef(options)) return holder === "NONE" ? annotated : undefined;
  const object = m.realm.builtIn("Object");
  if (annotated !== object && holderOf(annotated) === "NONE") return annotated;
  if (severityOf(m, prop) !== SEVERITIES.ALLOW) {
    const parts = { ARRAY: "of an array's elements", MAP: "of a Map's values", NONE: "of this property" };
    libraryOf(m).accidents.set(node, {
      reason: `The annotation does not tell Typegoose the type ${parts[holder]}`,
      hint: () => typeHint(m, node, holder),
      isImplied: true,
    });
  }
  return object;
}

function withType(m: Machine, type: Value, holder: Holder, dimensions: number, prop: Prop): Value {
  const { node } = prop;
  const options = copyOf(m, prop.options);
  for (const key of ["type", "discriminators", "addNullToEnum", "dim"]) options.slots.delete(key);
  const stated = dimensions || get(m, prop.options, "dim", node);
  const wrap = (inner: Value): Value =>
    wrapped(m, inner, options, { holder, dimensions: typeof stated === "number" ? stated : 0, node });

  if (type instanceof Obj && type.slots.has(PASSED)) {
    const raw = get(m, type, "raw", node);
    return truthOf(get(m, type, "direct", node)) ? raw : wrap(raw);
  }
  const name = isKind(type, "function") || type instanceof Unknown ? typeNameOf(m, type, node) : undefined;
  const isSchemaType =
    name !== undefined && (SCHEMA_TYPES.has(name) || get(m, type, "schemaName", node) === name);
  checkRefPath(m, options, holder, node);
  // The target's own `_id` is never looked at.
  if (hasRef(options))
    return wrap(isSchemaType && name !== "Boolean" && type !== m.realm.builtIn("Object") ? type : "ObjectId");
  const isMixed = name === "Mixed" || (holderOf(type) === holder && holder !== "NONE");
  const hint = (): string => typeHint(m, node, holder);
  if (isMixed && severityOf(m, prop) === SEVERITIES.ERROR)
    reject(m, node, { reason: "it is Mixed, and allowMixed is ERROR", hint });
  if (isSchemaType && options.slots.has("enum"))
    checkEnum(m, enumOf(m, options, node), isMixed ? "Mixed" : name, holder, node);
  resolveEnum(m, options, prop);
  if (isMixed && name !== "Mixed") return wrap("Mixed");
  if (type instanceof Unknown && type.facts.name === "Buffer") return wrap("Buffer");
  if (isSchemaType || type instanceof Unknown) return wrap(type);
  if (isKind(type, "function")) return wrap(embeddedSchemaOf(m, type, node));
  const reason = `Typegoose does not accept ${isSchema(m, type) ? "a schema" : "this value"} as a type`;
  return reject(m, node, { reason, hint });
}

function severityOf(m: Machine, { options, allowMixed, node }: Prop): Value {
  return get(m, options, "allowMixed", node) ?? allowMixed;
}

function enumOf(m: Machine, options: Obj, node: ts.Node): Value {
  const outer = get(m, options, "enum", node);
  const hasMessage = isPlainObject(m, outer) && outer.slots.has("values");
  return unthunked(m, hasMessage ? get(m, outer, "values", node) : outer, node);
}

/** An enum object is left to the stand-in, which lists its values as Typegoose does, and knows its declaration. */
function resolveEnum(m: Machine, options: Obj, { options: given, node }: Prop): void {
  const slot = options.slots.get("enum");
  if (!slot) return;
  let value = enumOf(m, options, node);
  if (given.slots.has("addNullToEnum") && !isNullish(get(m, given, "addNullToEnum", node))) {
    const items = isPlainObject(m, value)
      ? [...entriesOf(m, value).slots.values()].map((each) => read(m, each))
      : itemsOf(m, value, node);
    const enumeration = value instanceof Obj ? value.enumeration : undefined;
    value = Object.assign(m.array([...items, null]), { enumeration });
  }
  options.slots.set("enum", { node: slot.node, maybe: slot.maybe, value });
}
