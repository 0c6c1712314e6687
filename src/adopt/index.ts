export { encodeLike } from "./encoding.js";
export { placeOutput } from "./output-place.js";
export { planAdoption, type Adoption } from "./plan-adoption.js";
export { planInit, type InitPlan, type Proof } from "./plan-init.js";
export type { ErrorReport, ModelReport } from "./report.js";
export { schemaPath, withJsonValue } from "./rewriting/config.js";
export { overlay } from "./trials/overlay.js";
