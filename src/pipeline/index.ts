export { analyze, build, type Analysis, type OutputFile, type Result, type Task } from "./build.js";
export { Memory } from "./memory.js";
