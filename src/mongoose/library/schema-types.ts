import type { ts } from "@ts-morph/common";
import {
  copyOf,
  distribute,
  entriesOf,
  get,
  isKind,
  isNullish,
  isPlainObject,
  itemsOf,
  Obj,
  optionsOf,
  present,
  read,
  Unknown,
  unknown,
  type Machine,
  type Slot,
  type Value,
} from "../../evaluate/index.js";
import { misspeltType } from "../../model/index.js";
import { rejectUnreplaced } from "../classes/rejections.js";
import { declaredType, hasKeys } from "./definition.js";
import { addVariant } from "./discriminators.js";
import { libraryOf } from "./library.js";
import {
  addEnum,
  clonePath,
  createPath,
  DEFINITION,
  elementOf,
  innermost,
  instanceOfPath,
  isPath,
  MEMBERS,
  optionsOfPath,
} from "./path.js";
import {
  bag,
  blankSchema,
  cloneSchema,
  initializeSchema,
  isSchema,
  passesOptionsOn,
  setId,
  typeKeyOf,
  withoutTransform,
} from "./schema.js";
import { SCHEMA_TYPES, typeNameOf } from "./type-names.js";

/** Where a definition stands, and the options that were given beside its type. */
interface DefinitionSite {
  schema: Obj;
  options: Obj;
  node: ts.Node;
  /** Only `add` makes a schema of `{ type: { … } }`. For `path()` and in a Map, it is Mixed. */
  isAdded?: boolean;
}

/** The path that a definition makes, or the choice between several. It follows Mongoose's `interpretAsType`. */
export function interpret(m: Machine, schema: Obj, definition: Value, node: ts.Node, isAdded = false): Value {
  return distribute(m, definition, (given) => {
    if (isPath(m, given)) return clonePath(m, given);
    const typeKey = typeKeyOf(m, schema);
    const isOptions = isPlainObject(m, given);
    const options = isOptions ? copyOf(m, given) : m.object({ [typeKey]: given });
    const site = { schema, options, node, isAdded };
    const isMixed =
      isOptions && (!options.slots.has(typeKey) || isPlainObject(m, get(m, options, typeKey, node)));
    const type = isOptions
      ? (declaredType(m, given, typeKey, node) ?? (isMixed ? "Mixed" : undefined))
      : given;
    return distribute(m, type, (each) => {
      const refuse = (why: Unknown): Obj => createPath(m, why, options, node);
      const path = libraryOf(m).definitionLimits.deeper(node, () => ofType(m, each, site), refuse);
      path.slots.set(DEFINITION, { value: isOptions ? copyOf(m, options) : given, hidden: true });
      addVariants(m, path, options, node);
      return path;
    });
  });
}

/** The `discriminators` option of a path. */
function addVariants(m: Machine, path: Obj, options: Obj, node: ts.Node): void {
  if (!options.slots.has("discriminators")) return;
  for (const [name, slot] of entriesOf(m, get(m, options, "discriminators", node)).slots) {
    addVariant(m, path, { self: path, args: [name, read(m, slot)], node: slot.node ?? node });
  }
}

function ofType(m: Machine, type: Value, site: DefinitionSite): Obj {
  const { options, node } = site;
  if (isPath(m, type)) return clonePath(m, type) as Obj;
  if (isSchema(m, type)) return subdocument(m, type, site);
  if (isKind(type, "array")) return array(m, present(type.items?.[0]), site);
  // Mongoose 6 takes a stray option in a nested object, such as `required: false`, for a field of no type.
  if (type === false && libraryOf(m).settings.mongooseMajor <= 6)
    return createPath(m, "Mixed", options, node);
  if (isPlainObject(m, type)) {
    if (!hasKeys(m, type) || !site.isAdded) return createPath(m, "Mixed", options, node);
    const child = implicitSchema(m, type, ["typeKey", ...(passesOptionsOn(m) ? ["strict"] : [])], site);
    // A schema that this one is added to embeds the same child.
    m.put(options, typeKeyOf(m, site.schema), { value: child, node });
    return subdocument(m, child, site);
  }
  const name = libraryOf(m).registry.nameOf(type) === undefined ? typeNameOf(m, type, node) : undefined;
  const part = (key: string): Value => (options.slots.has(key) ? get(m, options, key, node) : undefined);
  if (name === "Array") {
    // `Schema.Types.Array` takes no `of`.
    const takesOf = !(type instanceof Obj && type.slots.has("schemaName"));
    return array(m, takesOf ? (part("cast") ?? part("of")) : undefined, site);
  }
  if (name === "Map") return map(m, part("of"), site);
  if (name === "Union") return union(m, part("of"), site);
  const isKnown = name && (SCHEMA_TYPES.has(name) || Object.hasOwn(libraryOf(m).settings.types, name));
  const unreplaced = isKnown ? undefined : rejectUnreplaced(m, type, node);
  if (unreplaced) return createPath(m, unreplaced, options, node);
  const isUsable = name && name !== "DocumentArray" && name !== "Subdocument";
  if (
    isUsable &&
    (typeof type !== "string" || SCHEMA_TYPES.has(name) || /^[A-Z]\w*$/.test(type) || misspeltType(name))
  ) {
    return createPath(m, name, options, node);
  }
  return createPath(m, type instanceof Unknown ? type : rejected(type, node), options, node);
}

function rejected(type: Value, node: ts.Node): Unknown {
  const shown =
    type instanceof Obj ? "this value" : typeof type === "string" ? JSON.stringify(type) : String(type);
  return unknown(`Mongoose does not accept ${shown} as a type`, node);
}

/** The schema that Mongoose makes of a plain object, with the parent's options that it passes on. */
function implicitSchema(
  m: Machine,
  definition: Obj,
  inherited: string[],
  { schema, node }: DefinitionSite,
): Obj {
  const parent = bag(m, schema, "_userProvidedOptions");
  const options = m.object();
  for (const key of inherited) {
    const slot = parent.slots.get(key);
    if (slot) options.slots.set(key, slot);
  }
  for (const key of passesOptionsOn(m) && inherited.length > 0 ? ["toJSON", "toObject"] : []) {
    if (parent.slots.has(key))
      options.slots.set(key, { value: withoutTransform(m, get(m, parent, key, node)) });
  }
  return initializeSchema(m, blankSchema(m), definition, options, node, true);
}

function defaultId(m: Machine, type: "Subdocument" | "DocumentArray"): Slot | undefined {
  return libraryOf(m).typeDefaults.get(type)?.slots.get("_id");
}

function subdocument(m: Machine, schema: Obj, { options, node }: DefinitionSite, isElement = false): Obj {
  const path = createPath(m, "Embedded", options, node);
  const idOption = options.slots.get("_id") ?? (isElement ? undefined : defaultId(m, "Subdocument"));
  const wanted = idOption && read(m, idOption);
  const used = isNullish(wanted) ? schema : cloneSchema(m, schema);
  if (used !== schema) setId(m, used, wanted, node, false);
  path.slots.set("schema", { value: used });
  return path;
}

function array(m: Machine, given: Value, site: DefinitionSite): Obj {
  const { schema, options, node } = site;
  const element = distribute(m, given ?? "Mixed", (cast) => {
    const type = isPlainObject(m, cast) ? (declaredType(m, cast, typeKeyOf(m, schema), node) ?? cast) : cast;
    const isDocument = isSchema(m, type) || (isPlainObject(m, type) && hasKeys(m, type));
    // Of `[{ type: {}, … }]` Mongoose makes an array of Mixed, and drops the options.
    if (!isDocument)
      return interpret(m, schema, isPlainObject(m, type) && !hasKeys(m, type) ? "Mixed" : cast, node);
    const own = isSchema(m, type) && type !== cast ? copyOf(m, cast) : m.object();
    const id = defaultId(m, "DocumentArray") ?? own.slots.get("_id") ?? options.slots.get("_id");
    if (id) own.slots.set("_id", id);
    const child = isSchema(m, type)
      ? type
      : implicitSchema(m, type as Obj, ["typeKey", "minimize", "_id", "strict", "strictQuery"], site);
    const path = subdocument(m, child, { schema, options: own, node }, true);
    addVariants(m, path, own, node);
    return path;
  });
  const passed = ["ref", "refPath", "enum", "autopopulate"];
  return withElement(m, createPath(m, "Array", options, node), element, passed);
}

function map(m: Machine, of: Value, site: DefinitionSite): Obj {
  const { schema, options, node } = site;
  const element = distribute(m, of ?? "Mixed", (given) => {
    const isInline = isPlainObject(m, given) && hasKeys(m, given) && !given.slots.has(typeKeyOf(m, schema));
    const definition = isInline && !given.open ? implicitSchema(m, given, [], site) : given;
    return interpret(m, schema, definition, node);
  });
  return withElement(m, createPath(m, "Map", options, node), element, ["ref", "refPath"]);
}

/** Some options of an array or a Map are meant for its elements. */
function withElement(m: Machine, path: Obj, element: Value, passed: string[]): Obj {
  const options = optionsOfPath(path);
  for (const key of ["caster", "embeddedSchemaType"]) path.slots.set(key, { value: element });
  for (const each of optionsOf(element)) {
    const schema = each instanceof Obj && !elementOf(each) && each.slots.get("schema");
    if (schema && instanceOfPath(path) === "Array") path.slots.set("schema", schema);
    const inner = innermost(each as Obj);
    const own = optionsOfPath(inner);
    for (const key of passed) {
      const slot = options.slots.get(key);
      if (slot && key === "enum") addEnum(m, inner, slot);
      else if (slot && !own.slots.has(key)) m.put(own, key, slot);
    }
  }
  return path;
}

function union(m: Machine, of: Value, { schema, options, node }: DefinitionSite): Obj {
  const path = createPath(m, "Union", options, node);
  const members = itemsOf(m, of, node).map((member) => interpret(m, schema, present(member), node));
  path.slots.set(MEMBERS, { value: m.array(members), hidden: true });
  return path;
}
