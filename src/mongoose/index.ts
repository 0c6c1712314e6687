export { readSchemas } from "./read-schemas.js";
