import type { Support } from "../../dts/index.js";
import type { Output } from "../output.js";
import { castTypes } from "./cast-data.js";
import { CHANGE_TYPES } from "./change-streams.js";
import { documentOverloads } from "./document-overloads.js";
import { shortOverloadTypes } from "./fast-queries.js";
import { foreignIdTypes } from "./foreign-ids.js";
import { GET_TYPES } from "./get.js";
import { hookOverloads, hookTypes } from "./hooks.js";
import { inferredDataTypes } from "./inferred-data.js";
import { modelOverloads, modelTypes } from "./model-overloads.js";
import { UNION_TYPES } from "./model-unions.js";
import { newDocumentTypes } from "./new-documents.js";
import { pathTypes } from "./paths.js";
import { POPULATE_ARGUMENTS } from "./populate-arguments.js";
import { projectionTypes } from "./projections.js";
import { queryOverloads } from "./query-overloads.js";
import { queryTypes } from "./query-types.js";
import { resultTypes } from "./results.js";
import { serializedTypes } from "./serialized.js";

export { hasDocumentArrays } from "./inferred-data.js";
export { unionOverloads } from "./model-unions.js";
export { newDocumentOverloads } from "./new-documents.js";
export { declareResultTypes, RESULT_TYPES } from "./results.js";
export { declareShape, populatable } from "./shape.js";
export { constant, MODEL_HEAD, narrowsQueries, queryHead } from "./spelling.js";

/** What queries add inside `declare module "mongoose"`. */
export function queryAugmentation(output: Output): Support[] {
  return [queryOverloads(output), ...modelOverloads(output), ...hookOverloads(output)];
}

/** What they need inside the namespace `mtgen`. */
export function querySupport(output: Output): Support[] {
  return [
    ...documentOverloads(output),
    ...GET_TYPES,
    ...inferredDataTypes(output),
    ...queryTypes(output),
    ...modelTypes(output),
    ...UNION_TYPES,
    ...(output.settings.mongooseMajor > 6 ? [...castTypes(output), ...CHANGE_TYPES] : []),
    ...foreignIdTypes(output),
    ...newDocumentTypes(output),
    ...hookTypes(output),
    ...shortOverloadTypes(output),
    ...POPULATE_ARGUMENTS,
    ...projectionTypes(output),
    ...pathTypes(output),
    ...resultTypes(output),
    ...serializedTypes(output),
  ];
}
