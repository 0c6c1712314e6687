export { Catalog, collectionOf, type Presence } from "./catalog.js";
export type * from "./data.js";
export { missingPath } from "./paths.js";
export { readPipeline, type Reading } from "./pipeline.js";
export type { Filter, Finding } from "./scope.js";
export type * from "./shape.js";
