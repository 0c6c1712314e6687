import type { Schema, Virtual } from "../../model/index.js";
import { unionWithVariants, withBaseKey } from "../fields/discriminators.js";
import { fieldProperty, type Place } from "../fields/field-types.js";
import { hiddenMembers } from "../fields/hidden-members.js";
import { DOCUMENT } from "../fields/views.js";
import { idVirtual, withVirtuals } from "../fields/virtuals.js";
import type { Output } from "../output.js";
import { declareShape, populatable } from "../queries/index.js";
import {
  declareInterface,
  declareType,
  generic,
  intersection,
  literal,
  typeOf,
  union,
  type Property,
  type Statement,
  type Type,
} from "../../dts/index.js";
import { hasTypeScript } from "../toolchain.js";
import { fromLean } from "../fields/from-lean.js";
import { declareMembers, membersName } from "./members.js";
import { ownershipOf } from "./owners.js";
import { declareRawType } from "./raw.js";

/** The hydrated document of a schema, with the types that it is made of. */
export function declareDocumentTypes(schema: Schema, output: Output): Statement[] {
  const place = { schema, view: DOCUMENT, output };
  return [
    ...output.part("document", schema, () => declareDocument(place)),
    ...output.part("members", schema, () => declareMethodsAndVirtuals(place)),
    ...output.part("raw", schema, () => [...declareRawType(schema, output), declareShape(schema, output)]),
  ];
}

function declareDocument(place: Place): Statement[] {
  const { schema, output } = place;
  const family = output.family(schema);
  const own = output.ownFamily(schema);
  const inField = schema.virtuals.filter((virtual) => isInField(virtual, schema));
  const properties = schema.fields.map((field) => fieldProperty(field, place));
  const fields = withVirtuals(withBaseKey(properties, schema), inField, place);
  // Up to Mongoose 8, a document has an `id` of type `any`, which only a declaration of its own replaces.
  // The virtuals then come through `Omit`, which keeps no setters.
  const ownId = virtualsApart(schema).some(({ name }) => name === "id")
    ? virtualProperties(place).filter(({ name, accepts }) => name === "id" || accepts)
    : [];
  const declared = [...fields, ...idVirtual(schema), ...ownId].map((each) => afterPopulating(each, place));
  const { base: inherited, changed } = fromLean(declared, schema, output);
  const members = [
    ...(inherited ? [inherited] : []),
    ...(hasMethods(place) ? [membersName("methods", schema, output)] : []),
    ...(hasVirtuals(place)
      ? [ownId.length > 0 ? `${output.scope.global("Omit")}<${family.virtuals}, "id">` : family.virtuals]
      : []),
  ];
  const document = declareInterface(own.document, changed, baseType(fields, members, place));
  if (!schema.discriminators) return [{ ...document, doc: schema.doc }];
  const all = unionWithVariants(own.document, schema, output, (variant) => output.family(variant).document);
  return [document, declareType(family.document, all, schema.doc)];
}

function declareMethodsAndVirtuals(place: Place): Statement[] {
  const { schema, output } = place;
  const virtuals = virtualProperties(place).map((each) => afterPopulating(each, place));
  return [
    ...(hasMethods(place) ? declareMembers("methods", schema, output) : []),
    ...(hasVirtuals(place) ? [declareInterface(output.family(schema).virtuals, virtuals)] : []),
  ];
}

function isInField({ name }: Virtual, { fields }: Schema): boolean {
  const [head] = name.split(".");
  return fields.some((field) => field.name === head);
}

function virtualsApart(schema: Schema): Virtual[] {
  return schema.virtuals.filter((virtual) => !isInField(virtual, schema));
}

function virtualProperties(place: Place): Property[] {
  const { schema, output } = place;
  return withVirtuals(output.isRoot(schema) ? idVirtual(schema) : [], virtualsApart(schema), place);
}

function hasMethods({ schema, output }: Place): boolean {
  return output.isRoot(schema) || schema.methods.length > 0;
}

function hasVirtuals({ schema, output }: Place): boolean {
  return output.isRoot(schema) || virtualsApart(schema).length > 0;
}

function afterPopulating(property: Property, place: Place): Property {
  const populated = populatable(property, place);
  // Until 5.1, a setter has to take all that its getter can give.
  if (populated === property || !populated.accepts || hasTypeScript(place.output.settings, 5, 1))
    return populated;
  return { ...populated, accepts: union([populated.accepts, typeOf(populated)]) };
}

/** The schema's members come first, so that a method which overrides one of Mongoose's is the one that is called. */
function baseType(fields: Property[], members: Type[], place: Place): Type {
  const { schema, output } = place;
  const family = output.family(schema);
  const root = output.isRoot(schema);
  const ownership = root ? undefined : ownershipOf(schema, output);
  const kind = root ? "Document" : ownership?.isAlwaysInArray ? "ArraySubdocument" : "Subdocument";
  const id = fields.find(({ name }) => name === "_id");
  const parameters = [
    // `InferSchemaType` has an `_id` for every element of an array. Only `never` fits that and yet has no members.
    id
      ? union([typeOf(id), ...(id.optional ? ["undefined"] : [])])
      : ownership?.isEverInArray && output.infersSchemaTypes
        ? "never"
        : "undefined",
    root && schema.queries.length > 0 ? membersName("queries", schema, output) : "{}",
    family.raw,
    ...(hasVirtuals(place) ? [family.virtuals] : []),
  ].slice(0, output.arity(kind));
  const parts = [output.ownFamily(schema).shape, `mtgen.${kind}<${parameters.join(", ")}>`];
  const hidden = hiddenMembers(schema, output);
  const documentsOf = (schemas: Schema[]): string =>
    union(schemas.map((each) => output.family(each).document));
  if (ownership?.owners.length) {
    const [owners, parents] = [documentsOf(ownership.owners), documentsOf(ownership.parents)];
    parts[1] = `mtgen.Owned<${owners === parents ? owners : `${owners}, ${parents}`}> & ${parts[1]}`;
  }
  const own = members.length > 0 ? [intersection(members)] : [];
  if (hidden.length === 0) return generic("mtgen.Hydrated", [...parts, ...own]);
  return generic("mtgen.Without", [generic("mtgen.Hydrated", parts), union(hidden.map(literal)), ...own]);
}
