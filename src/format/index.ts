export { configFilesFor, isPrettierIgnored } from "./config-files.js";
export { formatOutput } from "./format.js";
export { findPrettierConfig } from "./prettier-config.js";
