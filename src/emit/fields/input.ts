import { objectType, union, type Property } from "../../dts/index.js";
import { fieldProperty, type Place } from "./field-types.js";
import { aliasesOf, isMandatory } from "./presence.js";
import { withVirtuals } from "./virtuals.js";

/** What a new document may be given: its fields, and the virtuals that can be set. */
export function inputProperties(place: Place): Property[] {
  const { schema } = place;
  const fields = schema.fields.map((field) => fieldProperty(field, place));
  const settable = schema.virtuals.filter(({ setter, aliasOf }) => setter || aliasOf);
  return settable.length === 0 ? fields : withOptionalRest(withVirtuals(fields, settable, place), fields);
}

function withOptionalRest(all: Property[], fields: Property[]): Property[] {
  return all.map((each) => {
    const field = fields.find(({ name }) => name === each.name);
    if (field === each) return each;
    const inner = typeof field?.type === "object" ? field.type : [];
    const type = typeof each.type === "string" ? each.type : withOptionalRest(each.type, inner);
    return { ...each, type, optional: !field || field.optional };
  });
}

/** For each required field that has aliases, the choice between its names. */
export function requiredChoices(place: Place): string[] {
  const { schema, output } = place;
  if (schema.virtuals.every(({ aliasOf }) => aliasOf === undefined)) return [];
  return schema.fields.flatMap((field) => {
    const names = aliasesOf(field, schema).map(({ name }) => name);
    if (names.length === 0 || names.some((name) => name.includes(".")) || !isMandatory(field, schema, output))
      return [];
    const { type } = fieldProperty(field, place);
    return [`(${union([field.name, ...names].map((name) => objectType([{ name, type }])))})`];
  });
}
