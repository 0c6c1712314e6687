import type { Location } from "../diagnostics/index.js";
import type { Model } from "../model/index.js";
import type { Catalog } from "./catalog.js";
import type { Data } from "./data.js";
import { missingPath } from "./paths.js";
import type { Shape } from "./shape.js";

/** A path that a stage names, and that its rows cannot have. */
export interface Finding {
  /** A `foreignField` is one that the joined collection lacks. */
  kind: "field" | "foreignField";
  path: string;
  location: Location;
  stage: string;
  /** The model whose documents lack it, where the rows are still a model's. */
  model?: string;
  /** The earlier stage that left the field behind. */
  droppedBy?: string;
  nearest?: string;
  /** The pipeline allows for its absence, as under `$ifNull`, so it may well be an old field. */
  isGuarded: boolean;
}

/** The argument of a `$match`, with the rows that it sees. */
export interface Filter {
  filter: Data;
  shape: Shape;
  /** Set while the rows are still that model's documents. */
  model?: Model;
}

/** What a stage's expressions can refer to, and the lists that its findings and filters are added to. */
export interface StageContext {
  catalog: Catalog;
  row: Shape;
  /** The name of the stage. */
  stage: string;
  /** The stages so far, each with the rows that it was given. */
  earlier: readonly { stage: string; row: Shape }[];
  variables: ReadonlyMap<string, Shape>;
  isGuarded: boolean;
  findings: Finding[];
  filters: Filter[];
}

/** Whether the rows may have the path. If they cannot, that is a finding. */
export function checkPath(
  path: string,
  location: Location,
  context: StageContext,
  kind: Finding["kind"] = "field",
): boolean {
  const { catalog, row, stage, isGuarded } = context;
  const missing = missingPath(row, path, catalog);
  if (!missing) return true;
  const droppedBy = context.earlier.findLast((each) => !missingPath(each.row, path, catalog))?.stage;
  const model = catalog.modelOf(row)?.name;
  context.findings.push({ kind, path, location, stage, model, droppedBy, ...missing, isGuarded });
  return false;
}

/** For paths that start at another value than the row. */
export function within(row: Shape, context: StageContext): StageContext {
  return { ...context, row, earlier: [] };
}

export function guarded(context: StageContext): StageContext {
  return { ...context, isGuarded: true };
}

export function withVariables(
  variables: Iterable<readonly [string, Shape]>,
  context: StageContext,
): StageContext {
  return { ...context, variables: new Map([...context.variables, ...variables]) };
}
