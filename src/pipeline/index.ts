export { analyze, build } from "./build.js";
export type { Analysis, Job, OutputFile, Result, Task } from "./job.js";
