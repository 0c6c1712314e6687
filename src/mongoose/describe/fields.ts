import type { ts } from "@ts-morph/common";
import { CODES } from "../../diagnostics/index.js";
import {
  isPrimitive,
  itemsOf,
  Obj,
  optionsOf,
  Unknown,
  type Slot,
  type Value,
} from "../../evaluate/index.js";
import { docComment, locate } from "../../project/index.js";
import { reportRejection } from "../classes/rejections.js";
import { discriminatorKeyOf } from "../library/discriminators.js";
import {
  CONFIGURED,
  elementOf,
  embeddedSchemaOf,
  instanceOfPath,
  MEMBERS,
  optionsOfPath,
} from "../library/path.js";
import { bag, option } from "../library/schema.js";
import { SCHEMA_TYPES } from "../library/type-names.js";
import { misspeltType, type Field, type FieldType, type Literal } from "../../model/index.js";
import { describeAccessors } from "./accessors.js";
import { overrideHint, type Context, type Place } from "./context.js";
import { describeEnum } from "./enums.js";
import { filledPaths } from "./filled-paths.js";
import { describePresence, OPTIONAL } from "./presence.js";
import { describeRef } from "./refs.js";
import { describeEmbedded, type SchemaUse } from "./schemas.js";

/** Dotted paths, as the tree that they spell. */
interface Branch {
  slot: Slot | undefined;
  /** Most have none. */
  children: Map<string, Branch> | undefined;
}

function branchAt(root: Branch, path: string): Branch {
  return path.includes(".") ? path.split(".").reduce(childOf, root) : childOf(root, path);
}

function childOf(parent: Branch, name: string): Branch {
  const children = (parent.children ??= new Map<string, Branch>());
  let child = children.get(name);
  if (!child) children.set(name, (child = { slot: undefined, children: undefined }));
  return child;
}

function declarationIn(m: Context["m"], schema: Obj, path: string): ts.Node | undefined {
  return (bag(m, schema, "paths").slots.get(path) ?? bag(m, schema, "nested").slots.get(path))?.node;
}

export function describeFields(
  context: Context,
  schema: Obj,
  place: Place,
  role: SchemaUse,
  isIncomplete: boolean,
): Field[] {
  const { m, overrides } = context;
  const paths = bag(m, schema, "paths").slots;
  const nested = bag(m, schema, "nested").slots;
  const members = (["methods", "statics", "query", "virtuals"] as const).map(
    (part) => bag(m, schema, part).slots,
  );
  // Where some fields are not known, an override may name one of them.
  const stated = (isIncomplete ? overrides.below(place.path) : []).filter(
    (name) => ![paths, nested, ...members].some((each) => each.has(name.split(".")[0] ?? "")),
  );
  const filled = filledPaths(m, schema);
  const root: Branch = { slot: undefined, children: undefined };
  paths.forEach((slot, name) => (branchAt(root, name).slot = slot));
  for (const name of stated) branchAt(root, name).slot = {};

  const describe = ({ children }: Branch, prefix: string, around: ts.Node): Field[] =>
    [...(children?.keys() ?? [])].map((name): Field => {
      const dotted = prefix + name;
      const branch = children!.get(name)!;
      const { slot } = branch;
      const node = slot?.node ?? nested.get(dotted)?.node ?? firstNode(branch) ?? around;
      const here = { path: `${place.path}.${dotted}`, node, owners: place.owners };
      const inherited = role.variant && `${role.variant.basePath}.${dotted}`;
      const isDeclared = node !== place.node && (slot !== undefined || nested.has(dotted));
      const isRedefined = inherited && isDeclared && node !== declarationIn(m, role.variant!.base, dotted);
      const override =
        overrides.take(here.path) ?? (inherited && !isRedefined ? overrides.take(inherited) : undefined);
      const assumed =
        context.assumed.takeOrInherit(here.path) ?? (inherited && context.assumed.takeOrInherit(inherited));
      let type: FieldType;
      if (override) type = { kind: "configured", type: override };
      else if (slot) type = describeType(context, slot.value, here);
      else type = { kind: "nested", fields: describe(branch, `${dotted}.`, node) };
      if (slot && !override) reportRejection(context, here);
      const presence = slot ? describePresence(context, slot.value, here, override !== undefined) : OPTIONAL;
      // Spelled out, since spreading is many times slower, and this runs for every field.
      const field: Field = {
        name,
        type,
        location: locate(node),
        doc: isDeclared ? docOf(node) : undefined,
        required: presence.required,
        default: presence.default,
        emptyDefault: presence.emptyDefault,
        filled: filled.has(dotted) || undefined,
        assumedPresent:
          !!assumed ||
          (type.kind === "nested" && type.fields.some((each) => each.assumedPresent)) ||
          undefined,
        selected: presence.selected,
        alwaysSelected: presence.alwaysSelected,
        allowsNull: presence.allowsNull,
        conditional:
          type.kind === "nested" ? type.fields.every((each) => each.conditional) : slot?.maybe === true,
        role: undefined,
        accessors: slot && !override ? describeAccessors(context, slot.value, dotted, here) : undefined,
      };
      return slot ? withRole(context, schema, dotted, field, role) : field;
    });
  return describe(root, "", place.node);
}

function firstNode({ slot, children }: Branch): ts.Node | undefined {
  const [first] = children?.values() ?? [];
  return slot?.node ?? (first && firstNode(first));
}

/** A call such as `schema.plugin(…)` has a comment of its own, which is not about the field. */
function docOf(node: ts.Node): string | undefined {
  return "arguments" in node ? undefined : docComment(node);
}

function withRole(context: Context, schema: Obj, name: string, field: Field, role: SchemaUse): Field {
  const { m } = context;
  if (role.hasKey && name === discriminatorKeyOf(m, schema)) {
    const value = role.variant?.value;
    if (value === undefined || field.type.kind !== "scalar") return { ...field, role: "discriminatorKey" };
    const type = { ...field.type, enum: isPrimitive(value) ? { values: [value as Literal] } : undefined };
    return { ...field, type, default: "value", conditional: false, role: "discriminatorKey" };
  }
  if (name === "_id") {
    const path = bag(m, schema, "paths").slots.get(name)?.value;
    return { ...field, role: "id", isAuto: path instanceof Obj && optionsOfPath(path).slots.has("auto") };
  }
  const timestamp = bag(m, schema, "[[timestamps]]").slots.get(name);
  if (timestamp && (field.conditional || !timestamp.maybe))
    return { ...field, default: "value", role: "timestamp" };
  return role.isModel && name === option(m, schema, "versionKey") ? { ...field, role: "version" } : field;
}

/** The type of a path, or of the choice between several. */
function describeType(context: Context, path: Value, place: Place): FieldType {
  if (path instanceof Obj) return describePath(context, path, place);
  return unionOf(optionsOf(path).map((each) => describePath(context, each, place)));
}

function unionOf(types: FieldType[]): FieldType {
  if (types.length === 1) return types[0] as FieldType;
  const distinct = [...new Map(types.map((type) => [JSON.stringify(type), type])).values()];
  if (distinct.length === 0 || distinct.some(({ kind }) => kind === "unknown")) return { kind: "unknown" };
  return distinct.length === 1 ? (distinct[0] as FieldType) : { kind: "union", of: distinct };
}

function describePath(context: Context, path: Value, place: Place): FieldType {
  const { m } = context;
  const giveUp = (why: Value): FieldType => {
    if (context.library.rejections.has(place.node)) return { kind: "unknown" };
    const subject = "The type could not be worked out, so it is unknown";
    context.warn(place, {
      code: CODES.unknownType,
      subject,
      why: why instanceof Unknown ? why : undefined,
      hint: overrideHint(place.path),
    });
    return { kind: "unknown" };
  };
  if (!(path instanceof Obj)) return giveUp(path);
  const name = instanceOfPath(path);
  const configured = path.slots.get(CONFIGURED)?.value;
  if (typeof configured === "string") return { kind: "configured", type: configured };
  if (typeof name !== "string") return giveUp(name);
  if (name === "Array") return { kind: "array", of: describeType(context, elementOf(path), place) };
  if (name === "Map") return { kind: "map", of: describeType(context, elementOf(path), place) };
  if (name === "Union") {
    const members = itemsOf(m, path.slots.get(MEMBERS)?.value, place.node);
    return members.length > 0
      ? unionOf(members.map((each) => describeType(context, each, place)))
      : giveUp(undefined);
  }
  const embedded = embeddedSchemaOf(m, path);
  const isKnown = embedded || SCHEMA_TYPES.has(name) || Object.hasOwn(context.library.settings.types, name);
  const meant = isKnown ? undefined : misspeltType(name);
  if (meant) {
    const subject = `Mongoose has no type called "${name}", so this field is unknown`;
    context.warn(place, { code: CODES.unknownType, subject, hint: `Did you mean "${meant}"?` });
    return { kind: "unknown" };
  }
  if (!embedded)
    return {
      kind: "scalar",
      name,
      enum: describeEnum(context, path, name, place),
      ref: describeRef(context, path, place),
    };
  const schema = describeEmbedded(context, path, embedded, place);
  return schema instanceof Unknown ? giveUp(schema) : { kind: "subdocument", schema };
}
