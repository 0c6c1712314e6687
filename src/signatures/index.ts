export { resolveSignatures } from "./resolve-signatures.js";
export { unlessTooDeep } from "./nesting.js";
export { withStatedTypes } from "./stated/stated-types.js";
export { isOwnType, referentOf } from "./stated/own-types.js";
export { StatedTypeFinder, type Written } from "./stated/finder.js";
export { enumMembers } from "./written/declarations.js";
