import type { Support } from "../../dts/index.js";
import type { Output } from "../output.js";
import { documentOverloads } from "./document-overloads.js";
import { shortOverloadTypes } from "./fast-queries.js";
import { modelOverloads, modelTypes } from "./model-overloads.js";
import { pathTypes } from "./paths.js";
import { POPULATE_ARGUMENTS } from "./populate-arguments.js";
import { projectionTypes } from "./projections.js";
import { queryOverloads, queryTypes } from "./query-overloads.js";
import { resultTypes } from "./results.js";
import { serializedTypes } from "./serialized.js";

export { withLeanVirtuals } from "./lean-virtuals.js";
export { declareResultTypes, RESULT_TYPES } from "./results.js";
export { declareShape, populatable } from "./shape.js";

/** What queries add inside `declare module "mongoose"`. */
export function queryAugmentation(output: Output): Support[] {
  return [queryOverloads(output), ...modelOverloads(output)];
}

/** What they need inside the namespace `mtgen`. */
export function querySupport(output: Output): Support[] {
  return [
    ...documentOverloads(output),
    ...queryTypes(output),
    ...modelTypes(output),
    ...shortOverloadTypes(output),
    ...POPULATE_ARGUMENTS,
    ...projectionTypes(output),
    ...pathTypes(output),
    ...resultTypes(output),
    ...serializedTypes(output),
  ];
}
