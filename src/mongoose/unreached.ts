import type { ts } from "@ts-morph/common";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { locate, type Project } from "../project/index.js";
import type { Context } from "./describe/context.js";
import type { Survey } from "./survey.js";

function warning(node: ts.Node, message: string, hint?: string): Diagnostic {
  return { severity: "warning", code: CODES.unknownModel, message, location: locate(node), hint };
}

/** Warns of the models that the code has but that the evaluation could not come to. */
export function reportUnreached(context: Context, survey: Survey): void {
  const { m, library } = context;
  const reached = new Set(library.registry.registrations.map(({ node }) => node));
  for (const { kind, node, wrapper } of m.thrown.flatMap((each) => survey.sitesIn(each))) {
    if (kind !== "model" || wrapper || reached.has(node)) continue;
    m.task(node.getSourceFile().fileName, () =>
      context.here.diagnostics.push(
        warning(node, "This model has no types, since the code that leads to it throws."),
      ),
    );
  }
}

export function reportDecorated(project: Project, survey: Survey): Diagnostic[] {
  return [...survey.entries]
    .flatMap((file) => project.parse(file).source ?? [])
    .flatMap((source) => survey.sitesIn(source))
    .filter(({ kind }) => kind === "decorators")
    .map(({ node }) =>
      warning(
        node,
        "A schema that is made from decorators is not read.",
        'Use its class as its type, and list the file under "exclude".',
      ),
    );
}
