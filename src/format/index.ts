export { BlockFormatter } from "./block-formatter.js";
export { formatOutput } from "./format.js";
