export { CONFIG_NAME, parseJsonObject } from "./config-file.js";
export { isExclusion, loadConfiguration, type Configuration, type Request } from "./load.js";
export { flagCase, OBSOLETE, SHAPES, SPELLINGS } from "./options.js";
export type { AllOptions, CommandOptions } from "./options.js";
export { outputsOf, VALIDATOR_FORMATS } from "./settings.js";
export type { MongooseMajor, PluginDescription, Settings, ValidatorFormat, Version } from "./settings.js";
export { isRecord, validateOptions } from "./validate.js";
