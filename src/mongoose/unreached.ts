import { ts } from "@ts-morph/common";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { isEndless } from "../evaluate/index.js";
import { locate } from "../project/index.js";
import type { Context } from "./describe/context.js";
import type { SiteIndex } from "./site-index.js";

/** Warns of the `model()` calls that the evaluation did not reach, and of endless loops. */
export function reportUnreached({ m, library }: Context, siteIndex: SiteIndex): Diagnostic[] {
  const reached = new Set(library.registry.registrations.map(({ node }) => node));
  const thrown = m.thrown
    .flatMap((each) => siteIndex.sitesIn(each))
    .filter(({ kind, node, wrapper }) => kind === "model" && !wrapper && !reached.has(node))
    .map(({ node }): Diagnostic => ({
      severity: "warning",
      code: CODES.unknownModel,
      message: "This model has no types, since the code that leads to it throws.",
      location: locate(node),
    }));
  return [...thrown, ...endlessLoops(siteIndex)];
}

/** The evaluator abandons a top-level endless loop and goes on. A loop with `await` is a worker's, and is fine. */
function endlessLoops({ entries, project }: SiteIndex): Diagnostic[] {
  const { AwaitExpression, BreakStatement, ReturnStatement, ThrowStatement } = ts.SyntaxKind;
  const exits = [AwaitExpression, BreakStatement, ReturnStatement, ThrowStatement];
  return [...entries]
    .flatMap((file) => project.parse(file).source?.statements ?? [])
    .filter((node) => ts.isIterationStatement(node, false) && isEndless(node, exits))
    .map((node) => ({
      severity: "warning",
      code: CODES.limitReached,
      message: "This loop never ends, so what follows it is read as though it did.",
      location: locate(node),
    }));
}
