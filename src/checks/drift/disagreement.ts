import { schemaTypeRow, type FieldType, type ScalarType } from "../../model/index.js";
import type { Stated } from "./stated-types.js";

/** What the schema has, where no alternative of the stated type can be that. The insides of objects are not looked at. */
export function disagreement(type: FieldType, stated: readonly Stated[]): string | undefined {
  if (stated.length === 0 || stated.some(isUncertain(type))) return undefined;
  switch (type.kind) {
    case "scalar":
      return scalarDisagreement(type, stated);
    case "array":
    case "map": {
      const container = type.kind === "array" ? "an array" : "a Map";
      const alike = stated
        .filter((each) => each.kind === "array" || each.kind === "map")
        .filter(({ kind }) => kind === type.kind);
      if (alike.length === 0) return type.kind === "map" && stated.some(isObject) ? undefined : container;
      const inner = disagreement(
        type.of,
        alike.flatMap((each) => each.of()),
      );
      return inner && `${container} of ${inner}`;
    }
    case "nested":
    case "subdocument":
      return stated.some(isObject) ? undefined : "an object";
    default:
      return undefined;
  }
}

function isObject({ kind }: Stated): boolean {
  return kind === "object";
}

/** An object that is only partly known may be a branded scalar. */
function isUncertain({ kind }: FieldType): (stated: Stated) => boolean {
  return (stated) =>
    stated.kind === "opaque" || (stated.kind === "object" && !stated.isComplete && kind === "scalar");
}

function scalarDisagreement(
  { name, ref, enum: allowed }: ScalarType,
  stated: readonly Stated[],
): string | undefined {
  const spellings = schemaTypeRow(name)?.spellings;
  // An interface often describes a ref as it is once populated.
  if (!spellings || (ref && stated.some(isObject))) return undefined;
  const alike = stated
    .filter((each) => each.kind === "scalar")
    .filter((each) => spellings.includes(each.name));
  if (alike.length === 0) return name;

  const literals = alike.map(({ value }) => value);
  if (!allowed || literals.includes(undefined)) return undefined;
  const values = allowed.values.filter((value) => value !== null);
  const isSame =
    values.every((value) => literals.includes(value)) &&
    literals.every((each) => values.some((value) => value === each));
  return isSame ? undefined : values.map((value) => JSON.stringify(value)).join(" | ");
}
