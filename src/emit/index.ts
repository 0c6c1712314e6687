export { declarationMap } from "./declaration-map.js";
export { emitDeclarations } from "./emit-declarations.js";
export { emitDiagram } from "./diagram.js";
export type { Family, NameTable } from "./name-table.js";
export { nameSchemas } from "./names.js";
export { NamePool, singular, typeName } from "./text/name-pool.js";
export { withInterfaces } from "./merged-interfaces.js";
