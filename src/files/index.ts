export { isSourceFile } from "./conventions.js";
export { decodeText, encodingOf } from "./decode.js";
export { findSources, isGlob } from "./discover.js";
export { diskFiles } from "./disk.js";
export type { Files, StampedFiles } from "./files.js";
export { generatorOf } from "./generated.js";
export { git, topOf, tryGit } from "./git.js";
export { GitIndex } from "./git-index.js";
export { libraries } from "./libraries.js";
export {
  absolutePath,
  ancestorsOf,
  isWithin,
  parentOf,
  relativePath,
  isDeclarationFile,
  isJavaScript,
  moduleStem,
} from "./paths.js";
export { withoutOutput } from "./without-output.js";
