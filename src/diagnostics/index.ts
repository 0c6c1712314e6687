export { CODES, isAlwaysError, type Code } from "./codes.js";
export { compareText, Failure, sortDiagnostics, type Diagnostic, type Location } from "./diagnostic.js";
export { applyLevels, LEVELS, type Levels } from "./levels.js";
export { nearestName } from "./nearest.js";
