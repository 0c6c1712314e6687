import type { ts } from "@ts-morph/common";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import type { Machine } from "../evaluate/index.js";
import { locate } from "../project/index.js";
import { libraryOf } from "./library/library.js";
import type { Survey } from "./survey.js";

/** Warns of the models that the code has but that the evaluation could not come to. */
export function reportUnreached(m: Machine, survey: Survey): Diagnostic[] {
  const warning = (node: ts.Node, message: string, hint?: string): Diagnostic => ({
    severity: "warning",
    code: CODES.unknownModel,
    message,
    location: locate(node),
    hint,
  });
  const reached = new Set(libraryOf(m).registry.registrations.map(({ node }) => node));
  const lost = m.thrown
    .flatMap((node) => survey.sitesIn(node))
    .filter(({ kind, node, wrapper }) => kind === "model" && !wrapper && !reached.has(node))
    .map(({ node }) => warning(node, "This model has no types, since the code that leads to it throws."));

  const decorated = [...survey.entries]
    .flatMap((file) => m.project.parse(file).source ?? [])
    .flatMap((source) => survey.sitesIn(source))
    .filter(({ kind }) => kind === "decorators")
    .map(({ node }) =>
      warning(
        node,
        "A schema that is made from decorators is not read.",
        'Use its class as its type, and list the file under "exclude".',
      ),
    );
  return [...lost, ...decorated];
}
