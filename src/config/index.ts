export type { MongooseMajor, PluginDescription, Settings } from "./settings.js";
