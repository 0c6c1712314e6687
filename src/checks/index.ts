export { runChecks } from "./run-checks.js";
export { outOfPackages } from "./relocation.js";
