import { ancestorsOf, parentOf, type StampedFiles } from "../../files/index.js";

/** New texts by path. Undefined stands for a deleted file. */
export type Texts = ReadonlyMap<string, string | undefined>;

/** The files as they would be with these texts written. A new file can be read, but is not listed. */
export function overlay(files: StampedFiles, texts: Texts): StampedFiles {
  const folders = new Set([...texts.keys()].flatMap((path) => ancestorsOf(parentOf(path))));
  return {
    ...files,
    read: (path) => (texts.has(path) ? texts.get(path) : files.read(path)),
    kind(path) {
      if (texts.has(path)) return texts.get(path) === undefined ? undefined : "file";
      return folders.has(path) ? "directory" : files.kind(path);
    },
    stamp: (path) => (texts.has(path) ? undefined : files.stamp(path)),
  };
}

/** Lets `node_modules/db/dist/index.d.ts` reach a file that exists only in memory, where `db` links to a workspace. */
export function throughPackageLinks(files: StampedFiles): StampedFiles {
  const realFolders = new Map<string, string>();
  const followed = (path: string): string => {
    const [folder] = /^.*\/node_modules\/(@[^/]+\/)?[^/]+(?=\/)/.exec(path) ?? [];
    if (!folder) return path;
    if (!realFolders.has(folder)) realFolders.set(folder, files.realPath(folder));
    return realFolders.get(folder) + path.slice(folder.length);
  };
  return {
    ...files,
    read: (path) => files.read(followed(path)),
    kind: (path) => files.kind(followed(path)),
    realPath: (path) => files.realPath(followed(path)),
  };
}
