export { CODES, type Code } from "./codes.js";
export { compareText, Failure, sortDiagnostics, type Diagnostic, type Location } from "./diagnostic.js";
export { nearestName } from "./nearest.js";
