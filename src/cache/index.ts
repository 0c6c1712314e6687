import { Inputs, type Read } from "../memo/index.js";
import type { Files } from "../files/index.js";

export { Builder, type Built } from "./builder.js";
export { cacheDirectory, Store } from "./store.js";
export type Input = Read;
export const Recorder = function (files: Files) {
  const inputs: Read[] = [];
  const reads = { add: (read: Read) => inputs.push(read) } as unknown as Set<Read>;
  return { ...new Inputs(files).recordingIn(reads), inputs };
} as unknown as new (files: Files) => Files & { inputs: Read[] };
