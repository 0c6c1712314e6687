import { isAscii } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { cacheDirectory, DiskCache } from "./disk-cache.js";

/** mtgen's bundles, the compiler and Prettier. None of them calls `import()`, which fails in a `vm.Script`. */
const WORTH_STORING =
  /[\\/](dist[\\/](bundles[\\/][\w-]+|typescript)|prettier[\\/](standalone|plugins[\\/]\w+))\.js$/;

/**
 * V8 compiles a function when it first runs. A first build and a rebuild run different functions, so both are saved.
 */
const BUILDS_TO_COVER = 2;

const WRAPPER = "(function (exports, require, module, __filename, __dirname) {";

const unsaved = new Map<string, { script: Script; builds: number }>();

/** Has `require` start large files from stored bytecode. Node 20 has no compile cache of its own. */
export function useBytecode(): void {
  const directory = cacheDirectory();
  if (!directory) return;
  const cache = new DiskCache(directory);
  const { extensions } = require;
  const load = extensions[".js"];
  extensions[".js"] = (module, filename) => {
    if (!WORTH_STORING.test(filename)) return load(module, filename);
    const wrapper = compile(filename, cache).runInThisContext() as (...commonJs: unknown[]) => unknown;
    const { exports } = module;
    return wrapper.call(exports, exports, createRequire(filename), module, filename, dirname(filename));
  };
}

function compile(filename: string, cache: DiskCache): Script {
  // V8 would accept stale bytecode for an edited file of the same length, so the key includes the file's ctime.
  const key = JSON.stringify([filename, statSync(filename).ctimeMs, process.version, process.arch]);
  // Concatenating strings instead would copy a megabyte once more on V8's heap.
  const bytes = Buffer.concat([Buffer.from(WRAPPER), readFileSync(filename), Buffer.from("\n})")]);
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const stored = cache.get(key);
  const cachedData = stored?.subarray(0, -1);
  const script = new Script(source, { filename, cachedData });
  const builds = stored && !script.cachedDataRejected ? stored.at(-1)! : 0;
  if (builds < BUILDS_TO_COVER) unsaved.set(key, { script, builds });
  return script;
}

/** Call after a build. The last byte of each entry counts the builds that its bytecode covers. */
export function saveBytecode(cache: DiskCache): void {
  for (const [key, { script, builds }] of unsaved) {
    cache.set(key, Buffer.concat([script.createCachedData(), Buffer.of(builds + 1)]));
  }
  unsaved.clear();
}
