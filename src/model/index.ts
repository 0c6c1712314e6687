export { accessorOf } from "./accessors.js";
export { configuredType } from "./configured-type.js";
export type * from "./constraints.js";
export { childrenOf, embeddedIn, fieldAt, leavesOf, type Embedded, type Leaf } from "./embedding.js";
export { hasMongoose } from "./mongoose-versions.js";
export type * from "./schema-model.js";
export { misspeltType, SCALAR_TYPES } from "./schema-types.js";
export { keepsOwnTypes } from "./stated.js";
export type * from "./type-text.js";
