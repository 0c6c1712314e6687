export { DeclarationMemory } from "./memory.js";
export { emitDeclarations } from "./emit-declarations.js";
export { emitDiagram } from "./diagram.js";
export { typeNames } from "./names.js";
