import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
  type Stats,
} from "node:fs";
import { CODES, compareText, Failure } from "../diagnostics/index.js";
import { decodeText, fromUtf8 } from "./decode.js";
import type { Entry, EntryKind, StampedFiles } from "./files.js";
import { pathsKnownToGit } from "./git.js";
import { ancestorsOf, withSlashes } from "./paths.js";

export const diskFiles: StampedFiles = { read, kind, list, realPath, unignored, stamp };

/** Far past what the parser takes, so a longer file meets that limit without first filling the memory. */
const MAX_BYTES = 64 * 2 ** 20;

function read(path: string): string | undefined {
  const stats = stat(path);
  if (!stats?.isFile()) return undefined;
  try {
    if (stats.size > MAX_BYTES) return decodeText(readStart(path));
    // Node reads UTF-8 in one call, and bytes in four.
    return fromUtf8(readFileSync(path, "utf8")) ?? decodeText(readFileSync(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new Failure(CODES.unreadableFile, `Cannot read this file: ${(error as Error).message}`, {
      location: { file: path, line: 1, column: 1 },
    });
  }
}

function readStart(path: string): Buffer {
  const bytes = Buffer.allocUnsafe(MAX_BYTES);
  const descriptor = openSync(path, "r");
  try {
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

function kind(path: string): EntryKind | undefined {
  return kindOf(stat(path));
}

function stat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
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

function unignored(directory: string): string[] | undefined {
  const isInRepository = ancestorsOf(directory).some((folder) => kind(`${folder}/.git`));
  return isInRepository ? pathsKnownToGit(directory) : undefined;
}

/** How long a file system's clock may stand still, in milliseconds. Some count only in steps of two seconds. */
const CLOCK_STEP = { fine: 50, coarse: 2500 };

function stamp(path: string): string | undefined {
  const stats = stat(path);
  if (!stats) return undefined;
  const { size, ino, mtimeMs, ctimeMs } = stats;
  const step = ctimeMs % 1000 === 0 ? CLOCK_STEP.coarse : CLOCK_STEP.fine;
  const now = Date.now();
  // A second change within one step of the clock would leave the same times behind.
  if (Math.abs(now - ctimeMs) < step || Math.abs(now - mtimeMs) < step) return undefined;
  return `${size}:${ino}:${mtimeMs}:${ctimeMs}`;
}
