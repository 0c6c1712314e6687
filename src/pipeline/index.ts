export { analyze, build } from "./build.js";
export type { Analysis, OutputFile, Result, Task } from "./job.js";
