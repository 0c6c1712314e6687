import type { Field, FieldType, Schema, SchemaModel } from "../../model/index.js";
import type { Documents } from "../rules/documents.js";
import type { Member, Rule } from "../rules/rule.js";

const NULL: FieldType = { kind: "configured", type: "null" };

/**
 * The model, with all that a valid document may hold. The types leave out what would only be a nuisance in code: a
 * null in the place of a default or in an array, and what is missing until `save()`. A validator must let them by.
 */
export function withPossibleValues(model: SchemaModel, documents: Documents): SchemaModel {
  const widen = (schema: Schema): Schema => {
    const { rule } = documents.define(schema, "input");
    return { ...schema, fields: widenFields(schema.fields, rule) };
  };
  return { ...model, schemas: new Map([...model.schemas].map(([id, schema]) => [id, widen(schema)])) };
}

function widenFields(fields: Field[], rule: Rule | undefined): Field[] {
  const members = new Map(rule?.kind === "object" ? rule.members.map((each) => [each.name, each]) : []);
  return fields.map((field) => widenField(field, members.get(field.name)));
}

function widenField(field: Field, member: Member | undefined): Field {
  const { role, required, type } = field;
  const widened = { ...field, type: widenType(type, member?.rule) };
  const isFilledOnSave =
    role === "timestamp" || role === "version" || (role === "id" && field.default === "none");
  if (isFilledOnSave && required !== "always") return { ...widened, conditional: true };
  const hasDefault = field.default === "value" || type.kind === "nested";
  return !role && hasDefault && member?.nullable && required !== "always"
    ? { ...widened, default: "null" }
    : widened;
}

function widenType(type: FieldType, rule: Rule | undefined): FieldType {
  switch (type.kind) {
    case "scalar":
      // An imported name says nothing without the checker, and the values say it all.
      return { ...type, annotation: undefined, enum: type.enum && { values: type.enum.values } };
    case "array":
    case "map": {
      const element = rule?.kind === "array" || rule?.kind === "map" ? rule.of : undefined;
      const of = widenType(type.of, element?.rule);
      return { ...type, of: element?.nullable ? { kind: "union", of: [of, NULL] } : of };
    }
    case "nested":
      return { ...type, fields: widenFields(type.fields, rule) };
    case "union":
      return { ...type, of: type.of.map((each) => widenType(each, undefined)) };
    default:
      return type;
  }
}
