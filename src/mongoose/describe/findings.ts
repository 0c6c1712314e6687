import type { Settings } from "../../config/index.js";
import { CODES, compareText, nearestName, type Diagnostic } from "../../diagnostics/index.js";
import type { InlinedType, Model, Schema, SchemaId, SchemaModel } from "../../model/index.js";
import { Overrides } from "./overrides.js";

/** A model with its discriminators, or an exported schema, with the schemas that are first met in it. */
export interface Root {
  /** The model's name, or the exported schema's variable. */
  name: string;
  /** Decides between equal names. */
  rank?: number;
  models: Model[];
  standalone?: SchemaId;
  schemas: Schema[];
}

/** One home's share of the result. It is plain data, so it can outlive the evaluation. */
export interface Findings {
  roots: Root[];
  diagnostics: Diagnostic[];
  /** The keys of the config's `overrides` that have met their field. */
  overrides: string[];
  inlined: Map<string, InlinedType>;
}

/** The result does not depend on the order of the findings. */
export function assemble(
  findings: readonly Findings[],
  settings: Settings,
): { model: SchemaModel; diagnostics: Diagnostic[] } {
  const isStandalone = ({ standalone }: Root): number => Number(standalone !== undefined);
  const roots = findings
    .flatMap((each) => each.roots)
    .sort((a, b) => isStandalone(a) - isStandalone(b) || compareText(a.name, b.name));
  const model = {
    models: roots.flatMap(({ models }) => models).sort((a, b) => compareText(a.name, b.name)),
    schemas: new Map(roots.flatMap(({ schemas }) => schemas.map((schema) => [schema.id, schema] as const))),
    standalone: roots.flatMap(({ standalone }) => standalone ?? []),
    inlined: new Map([...new Set(findings.map(({ inlined }) => inlined))].flatMap((each) => [...each])),
  };
  const used = new Set(findings.flatMap(({ overrides }) => overrides));
  const unused = new Overrides(settings.overrides).keys().filter((key) => !used.has(key));
  return {
    model,
    diagnostics: [
      ...findings.flatMap(({ diagnostics }) => diagnostics),
      ...unused.map((key) => unusedOverride(key, model)),
    ],
  };
}

function unusedOverride(key: string, { schemas }: SchemaModel): Diagnostic {
  const known = [...schemas.values()].flatMap(({ id, fields }) => fields.map(({ name }) => `${id}.${name}`));
  const nearest = nearestName(key, known);
  return {
    severity: "warning",
    code: CODES.unusedOverride,
    message: `The override "${key}" matches no field or member.`,
    path: key,
    hint: nearest && `Did you mean "${nearest}"?`,
  };
}
