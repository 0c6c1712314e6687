import { isAscii } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { cacheDirectory, DiskCache } from "./disk-cache.js";

/** mtgen's bundles, the compiler and Prettier. None of them calls `import()`, which fails in a `vm.Script`. */
const WORTH_STORING =
  /[\\/](dist[\\/](bundles[\\/][\w-]+|typescript)|prettier[\\/](standalone|plugins[\\/]\w+))\.js$/;

/** V8 has bytecode only for the functions that have run, and a first build runs others than one after an edit. */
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
  // V8 checks only its own version and flags, and the length of the source.
  const key = JSON.stringify([filename, statSync(filename).ctimeMs, process.version, process.arch]);
  // Joined as strings, a megabyte would be copied once more, on V8's heap.
  const bytes = Buffer.concat([Buffer.from(WRAPPER), readFileSync(filename), Buffer.from("\n})")]);
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const stored = cache.get(key);
  const cachedData = stored?.subarray(0, -1);
  const script = new Script(source, { filename, cachedData });
  const builds = stored && !script.cachedDataRejected ? stored.at(-1)! : 0;
  if (builds < BUILDS_TO_COVER) unsaved.set(key, { script, builds });
  return script;
}

/** To be called after a build. The last byte counts the builds that the bytecode has seen. */
export function saveBytecode(cache: DiskCache): void {
  for (const [key, { script, builds }] of unsaved) {
    cache.set(key, Buffer.concat([script.createCachedData(), Buffer.of(builds + 1)]));
  }
  unsaved.clear();
}
