export type EntryKind = "file" | "directory";

export interface Entry {
  name: string;
  /** A link counts as what it points to. */
  kind: EntryKind;
  isLink: boolean;
}

/**
 * Every read that a result depends on goes through here, so that the disk can be swapped for the git index, and
 * so that the cache and the watcher know the inputs. Paths are absolute, with forward slashes.
 */
export interface Files {
  /** The decoded text, without a byte-order mark and with `\n` line ends. Undefined when there is no such file. */
  read(path: string): string | undefined;
  kind(path: string): EntryKind | undefined;
  /** Sorted by name. Empty when there is no such directory. */
  list(directory: string): Entry[];
  realPath(path: string): string;
  /**
   * The paths below a folder that git tracks or does not ignore, sorted. A link or a nested repository is one path.
   * Undefined where there is no git to ask.
   */
  unignored?(directory: string): string[] | undefined;
}

export interface StampedFiles extends Files {
  /**
   * A value that is cheap to get, and changes whenever the file's text or the folder's names do. Undefined when
   * there is none to be trusted.
   */
  stamp(path: string): string | undefined;
}
