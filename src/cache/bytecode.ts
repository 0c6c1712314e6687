import { statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { cacheDirectory, Store } from "./store.js";

/** The command's bundles, the compiler and Prettier: CommonJS files that are large, and have no use for `import()`. */
const WORTH_STORING =
  /[\\/](dist[\\/](cli[\\/]index|bundles[\\/][\w-]+|typescript)|prettier[\\/](standalone|plugins[\\/]\w+))\.js$/;

interface Compiling extends Module {
  _compile(source: string, filename: string, ...rest: unknown[]): unknown;
}

const unsaved = new Map<string, Script>();

/** Has `require` start large files from stored bytecode. Node 20 has no compile cache of its own. */
export function useBytecode(): void {
  const directory = cacheDirectory();
  if (!directory) return;
  const store = new Store(directory);
  const prototype = Module.prototype as Compiling;
  const compile = prototype._compile;
  prototype._compile = function (source, filename, ...rest) {
    if (!WORTH_STORING.test(filename)) return compile.call(this, source, filename, ...rest);
    // V8 checks only its own version and flags, and the length of the source.
    const key = JSON.stringify([filename, statSync(filename).ctimeMs, process.version, process.arch]);
    const cachedData = store.get(key);
    const script = new Script(Module.wrap(source), { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) unsaved.set(key, script);
    const wrapper = script.runInThisContext() as (...commonJs: unknown[]) => unknown;
    return wrapper.call(
      this.exports,
      this.exports,
      createRequire(filename),
      this,
      filename,
      dirname(filename),
    );
  };
}

/** To be called after a build: V8 has bytecode only for the functions that have run. */
export function saveBytecode(store: Store): void {
  for (const [key, script] of unsaved) store.set(key, script.createCachedData());
  unsaved.clear();
}
