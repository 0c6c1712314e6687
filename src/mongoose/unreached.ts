import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { locate } from "../project/index.js";
import type { Context } from "./describe/context.js";
import type { Survey } from "./survey.js";

/** Warns of the models that the code has but that the evaluation could not come to. */
export function reportUnreached({ m, library }: Context, survey: Survey): Diagnostic[] {
  const reached = new Set(library.registry.registrations.map(({ node }) => node));
  return m.thrown
    .flatMap((each) => survey.sitesIn(each))
    .filter(({ kind, node, wrapper }) => kind === "model" && !wrapper && !reached.has(node))
    .map(({ node }) => ({
      severity: "warning",
      code: CODES.unknownModel,
      message: "This model has no types, since the code that leads to it throws.",
      location: locate(node),
    }));
}
