export { Builder } from "./builder.js";
export { cacheDirectory, DiskCache } from "./disk-cache.js";
