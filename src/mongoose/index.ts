export { configuredType } from "./configured-type.js";
export { SchemaMemory } from "./memory.js";
export { readSchemas } from "./read-schemas.js";
export type * from "./schema-model.js";
export type * from "./type-text.js";
