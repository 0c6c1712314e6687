export { libraryText } from "./globals.js";
export { RESOLUTION, resolutionHost } from "./modules.js";
export { References, type Declared, type Referent } from "./references.js";
export { declaredIn, importOf, isJSDocAlias, lookUp } from "./look-up.js";
export { importedByType, isFunction, namedBy, nodeAt, segmentsOf, tagsAbove, treeOf } from "./trees.js";
