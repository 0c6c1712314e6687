export type { Finding } from "./findings.js";
export { openLinter, type Opened } from "./open.js";
export { lintProject } from "./project.js";
