import { entityName, wordsOf } from "../names.js";
import { subschemaOf, type Definition, type Field, type FieldType, type SchemaPlan } from "../plan.js";

type Subdocument = Extract<FieldType, { kind: "subdocument" }>;

/** Makes subdocuments that have the same fields and types one schema. Gives those that stand in several places. */
export function shareShapes(model: SchemaPlan): Set<SchemaPlan> {
  const byShape = new Map<string, { id: number; type: Subdocument; names: string[] }>();

  function shapeOf(definition: Definition): unknown {
    const { type, ref } = definition;
    if (type.kind === "scalar") return [type.name, ref];
    if (type.kind !== "subdocument")
      return [type.kind, type.kind === "nested" ? shapesOf(type.fields) : shapeOf(type.of)];
    const { fields, withoutId, timestamps } = type.schema;
    const shape = JSON.stringify([shapesOf(fields), withoutId, timestamps]);
    const known = byShape.get(shape) ?? { id: byShape.size, type, names: [] };
    byShape.set(shape, known);
    known.names.push(type.name);
    for (const field of known.type.schema.fields) {
      const other = fields.find(({ name }) => name === field.name)!;
      field.isAlwaysPresent &&= other.isAlwaysPresent;
      widen(field, other);
    }
    definition.type = known.type;
    return known.id;
  }
  const shapesOf = (fields: Field[]): string[] =>
    fields.map((field) => JSON.stringify([field.name, shapeOf(field)])).sort();

  shapesOf(model.fields);
  for (const { type, names } of byShape.values()) type.name = nameFor([...new Set(names)]);
  const uses = usesOf(model, new Map());
  return new Set([...uses.keys()].filter((schema) => uses.get(schema)! > 1));
}

/** Lets `kept` take all that `other` does. */
function widen(kept: Definition, other: Definition): void {
  kept.required &&= other.required;
  kept.enum = kept.enum && other.enum && [...new Set([...kept.enum, ...other.enum])];
  if ("of" in kept.type && "of" in other.type) widen(kept.type.of, other.type.of);
}

/** How often each schema will be named in the file. */
function usesOf({ fields }: SchemaPlan, uses: Map<SchemaPlan, number>): Map<SchemaPlan, number> {
  for (const schema of fields.flatMap((field) => subschemaOf(field) ?? [])) {
    const before = uses.get(schema) ?? 0;
    uses.set(schema, before + 1);
    if (before === 0) usesOf(schema, uses);
  }
  return uses;
}

/** `BillingAddress` and `ShippingAddress` give `Address`. */
function nameFor(names: string[]): string {
  if (names.length === 1) return names[0]!;
  const common = wordsOf(names[0]!).filter((word) => names.every((name) => wordsOf(name).includes(word)));
  if (common.length > 0) return entityName(common.join(" "));
  return names.length === 2 ? names.join("Or") : "Shared";
}
