import type { Settings } from "../../config/index.js";
import { compareText, type Diagnostic } from "../../diagnostics/index.js";
import type { InlinedType, Model, Schema, SchemaId, SchemaModel } from "../../model/index.js";
import { Overrides, unmatchedKey } from "./overrides.js";
import { unmatchedServerOnly } from "./server-only.js";

/** A model with its discriminators, or an exported schema, with the schemas that are first met in it. */
export interface Root {
  /** The model's name, or the exported schema's variable. */
  name: string;
  models: Model[];
  standalone?: SchemaId;
  schemas: Schema[];
}

/** The plain data that one evaluation gives, which the memo keeps. */
export interface Findings {
  roots: Root[];
  diagnostics: Diagnostic[];
  /** The keys of the config's `overrides` that matched a field or a member. */
  overrides: string[];
  inlined: Map<string, InlinedType>;
}

export function assemble(
  findings: Findings,
  settings: Settings,
): { model: SchemaModel; diagnostics: Diagnostic[] } {
  const isStandalone = ({ standalone }: Root): number => Number(standalone !== undefined);
  const roots = findings.roots.toSorted(
    (a, b) => isStandalone(a) - isStandalone(b) || compareText(a.name, b.name),
  );
  const model = {
    models: roots.flatMap(({ models }) => models).sort((a, b) => compareText(a.name, b.name)),
    schemas: new Map(roots.flatMap(({ schemas }) => schemas.map((schema) => [schema.id, schema] as const))),
    standalone: roots.flatMap(({ standalone }) => standalone ?? []),
    inlined: findings.inlined,
  };
  const used = new Set(findings.overrides);
  const unused = new Overrides(settings.overrides).keys().filter((key) => !used.has(key));
  return {
    model,
    diagnostics: [
      ...findings.diagnostics,
      ...unused.map((key) =>
        unmatchedKey(key, `The override "${key}" matches no field or member.`, model.schemas.values()),
      ),
      ...unmatchedServerOnly(model, settings),
    ],
  };
}
