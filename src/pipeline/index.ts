export { build, type Result, type Task } from "./build.js";
export { Memory } from "./memory.js";
