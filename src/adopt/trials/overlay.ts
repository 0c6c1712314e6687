import { ancestorsOf, parentOf, type StampedFiles } from "../../files/index.js";

/** New texts by path. */
export type Texts = ReadonlyMap<string, string>;

/** The files as they would be with these texts written. A new file can be read, but is not listed. */
export function overlay(files: StampedFiles, texts: Texts): StampedFiles {
  const folders = new Set([...texts.keys()].flatMap((path) => ancestorsOf(parentOf(path))));
  return {
    ...files,
    read: (path) => texts.get(path) ?? files.read(path),
    kind: (path) => (texts.has(path) ? "file" : folders.has(path) ? "directory" : files.kind(path)),
    stamp: (path) => (texts.has(path) ? undefined : files.stamp(path)),
  };
}
