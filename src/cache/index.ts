export { Builder, type Built } from "./builder.js";
export { cacheDirectory, Store } from "./store.js";
