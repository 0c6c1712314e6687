import type { Settings } from "../config/index.js";
import { CODES, nearestName, type Diagnostic } from "../diagnostics/index.js";
import type { SchemaModel } from "../model/index.js";

/** A misspelt name in `augment` or `untyped` has no effect on the model that was meant. */
export function checkModelLists({ models }: SchemaModel, { augment, untyped }: Settings): Diagnostic[] {
  const names = models.map(({ name }) => name);
  return Object.entries({ augment: Array.isArray(augment) ? augment : [], untyped }).flatMap(
    ([key, listed]) =>
      listed
        .filter((name) => !names.includes(name))
        .map((name): Diagnostic => {
          const nearest = nearestName(name, names);
          return {
            severity: "warning",
            code: CODES.unusedAugment,
            message: `"${key}" lists ${JSON.stringify(name)}, but no model has that name.`,
            hint: nearest
              ? `Did you mean ${JSON.stringify(nearest)}?`
              : "List the names that are given to model().",
          };
        }),
  );
}
