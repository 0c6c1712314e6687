export { SignatureMemory } from "./memory.js";
export type { Draft, SignatureOptions } from "./options.js";
export { resolveSignatures } from "./resolve-signatures.js";
