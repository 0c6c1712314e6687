import { scalar, scalarNameOf, type Definition } from "../../plan.js";
import { ODD_VALUES, type Column } from "../tables.js";

/** Loosens the definition of a column's type where the dump's own rows would fail it, and says why. */
export function fitToRows(definition: Definition, { values, type }: Column): string | undefined {
  if (!values || type.dimensions > 0) return undefined;
  const name = scalarNameOf(definition);
  const retype = (to: "Number" | "Mixed"): void =>
    void Object.assign(definition, { type: scalar(to), min: undefined });
  if (name === "Boolean" && values.hasNonBit) {
    retype("Number");
    return "A Number, because rows hold more than 0 and 1.";
  }
  // SQLite stores any value in any column.
  if (name === "Number" && values.hasNonNumber && type.name !== "bit") {
    retype("Mixed");
    return "Mixed, because rows hold more than numbers.";
  }
  // MySQL stores "" for a value that is not in the enum.
  if (type.name === "enum" && values.odd.has(ODD_VALUES.empty) && !definition.enum!.includes("")) {
    definition.enum = [...definition.enum!, ""];
    return 'The enum has "" too, because rows hold it.';
  }
  // SQLite ignores a length, and JavaScript counts an emoji as two.
  if (values.longest > (definition.maxlength ?? Infinity)) {
    definition.maxlength = undefined;
    return "No maxlength, because rows are longer than the column's type says.";
  }
  return undefined;
}

/** A value in the rows that NOT NULL takes and `required` rejects, as a user would write it. */
export function valueThatFailsRequired(definition: Definition, { values }: Column): string | undefined {
  const has = (value: string): boolean | undefined => values?.odd.has(value);
  switch (scalarNameOf(definition)) {
    case undefined:
      return undefined;
    case "Mixed":
      return has(ODD_VALUES.jsonNull) ? "JSON's null" : undefined;
    case "Buffer":
      return has(ODD_VALUES.empty) || has(ODD_VALUES.emptyBytes) ? "no bytes" : undefined;
    case "Date":
      return has(ODD_VALUES.zeroDate) || has(ODD_VALUES.empty) ? "no valid date" : undefined;
    default:
      return has(ODD_VALUES.empty) ? '""' : undefined;
  }
}
