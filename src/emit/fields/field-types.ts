import { CODES } from "../../diagnostics/index.js";
import type { Enumeration, Field, FieldType, Ref, ScalarType, Schema, SchemaId } from "../../model/index.js";
import { isInstalled } from "../../project/index.js";
import type { Output } from "../output.js";
import { arrayOf, block, literal, printMember, typeOf, union, type Property } from "../../dts/index.js";
import { declaresDocuments, hasTypeScript } from "../toolchain.js";
import { accessedType, accessorIn, setterTypes } from "./accessors.js";
import { withAssignment } from "./assignment.js";
import { brandedType } from "./branded-ids.js";
import { variantsOf } from "./discriminators.js";
import { hiddenMembers } from "./hidden-members.js";
import { targetTypes, withinDepth } from "./populated-targets.js";
import { holdsRef, schemasInside } from "./reach.js";
import { presenceOf } from "./presence.js";
import { tableType } from "./type-table.js";
import { viewName } from "./view-names.js";
import { DOCUMENT, INPUT, isSerialized, LEAN, RAW, type View } from "./views.js";
import { writtenType } from "./written-types.js";

/** Where a field is, and the view in which it is wanted. */
export interface Place {
  schema: Schema;
  view: View;
  output: Output;
  /** The nested objects between the schema and the field. */
  parents?: string[];
  /** How many more levels of refs mongoose-autopopulate fills in, under a `maxDepth`. */
  depth?: number;
}

export interface FieldProperty extends Property {
  type: string | FieldProperty[];
  /** Set where the value is a subdocument or an array of them, and not what a function makes of that. */
  holds?: { schema: SchemaId; inArray: boolean };
}

/** Most fields read the same in every view of stored data, and those views then share one object. */
export function fieldProperty(field: Field, place: Place): FieldProperty {
  const { type } = field;
  const { view, output } = place;
  if (view === DOCUMENT) return withAssignment(describeField(field, place), field, place);
  const asLean =
    type.kind === "scalar" &&
    !type.ref &&
    !field.accessors &&
    !field.assumedPresent &&
    view !== INPUT &&
    (view === LEAN || tableType(type.name, view, output) === tableType(type.name, LEAN, output));
  return asLean && !output.settings.compat
    ? output.once(fieldProperty, field, () => describeField(field, place))
    : describeField(field, place);
}

export function leanProperties(schema: Schema, output: Output): FieldProperty[] {
  const place = { schema, view: LEAN, output };
  return output.once(leanProperties, schema, () => schema.fields.map((field) => fieldProperty(field, place)));
}

/** The field as code that reads it from the document has it, which is how an alias is serialized. */
export function throughGetter(field: Field, place: Place): FieldProperty {
  if (!field.accessors || !isSerialized(place.view)) return fieldProperty(field, place);
  const stored = fieldProperty({ ...field, accessors: undefined }, place);
  const type = accessedType(field, "value", () => typeOf({ ...stored, also: [] }), {
    ...place,
    view: DOCUMENT,
  });
  return type ? { ...stored, type, holds: undefined } : stored;
}

/** The cache stores thousands of these, so a key that would say nothing is left out. */
function describeField(field: Field, place: Place): FieldProperty {
  const { optional, also } = presenceOf(field, place);
  if (mayLackTarget(field, place) && !also.includes("null")) also.unshift("null");
  const property: FieldProperty = { name: field.name, ...describeValue(field, place) };
  if (optional) property.optional = true;
  if (also.length > 0) property.also = also;
  if (field.doc) property.doc = field.doc;
  if (place.output.settings.declarationMap) property.location = field.location;
  return property;
}

function describeValue(field: Field, place: Place): Pick<FieldProperty, "type" | "holds"> {
  const { name, type } = field;
  if (type.kind === "nested") {
    const inner = { ...place, parents: [...(place.parents ?? []), name] };
    return { type: type.fields.map((each) => fieldProperty(each, inner)) };
  }
  const accessed = accessedType(field, "value", () => valueType(type, field, place), place);
  if (accessed) return { type: accessed };
  const stored = valueType(type, field, place);
  const own = place.view === INPUT ? union([stored, ...setterTypes(field, "value", place)]) : stored;
  const held = type.kind === "array" ? type.of : type;
  if (held.kind !== "subdocument" || accessorIn(place.view, field, "element")) return { type: own };
  return { type: own, holds: { schema: held.schema, inArray: held !== type } };
}

/** A ref that is autopopulated reads as null when its target has been deleted. */
function mayLackTarget(field: Field, place: Place): boolean {
  const ref = field.type.kind === "scalar" && field.type.ref;
  if (!ref || field.assumedPresent || place.output.settings.compat) return false;
  return isAutopopulated(ref, place) && !accessorIn(place.view, field, "value");
}

export function valueType(type: FieldType, field: Field, place: Place): string {
  const { view, output } = place;
  switch (type.kind) {
    case "scalar":
      return scalarType(type, field, place);
    case "array":
      return arrayType(type.of, field, place);
    case "map": {
      // Mongoose copies an unflattened map shallowly, so its values stay hydrated.
      const shallow = isSerialized(view) && !view.flattenMaps && declaresDocuments(output.settings);
      // Until Mongoose 9 it is a getter that makes a string of a UUID, and only flattening reads through it.
      if (
        isSerialized(view) &&
        type.of.kind === "scalar" &&
        type.of.name === "UUID" &&
        output.settings.mongooseMajor < 9
      )
        return mapType(tableType(shallow ? "Buffer" : "UUID", shallow ? RAW : DOCUMENT, output)!, place);
      const value = shallow
        ? elementType(type.of, { ...field, accessors: undefined }, { ...place, view: DOCUMENT })
        : elementType(type.of, field, place);
      return mapType(value, place);
    }
    case "nested":
      return block(type.fields.map((each) => printMember(fieldProperty(each, place))));
    case "subdocument":
      return withinDepth(output.schema(type.schema), place);
    case "union":
      return union(type.of.map((each) => valueType(each, field, place)));
    case "configured":
      return output.scope.configured(type.type);
    case "unknown":
      return output.settings.compat ? "any" : "unknown";
  }
}

function elementType(type: FieldType, field: Field, place: Place): string {
  const own = valueType(type, field, place);
  if (type.kind === "array" || type.kind === "map") return own;
  const isNullable =
    type.kind === "scalar" &&
    (type.enum?.values.includes(null) ||
      (type.ref?.autopopulate?.retainNullValues && isAutopopulated(type.ref, place)));
  const taken = place.view === INPUT ? setterTypes(field, "element", place) : [];
  return (
    accessedType(field, "element", () => own, place) ??
    union([own, ...taken, ...(isNullable ? ["null"] : [])])
  );
}

function arrayType(of: FieldType, field: Field, place: Place): string {
  const { view, output } = place;
  // An element has no setter of its own, so only a plain array can be assigned to it.
  const isGrid =
    view === DOCUMENT && of.kind === "array" && of.of.kind === "scalar" && !output.settings.compat;
  const element = isGrid ? arrayOf(elementType(of.of, field, place)) : elementType(of, field, place);
  if (view === RAW && of.kind === "subdocument" && !mayHoldItself(output.schema(of.schema), output))
    return `mongoose.Types.DocumentArray<${element}>`;
  if (view.role !== "document") return arrayOf(element);
  if (of.kind !== "subdocument" || accessorIn(view, field, "element"))
    return `mongoose.Types.Array<${element}>`;
  if (output.settings.compat) return `mongoose.Types.DocumentArray<${element}>`;
  const schema = output.schema(of.schema);
  const raw = viewName(schema, RAW, output);
  const hides = [schema, ...variantsOf(schema, output)].some(
    (each) => hiddenMembers(each, output).length > 0,
  );
  if (hides) return `mtgen.DocumentArray<${raw}, ${element}>`;
  return `mongoose.Types.DocumentArray<${output.arity("DocumentArray") > 1 ? `${raw}, ` : ""}${element}>`;
}

/** Mongoose 9 cannot map over a DocumentArray of such subdocuments: tsc finds its type circular. */
function mayHoldItself(schema: Schema, output: Output): boolean {
  const inside = schemasInside(schema, output);
  return (
    inside.has(schema) || (output.settings.refs === "union" && holdsRef([schema, ...inside], () => true))
  );
}

function mapType(value: string, { view, output: { scope, settings } }: Place): string {
  if (view.role === "document") return `mongoose.Types.Map<${value}>`;
  const holder = (name: string): string => `${scope.global(name)}<string, ${value}>`;
  if (settings.compat) return holder("Map");
  if (view.flattenMaps || !settings.importMongoose) return holder("Record");
  return view.role === "input"
    ? union([holder("Record"), holder("Map"), `[string, ${value}][]`])
    : holder("Map");
}

function scalarType(type: ScalarType, field: Field, place: Place): string {
  const { view, output } = place;
  const annotated = type.annotation?.type && writtenType(type.annotation.type, place);
  const isListed = type.enum && (!annotated || view === INPUT);
  const listed = isListed && output.once(enumType, type, () => enumType(type.enum!, type, output));
  if (annotated) return union([annotated, ...(listed ? [withEnumValues(listed, type, output)] : [])]);
  const own = brandedType(listed || storedType(type, field, place), type, field, place);
  if (!type.ref) return view === INPUT ? withEnumValues(own, type, output) : own;
  const { refs, compat } = output.settings;
  const documents = output.documentsOf(type.ref.models);
  if (documents.length === 0)
    return compat && view.role === "document" ? union([own, "mongoose.Document"]) : own;
  if (view.role === "input") {
    const forms = output
      .schemasOf(type.ref.models)
      .map((each) => `mtgen.AnyFormOf<${output.family(each).lean}>`);
    return declaresDocuments(output.settings) ? union([own, ...forms]) : own;
  }
  const populated = isAutopopulated(type.ref, place);
  if (!populated && refs !== "union") return own;
  // Mongoose's types look into plain data, where refs may lead in a circle, but not into documents.
  if (populated && view === RAW) return union([own, ...documents]);
  const targets = targetTypes(
    type.ref.models,
    (populated && !compat && type.ref.autopopulate) || {},
    populated ? place : { ...place, depth: undefined },
  );
  return union(populated && !type.ref.autopopulate?.sometimes ? targets : [own, ...targets]);
}

/** A string enum does not take its own values as literals, as Mongoose does. */
function withEnumValues(own: string, { name, enum: listed }: ScalarType, output: Output): string {
  if (!hasTypeScript(output.settings, 4, 1)) return own;
  return listed?.declared && name === "String" && /^[\w$]+$/.test(own) ? union([own, `\`\${${own}}\``]) : own;
}

/** mongoose-autopopulate leaves lean queries alone. */
function isAutopopulated(ref: Ref, { view, output, depth }: Place): boolean {
  if (!ref.autopopulate || ref.models.length === 0 || depth === 0) return false;
  return view.role === "document" || view.role === "raw" || isSerialized(view) || !!output.settings.compat;
}

function enumType({ values, declared }: Enumeration, type: ScalarType, output: Output): string | undefined {
  const { compat, importMongoose } = output.settings;
  const members = values.filter((value) => value !== null);
  const spellable = members.every((value) => typeof value !== "number" || Number.isFinite(value));
  if (members.length === 0 || !spellable || (compat && type.name !== "String")) return undefined;
  // An enum's file may import Mongoose, and a file inside an installed package may have no types.
  if (
    declared &&
    importMongoose &&
    !compat &&
    !isInstalled(declared.file) &&
    output.scope.canImport(declared.file, declared.name)
  ) {
    return output.scope.import({ file: declared.file }, declared.name);
  }
  return [...new Set(members.map(literal))].join(" | ");
}

function storedType(
  { name }: ScalarType,
  field: Field,
  { schema, view, output, parents = [] }: Place,
): string {
  const isEither = output.settings.compat && name === "Buffer" && view.role === "lean";
  const type = isEither
    ? union([RAW, LEAN].map((each) => tableType(name, each, output)!))
    : tableType(name, view, output);
  if (type !== undefined) return type;
  const path = [schema.id, ...parents, field.name].join(".");
  output.once(storedType, field, () =>
    output.diagnostics.push({
      severity: "warning",
      code: CODES.unknownSchemaType,
      message: `The SchemaType ${literal(name)} has no TypeScript type, so this field is unknown.`,
      location: field.location,
      path,
      hint: `Give it one in mtgen.config.json: "types": { ${literal(name)}: "string" }`,
    }),
  );
  return "unknown";
}
