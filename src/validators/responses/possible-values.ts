import type { Field, FieldType, Schema, SchemaModel } from "../../model/index.js";
import type { Documents } from "../rules/documents.js";
import type { Member, Rule } from "../rules/rule.js";
import { isSetOnSave, mayBeEmpty } from "../rules/saving.js";

const NULL: FieldType = { kind: "configured", type: "null" };

interface WidenedPath {
  schema: Schema;
  documents: Documents;
  /** The dotted path so far. */
  path: string;
}

/**
 * The model, with all that a valid document may hold. The types leave out what would only be a nuisance in code: a
 * null in the place of a default or in an array, an empty object that is dropped, and what is missing until `save()`.
 * A validator must let them by.
 */
export function withPossibleValues(documents: Documents): SchemaModel {
  const { model } = documents;
  const widen = (schema: Schema): Schema => {
    const { rule } = documents.define(schema, "input");
    return { ...schema, fields: widenFields(schema.fields, rule, { schema, documents, path: "" }) };
  };
  return { ...model, schemas: new Map([...model.schemas].map(([id, schema]) => [id, widen(schema)])) };
}

function widenFields(fields: Field[], rule: Rule | undefined, place: WidenedPath): Field[] {
  const members = new Map(rule?.kind === "object" ? rule.members.map((each) => [each.name, each]) : []);
  const prefix = place.path && `${place.path}.`;
  return fields.map((field) =>
    widenField(field, members.get(field.name), { ...place, path: prefix + field.name }),
  );
}

function widenField(field: Field, member: Member | undefined, place: WidenedPath): Field {
  const { role, type } = field;
  const { schema, documents, path } = place;
  const isOptional = field.required !== "always";
  const awaitsSave =
    role === "timestamp" || role === "version" || (role === "id" && field.default === "none");
  const mayLack =
    (awaitsSave && isOptional) || (!role && isSetOnSave(schema, path)) || mayBeEmpty(type, documents);
  const takesNull =
    !role && isOptional && member?.nullable && (field.default === "value" || type.kind === "nested");
  return {
    ...field,
    type: widenType(type, member?.rule, place),
    conditional: field.conditional || mayLack,
    declaredPresent: undefined,
    default: takesNull ? "null" : field.default,
    emptyDefault: field.emptyDefault || type.kind === "map",
  };
}

function widenType(type: FieldType, rule: Rule | undefined, place: WidenedPath): FieldType {
  switch (type.kind) {
    case "scalar":
      // Before Mongoose 9 a UUID is sent as bytes, unless its getter has run, as it does in a Map.
      if (type.name === "UUID" && place.documents.mongooseMajor < 9)
        return { kind: "union", of: [type, { kind: "scalar", name: "String" }] };
      // An imported name says nothing without the checker, and the values say it all.
      return { ...type, annotation: undefined, enum: type.enum && { values: type.enum.values } };
    case "array":
    case "map": {
      const element = rule?.kind === "array" || rule?.kind === "map" ? rule.of : undefined;
      const of = widenType(type.of, element?.rule, place);
      return { ...type, of: element?.nullable ? { kind: "union", of: [of, NULL] } : of };
    }
    case "nested":
      return { ...type, fields: widenFields(type.fields, rule, place) };
    case "union":
      return { ...type, of: type.of.map((each) => widenType(each, undefined, place)) };
    default:
      return type;
  }
}
