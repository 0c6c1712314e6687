export { exportedName, exportsOf, type Imported } from "./exports.js";
export { importRoutes, type ImportRoute } from "./import-route.js";
export { isInstalled, packageName, packageOf, type Package } from "./packages.js";
export { statesTypesInJSDoc, withJSDoc, locate, type Parsed } from "./parse.js";
export { openProject, type Project } from "./project.js";
export {
  basesOf,
  boundNames,
  contains,
  docComment,
  finalName,
  hasModifier,
  isAssignment,
  isTypeDeclaration,
  nameOf,
  requiredSpecifier,
  unwrap,
  walk,
  type TypeDeclaration,
} from "./syntax.js";
export type { Tsconfig } from "./tsconfig-file.js";
export { includes } from "./tsconfig-includes.js";
