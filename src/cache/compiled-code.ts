import { readFileSync, statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import type { Store } from "./store.js";

/**
 * Loads the TypeScript compiler that mtgen depends on, using the bytecode that V8 made of it in an earlier run.
 * Node 20 cannot do that by itself. Gives what there is to store, to be called late: bytecode exists only for the
 * functions that have run.
 */
export function loadCompiler(store: Store): Map<string, () => Buffer> {
  const unsaved = new Map<string, () => Buffer>();
  const entry = require.resolve("@ts-morph/common");
  for (const path of [`${dirname(entry)}/typescript.js`, entry]) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats || require.cache[require.resolve(path)]) continue;
    // V8 itself checks only its own version and the length of the source.
    const key = JSON.stringify([path, stats.ino, stats.ctimeMs, process.version, process.arch]);
    const cachedData = store.get(key);
    const script = load(require.resolve(path), cachedData);
    if (!cachedData || script.cachedDataRejected) unsaved.set(key, () => script.createCachedData());
  }
  return unsaved;
}

function load(filename: string, cachedData: Buffer | undefined): Script {
  const script = new Script(Module.wrap(readFileSync(filename, "utf8")), { filename, cachedData });
  const loaded = new Module(filename);
  const wrapper = script.runInThisContext() as (...commonJs: unknown[]) => void;
  wrapper.call(loaded.exports, loaded.exports, createRequire(filename), loaded, filename, dirname(filename));
  require.cache[filename] = Object.assign(loaded, { filename, loaded: true });
  return script;
}
