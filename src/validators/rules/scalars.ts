import type { MongooseMajor } from "../../config/index.js";
import { schemaTypeRow, type Constraints, type JsonForm, type ScalarType } from "../../model/index.js";
import { afterSetters, passes } from "./passes.js";
import { enumOf, exactly, objectOf, STRING, unionOf, type BuiltInSetter, type Rule } from "./rule.js";

/** Until Mongoose 8, any twelve bytes are an id too. */
const OLD_OBJECT_ID: Rule = {
  kind: "format",
  name: "objectIdOrBytes",
  pattern: /^([0-9a-fA-F]{24}|[^\x80-\uFFFF]{12})$/,
};

export function ruleOfForm(form: JsonForm): Rule {
  switch (form.kind) {
    case "string":
      return STRING;
    case "literal":
      return enumOf(form.value);
    case "array":
      return { kind: "array", of: exactly(ruleOfForm(form.of)) };
    case "object":
      return objectOf(
        Object.fromEntries(Object.entries(form.members).map(([name, each]) => [name, ruleOfForm(each)])),
      );
    default:
      return form;
  }
}

/** Undefined for a SchemaType that is not Mongoose's own. */
export function scalarRule(
  { name, enum: listed }: ScalarType,
  constraints: Constraints,
  form: "input" | "stored",
  mongooseMajor: MongooseMajor,
): Rule | undefined {
  const row = schemaTypeRow(name);
  if (!row) return undefined;
  const { min, max, maxLength, patterns, unread } = constraints;
  const isFilled = !!constraints.isRequired && !unread.includes("checkRequired");
  const forms = row.body.map(ruleOfForm);
  let rule: Rule = form === "stored" && row.bsonType ? { kind: "bson", type: row.bsonType } : unionOf(forms);
  if (form === "input" && name === "ObjectId" && mongooseMajor < 8) return OLD_OBJECT_ID;
  if (form === "input" && name === "Buffer" && isFilled)
    return unionOf(forms.map((each) => (each.kind === "string" ? { ...each, minLength: 1 } : each)));
  if ((name === "Number" || name === "Date") && (rule.kind === "number" || rule.kind === "date"))
    rule = { ...rule, min, max };
  const setters = form === "input" ? constraints.setters.filter((each) => each !== "custom") : [];
  if (name === "String") {
    const minLength = Math.max(Math.ceil(constraints.minLength ?? 0), Number(isFilled)) || undefined;
    rule = { kind: "string", setters, minLength, maxLength: maxLength && Math.floor(maxLength), patterns };
  }
  return listed ? narrowed(listed.values, rule, setters) : rule;
}

/** The values of an enum that the setters can give, and that the other constraints let through. */
function narrowed(
  listed: NonNullable<ScalarType["enum"]>["values"],
  rule: Rule,
  setters: BuiltInSetter[],
): Rule {
  const values = listed
    .filter((value) => value !== null)
    .filter((value) =>
      typeof value === "string" ? afterSetters(value, setters) === value : Number.isFinite(value),
    )
    .filter((value) => passes(value, exactly(rule)) !== false);
  return { kind: "enum", setters, values };
}
