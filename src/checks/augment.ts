import type { Settings } from "../config/index.js";
import { CODES, nearestName, type Diagnostic } from "../diagnostics/index.js";
import type { SchemaModel } from "../model/index.js";

/** A name in `augment` that no model has would leave the model that was meant untyped. */
export function checkAugment({ models }: SchemaModel, { augment }: Settings): Diagnostic[] {
  const names = models.map(({ name }) => name);
  return (Array.isArray(augment) ? augment : [])
    .filter((name) => !names.includes(name))
    .map((name) => {
      const nearest = nearestName(name, names);
      return {
        severity: "warning",
        code: CODES.unusedAugment,
        message: `"augment" lists ${JSON.stringify(name)}, but no model has that name.`,
        hint: nearest
          ? `Did you mean ${JSON.stringify(nearest)}?`
          : "List the names that are given to model().",
      };
    });
}
