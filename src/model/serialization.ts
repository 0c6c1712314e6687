/** The options of `toObject` and `toJSON` that can change a type. */
export interface SerializationOptions {
  /** Whether virtuals are included: all, none, or those named. `getters: true` implies all. */
  virtuals: boolean | string[];
  aliases: boolean;
  flattenMaps: boolean;
  flattenObjectIds: boolean;
  flattenUUIDs: boolean;
  flattenDecimals: boolean;
  versionKey: boolean;
  getters: boolean;
  depopulate: boolean;
  useProjection: boolean;
  minimize: boolean;
}

/** The schema's `toObject` or `toJSON` option, with Mongoose's defaults filled in. */
export interface Serialization extends SerializationOptions {
  /** What the schema or `mongoose.set` states. From Mongoose 8.4, this reaches the documents inside. */
  given: Partial<SerializationOptions>;
  transform?: Transform;
  /** A method of the same name, which runs in the place of Mongoose's. */
  method?: SerializingMethod;
}

export interface SerializingMethod {
  /** The data that it starts from: a call of Mongoose's own method, or `_doc`. Absent where it uses neither. */
  from?: { role: "object" | "json" | "stored"; options: CallOptions };
  transform: Transform;
}

export type CallOptions = Partial<SerializationOptions> & { transform?: false };

export type Transform =
  /** A warning has been given. */
  | { kind: "opaque" }
  /** The result's type, from `overrides` in the config. */
  | { kind: "configured"; type: string }
  | {
      kind: "followed";
      /** Keys deleted. A path of several segments runs through nested objects, subdocuments and their arrays. */
      removed: { path: string[]; conditional: boolean }[];
      /** Keys added or replaced. */
      assigned: { path: string[]; conditional: boolean; value: TransformedValue }[];
    };

export type TransformedValue =
  /** What the field or virtual at this path was before the transform. */
  | {
      kind: "copy";
      path: string[];
      /** It was read from the document, and so through any getter. */
      viaGetter?: boolean;
    }
  | { kind: "primitive"; type: "string" | "number" | "boolean" }
  | { kind: "unknown" };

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
