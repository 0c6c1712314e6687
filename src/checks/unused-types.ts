import type { Settings } from "../config/index.js";
import { CODES, nearestName, type Diagnostic } from "../diagnostics/index.js";
import { leavesOf, SCALAR_TYPES, type SchemaModel } from "../model/index.js";

/** A key of the config's `types` that is neither one of Mongoose's SchemaTypes nor that of any field changes nothing. */
export function checkUnusedTypes({ schemas }: SchemaModel, { types }: Settings): Diagnostic[] {
  const custom = Object.keys(types).filter((key) => !SCALAR_TYPES.includes(key));
  if (custom.length === 0) return [];
  const leaves = [...schemas.values()].flatMap(({ fields }) => leavesOf(fields));
  const known = new Set([
    ...SCALAR_TYPES,
    ...leaves.flatMap(({ type }) => (type.kind === "scalar" ? [type.name] : [])),
  ]);
  return custom
    .filter((key) => !known.has(key))
    .map((key) => {
      const nearest = key === "Object" ? "Mixed" : nearestName(key, known);
      return {
        severity: "warning",
        code: CODES.unusedOverride,
        message: `The key "${key}" under "types" matches the SchemaType of no field.`,
        path: key,
        hint: nearest ? `Did you mean "${nearest}"?` : "Remove it from the config.",
      };
    });
}
