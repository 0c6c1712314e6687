import type { SerializationOptions } from "./schema-model.js";

/** What `toObject()` does where nothing is said. `toJSON()` also flattens maps. */
export const DEFAULT_SERIALIZATION: SerializationOptions = {
  virtuals: false,
  aliases: true,
  flattenMaps: false,
  flattenObjectIds: false,
  flattenUUIDs: false,
  flattenDecimals: false,
  versionKey: true,
  getters: false,
  depopulate: false,
  useProjection: false,
  minimize: true,
};
