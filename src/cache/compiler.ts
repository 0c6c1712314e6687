import { isAscii } from "node:buffer";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import type { Store } from "./store.js";

/**
 * Loads the TypeScript compiler that mtgen depends on, sooner than `require` would, and leaves it where `require`
 * will find it. Gives what there is to store, to be called late: V8 has bytecode only for functions that have run.
 */
export function preloadCompiler(store: Store | undefined): Map<string, () => Buffer> {
  const unsaved = new Map<string, () => Buffer>();
  const entry = require.resolve("@ts-morph/common");
  const bundle = join(dirname(entry), "typescript.js");
  const stats = statSync(bundle, { throwIfNoEntry: false });
  if (!stats || require.cache[entry]) return unsaved;

  // Node 20 keeps no bytecode between runs. V8 checks only its own version and the length of the source.
  const key = JSON.stringify([bundle, stats.ctimeMs, process.version, process.arch]);
  const cachedData = store?.get(key);
  const script = new Script(wrappedSource(bundle, stats.size), { filename: bundle, cachedData });
  if (!cachedData || script.cachedDataRejected) unsaved.set(key, () => script.createCachedData());

  const compiler = register(bundle, {});
  const wrapper = script.runInThisContext() as (...commonJs: unknown[]) => void;
  wrapper(compiler.exports, createRequire(bundle), compiler, bundle, dirname(bundle));
  // A copy, because the bundle puts each export behind a getter.
  register(entry, Object.assign(Object.create(loadedOnUse(entry)), { ts: { ...compiler.exports } }));
  return unsaved;
}

/** Reads the file into the middle of its CommonJS wrapper: joining strings would copy nine megabytes twice more. */
function wrappedSource(path: string, size: number): string {
  const [head = "", tail = ""] = Module.wrap("\0").split("\0");
  const bytes = Buffer.allocUnsafe(head.length + size + tail.length);
  const descriptor = openSync(path, "r");
  const end = bytes.write(head) + readSync(descriptor, bytes, head.length, size, 0);
  closeSync(descriptor);
  bytes.write(tail, end);
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
}

/** The rest of the package is three megabytes of standard library, which only the type checker asks for. */
function loadedOnUse(entry: string): object {
  let loaded: object | undefined;
  const load = (): object => {
    delete require.cache[entry];
    return createRequire(__filename)(entry) as object;
  };
  return new Proxy({}, { get: (_, name) => Reflect.get((loaded ??= load()), name) });
}

function register(filename: string, exports: object): Module {
  return (require.cache[filename] = Object.assign(new Module(filename), { filename, exports, loaded: true }));
}
