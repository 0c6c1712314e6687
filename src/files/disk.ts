import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import { CODES, compareText, Failure } from "../diagnostics/index.js";
import { decodeText } from "./decode.js";
import type { Entry, EntryKind, Files } from "./files.js";
import { withSlashes } from "./paths.js";

export const diskFiles: Files = { read, kind, list, realPath };

function read(path: string): string | undefined {
  if (kind(path) !== "file") return undefined;
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new Failure(CODES.unreadableFile, `Cannot read this file: ${(error as Error).message}`, {
      location: { file: path, line: 1, column: 1 },
    });
  }
}

function kind(path: string): EntryKind | undefined {
  try {
    return kindOf(statSync(path, { throwIfNoEntry: false }));
  } catch {
    return undefined;
  }
}

function kindOf(entry: Pick<Stats, "isFile" | "isDirectory"> | undefined): EntryKind | undefined {
  return entry?.isFile() ? "file" : entry?.isDirectory() ? "directory" : undefined;
}

function list(directory: string): Entry[] {
  try {
    return readdirSync(directory, { withFileTypes: true })
      .flatMap((entry) => {
        const isLink = entry.isSymbolicLink();
        const found = isLink ? kind(`${directory}/${entry.name}`) : kindOf(entry);
        return found ? [{ name: entry.name, kind: found, isLink }] : [];
      })
      .sort((a, b) => compareText(a.name, b.name));
  } catch {
    return [];
  }
}

function realPath(path: string): string {
  try {
    return withSlashes(realpathSync.native(path));
  } catch {
    return path;
  }
}
