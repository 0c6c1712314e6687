import type { Location } from "../diagnostics/index.js";

/** What Mongoose checks and changes in a schema's documents, beyond their types. */
export interface SchemaConstraints {
  /** By dotted path. */
  paths: Record<string, Constraints>;
  /** What becomes of a key that the schema does not have. */
  unknownKeys: Strictness;
  queries: QueryRules;
  /** Those that the schema and its own paths declare, `unique` among them. A subdocument's are on its schema. */
  indexes: Index[];
  /** Under `excludeIndexes`, a parent does not take the indexes over. */
  sharesIndexes: boolean;
  /** The default collation of the schema's indexes. */
  collation?: Json;
  hooks: Hook[];
  /** The virtuals that have a setter, with the dotted paths that its own code assigns. */
  setters: { name: string; assigns: string[] }[];
  /** The dotted paths below this schema that the config's `serverOnly` names. */
  serverOnly: string[];
  /** Set where it has the option `timeseries`. */
  timeSeries: TimeSeries | undefined;
  /** A hook may change the rows of `aggregate()`. */
  reshapesAggregates: boolean;
  /** False under `validateBeforeSave: false`. */
  validatesOnSave: boolean;
}

export interface TimeSeries {
  /** Undefined where there is none, or it could not be worked out. */
  metaField: string | undefined;
}

export type Strictness = "dropped" | "kept" | "refused" | "unknown";

/** The options that bear on queries, whether the schema or `mongoose.set` gives them. */
export interface QueryRules {
  /** `strictQuery`: what becomes of a filter's key that the schema does not have. */
  unknownKeys: Strictness;
  /** False where `strictPopulate` is off, or could not be worked out. */
  strictPopulate: boolean;
  /** True where `translateAliases` is on, or could not be worked out. */
  translateAliases: boolean;
  /** The keys that `schema.index()` is given. */
  indexed: { path: string; location: Location }[];
}

export interface Constraints {
  /** The SchemaType's name, which an override hides in the field's type. */
  schemaType?: string;
  /** Of a number, or of a date in milliseconds. */
  min?: number;
  max?: number;
  minLength?: number;
  maxLength?: number;
  patterns: Pattern[];
  /** In the order in which they run, which is before validation. */
  setters: Setter[];
  hasValidator?: boolean;
  /** Under `immutable: true`, and not under a function. */
  isImmutable?: boolean;
  /** Whether an enum is given, even one that the field's type does not show. */
  hasEnum?: boolean;
  /** `isRequired` and `refusesNull` are for an array's element, which has no `Field` to hold them. */
  isRequired?: boolean;
  refusesNull?: boolean;
  /** A default that is the same for every document. */
  default?: Json;
  /** On a subdocument: its indexes do not pass to the parent. */
  excludesIndexes?: boolean;
  /** Options whose value is a function, or could not be worked out. `*` stands for any option. */
  unread: string[];
  /** Of an array's elements, or a Map's values. */
  of?: Constraints;
}

export interface Pattern {
  source: string;
  flags: string;
  /** `match` passes over an empty string and null. A regular expression under `validate` tests both. */
  option: "match" | "validate";
}

export type Setter = "trim" | "lowercase" | "uppercase" | "custom";

/** A hook that runs before a document is validated, or between that and saving it. */
export interface Hook {
  event: "validate" | "save";
  /** The dotted paths that its own code assigns. */
  assigns: string[];
}

export type Index =
  /** `isOnPath` where a path's options declare it, and not `schema.index()`. */
  | { kind: "known"; keys: [path: string, order: Json][]; options: JsonObject; isOnPath?: boolean }
  /** `paths` are those that it is known to cover. */
  | { kind: "unknown"; paths: string[] };

export type Collection =
  | { kind: "named"; name: string }
  /** Mongoose makes the name from the model's. */
  | { kind: "plural" }
  | { kind: "unknown" };

export type Json = string | number | boolean | null | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}
