export { encodeLike } from "./encoding.js";
export { planAdoption, type Adoption } from "./plan-adoption.js";
export type { ErrorReport, ModelReport } from "./report.js";
