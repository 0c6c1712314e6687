export { SignatureMemory } from "./memory.js";
export type { Draft, SignatureOptions } from "./options.js";
export { resolveSignatures } from "./resolve-signatures.js";
export { References } from "./names/references.js";
export { nodeAt, segmentsOf } from "./names/trees.js";
export { unlessTooDeep } from "./nesting.js";
export { enumMembers } from "./written/declarations.js";
