import type { Schema } from "../../model/index.js";
import { hasBaseDocuments, variantsOf, withBaseKey } from "../fields/discriminators.js";
import { fieldProperty, valueType, type Place } from "../fields/field-types.js";
import { hiddenMembers } from "../fields/hidden-members.js";
import { differsFromLean, viewName } from "../fields/view-names.js";
import { DOCUMENT, INPUT, ownView, RAW } from "../fields/views.js";
import { idVirtual, withVirtuals } from "../fields/virtuals.js";
import type { Output } from "../output.js";
import {
  declareInterface,
  declareType,
  docComment,
  generic,
  literal,
  printProperty,
  typeOf,
  union,
  type Property,
} from "../text/syntax.js";
import { dottedPathsEntry } from "./fast-queries.js";
import { leanVirtualsEntry } from "./lean-virtuals.js";
import { declareMembers } from "./members.js";
import { populatePaths } from "./populate-paths.js";

/** The hydrated document of a schema, with the types that it is made of. */
export function declareDocumentTypes(schema: Schema, output: Output): string[] {
  const place = { schema, view: DOCUMENT, output };
  const family = output.family(schema);
  const own = output.ownFamily(schema);
  const root = output.isRoot(schema);
  const stored = new Set(schema.fields.map(({ name }) => name));
  const inField = schema.virtuals.filter(({ name }) => stored.has(name.split(".")[0]!));
  const apart = schema.virtuals.filter((virtual) => !inField.includes(virtual));
  const fields = withVirtuals(withBaseKey(fieldProperties(place), schema), inField, place);
  const virtuals = withVirtuals(root ? idVirtual(schema) : [], apart, place);
  const print = (properties: Property[]): string[] =>
    properties.map((each) => printProperty(populatable(each, place)));
  const hasMethods = root || schema.methods.length > 0;
  const hasVirtuals = root || virtuals.length > 0;
  const members = [...(hasMethods ? [family.methods] : []), ...(hasVirtuals ? [family.virtuals] : [])];
  const base = baseType(mongooseDocument(fields, hasVirtuals, place), members, place);
  const doc = docComment(
    schema.doc,
    root ? "The hydrated document: fields, methods and virtuals." : undefined,
  );
  const document = declareInterface(own.document, print([...fields, ...idVirtual(schema)]), base);
  const variants = variantsOf(schema, output).map((variant) => output.family(variant).document);
  return [
    ...(schema.discriminators
      ? [
          document,
          doc +
            declareType(
              family.document,
              union(hasBaseDocuments(schema) ? [own.document, ...variants] : variants),
            ),
        ]
      : [doc + document]),
    ...(hasMethods ? [declareMembers("methods", schema, output)] : []),
    ...(hasVirtuals ? [declareInterface(family.virtuals, print(virtuals))] : []),
    declareShape(schema, output),
  ];
}

function fieldProperties(place: Place): Property[] {
  return place.schema.fields.map((field) => {
    const property = fieldProperty(field, place);
    // An accessor cannot be optional, so only a ref that is always there can also take a document.
    if (field.type.kind !== "scalar" || !field.type.ref?.models.length || property.optional || field.role)
      return property;
    return {
      ...property,
      accepts: union([valueType(field.type, field, { ...place, view: INPUT }), ...(property.also ?? [])]),
    };
  });
}

/** A path that leads to a ref takes its type from `this`, so that a populated document is still that document. */
function populatable(property: Property, { schema, output }: Place): Property {
  const entry = populatePaths(schema, output).find(({ name }) => name === property.name);
  if (!entry || property.name === "_id") return property;
  const isVirtual = schema.virtuals.some(({ name }) => name === property.name);
  const also = property.also ?? [];
  const unpopulated = typeOf({ ...property, also: isVirtual ? ["undefined"] : also });
  return {
    ...property,
    type: `mtgen.Populatable<this, ${literal(property.name)}, ${unpopulated}>`,
    also: [],
    optional: !isVirtual && !!property.optional,
  };
}

function mongooseDocument(properties: Property[], hasVirtuals: boolean, { schema, output }: Place): string {
  const family = output.family(schema);
  const id = properties.find(({ name }) => name === "_id");
  const root = output.isRoot(schema);
  const parameters = [
    id ? typeOf(id) : "undefined",
    root && schema.queries.length > 0 ? family.queries : "{}",
    viewName(schema, RAW, output),
    ...(hasVirtuals ? [family.virtuals] : []),
  ].slice(0, output.arity(root ? "Document" : "Subdocument"));
  return `mongoose.${root ? "Document" : "Types.Subdocument"}<${parameters.join(", ")}>`;
}

/** The schema's members come first, so that a method which overrides one of Mongoose's is the one that is called. */
function baseType(theirs: string, members: string[], { schema, output }: Place): string {
  const parts = [output.ownFamily(schema).shape, theirs];
  const own = members.length > 0 ? [members.join(" & ")] : [];
  const hidden = hiddenMembers(schema, output).map(literal);
  if (hidden.length === 0) return generic("mtgen.Hydrated", [...parts, ...own]);
  return generic("mtgen.Without", [generic("mtgen.Hydrated", parts), union(hidden), ...own]);
}

function declareShape(schema: Schema, output: Output): string {
  const own = output.ownFamily(schema);
  const serialized = (["object", "json"] as const).map((role) => ({
    name: role,
    type: differsFromLean(schema, ownView(schema, role), output) ? own[role] : own.lean,
  }));
  const properties: Property[] = [
    { name: "document", type: own.document },
    { name: "lean", type: own.lean },
    ...leanVirtualsEntry(schema, output),
    ...serialized,
    { name: "input", type: own.input },
    ...dottedPathsEntry(schema, output),
    { name: "refs", type: populatePaths(schema, output) },
  ];
  return declareInterface(own.shape, properties.map(printProperty));
}
