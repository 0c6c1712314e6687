export { SchemaMemory } from "./memory.js";
export { readSchemas } from "./read-schemas.js";
