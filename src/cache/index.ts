export { Builder, type Built } from "./builder.js";
export { Recorder, type Input } from "./inputs.js";
export { cacheDirectory, Store } from "./store.js";
