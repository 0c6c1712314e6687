export { decodeText } from "./decode.js";
export { diskFiles } from "./disk.js";
export type { Entry, EntryKind, Files } from "./files.js";
export { absolutePath, ancestorsOf, parentOf, relativePath, withSlashes } from "./paths.js";
