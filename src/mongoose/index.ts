export { readSchemas } from "./read-schemas.js";
export { prefilter } from "./prefilter.js";
