export type { Finding } from "./findings.js";
export { openLinter, type Opened } from "./open.js";
export { lintProject, type ProjectReport } from "./project.js";
