import {
  existsSync,
  unlinkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";

/** A project takes about 30, most of them the bytecode of its copy of mtgen. */
const MAX_FILES = 250;
const OWN_FILE = /^[0-9a-f]{8}\.mtgen(\.\d+)?$/;

/** Outside the project, so that `--check` writes nothing there and a fresh clone needs no node_modules. */
export function cacheDirectory(): string | undefined {
  const { MTGEN_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (MTGEN_CACHE_DIR) return MTGEN_CACHE_DIR;
  const inHome = HOME && join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
  const base = XDG_CACHE_HOME || LOCALAPPDATA || inHome;
  return base ? join(base, "mtgen") : undefined;
}

/**
 * The key as a file stores it, padded so that the value is 8-byte aligned. V8 would have to copy unaligned bytecode.
 */
function labelOf(key: string): Buffer {
  const length = Buffer.byteLength(key);
  return Buffer.from(key + "\0".repeat(8 - ((length + 4) % 8)));
}

/**
 * A key-value store with one file for each key. A file holds its key and a checksum, so a damaged file or a collision
 * of names is a cache miss. File system errors are ignored.
 */
export class DiskCache {
  constructor(private readonly directory: string) {}

  get(key: string): Buffer | undefined {
    try {
      const bytes = readFileSync(this.pathOf(key));
      const [label, body] = [labelOf(key), bytes.subarray(4)];
      const isSound = bytes.readUInt32BE() === crc32(body) && body.subarray(0, label.length).equals(label);
      return isSound ? body.subarray(label.length) : undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, value: string | Buffer): void {
    const bytes = Buffer.concat([
      Buffer.alloc(4),
      labelOf(key),
      typeof value === "string" ? Buffer.from(value) : value,
    ]);
    bytes.writeUInt32BE(crc32(bytes.subarray(4)));
    try {
      const path = this.pathOf(key);
      const isNew = !existsSync(path);
      if (isNew) mkdirSync(this.directory, { recursive: true, mode: 0o700 });
      writeFileSync(`${path}.${process.pid}`, bytes);
      // ext4 flushes a file to disk when it is renamed over another, which is slow.
      if (!isNew) unlinkSync(path);
      renameSync(`${path}.${process.pid}`, path);
      if (isNew) this.dropOldest();
    } catch {
      // A cache that cannot be written only makes the next run slower.
    }
  }

  private pathOf(key: string): string {
    return join(this.directory, `${crc32(key).toString(16).padStart(8, "0")}.mtgen`);
  }

  private dropOldest(): void {
    const names = readdirSync(this.directory).filter((name) => OWN_FILE.test(name));
    if (names.length <= MAX_FILES) return;
    const byAge = names
      .map((name) => join(this.directory, name))
      .map((path) => ({ path, written: statSync(path).mtimeMs }))
      .sort((a, b) => b.written - a.written);
    for (const { path } of byAge.slice(MAX_FILES / 2)) rmSync(path, { force: true });
  }
}
