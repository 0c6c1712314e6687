import type { Levels } from "../diagnostics/index.js";

export type MongooseMajor = 6 | 7 | 8 | 9;

export type Version = [major: number, minor: number];

export const VALIDATOR_FORMATS = ["zod", "json-schema", "mongo-validator"] as const;
export type ValidatorFormat = (typeof VALIDATOR_FORMATS)[number];

/** What a plugin adds, as TypeScript types by name. A field whose name ends in `?` is optional. */
export interface PluginDescription {
  fields?: Record<string, string>;
  methods?: Record<string, string>;
  statics?: Record<string, string>;
  queries?: Record<string, string>;
  virtuals?: Record<string, string>;
}

/** Flags, config and defaults, merged. Paths are absolute, with forward slashes. */
export interface Settings {
  /** The project's folder: where the config file is, or else the working directory. */
  root: string;
  /** Files, folders or globs to search for schemas. Empty means the whole of `root`. */
  include: string[];
  exclude: string[];
  /** The file to write. */
  output: string;
  /** The validators to write beside it. */
  emit: Partial<Record<ValidatorFormat, string>>;
  declarationMap: boolean;
  /** The tsconfig or jsconfig to use for every file. Without it, each file uses the one that includes it. */
  project: string | undefined;
  /** Import lines to add to the output. */
  imports: string[];
  /** TypeScript types by SchemaType name. In `module#Name`, a relative module is relative to `root`. */
  types: Record<string, string>;
  /** TypeScript types by `Model.path`, spelled as in `types`. */
  overrides: Record<string, string>;
  /** Fields, by `Model.path`, to type as always there although the schema does not require them. */
  assumePresent: string[];
  /** Models, by name, that keep the types that Mongoose gives them. */
  untyped: string[];
  /** Fields, by `Model.path`, that the Create and Patch validators never pass on. */
  serverOnly: string[];
  plugins: Record<string, PluginDescription>;
  refs: "id" | "union";
  nullable: boolean;
  strictCreate: boolean;
  strictSelect: boolean;
  fastQueries: boolean;
  typedAggregates: boolean;
  brandedIds: boolean;
  /** Whether `mongoose.model()` is typed by name, or the names for which it is. */
  augment: boolean | string[];
  populateOverload: boolean;
  sharedOverloads: boolean;
  /** False under `--no-mongoose`. */
  importMongoose: boolean;
  datesAsStrings: boolean;
  mongooseMajor: MongooseMajor;
  /** Undefined where the minor is not known, which stands for the last of `mongooseMajor`. */
  mongooseVersion: Version | undefined;
  /** Undefined where the project has no TypeScript of its own. */
  typescriptVersion: Version | undefined;
  compat: "mongoose-tsgen" | undefined;
  format: boolean;
  strict: boolean;
  diagnostics: Levels;
  /** Set by `mtgen lint` and the ESLint plugin, and by no option. */
  checksQueries?: boolean;
}

/** Every file that a run writes. */
export function outputsOf({ output, emit, declarationMap }: Settings): string[] {
  return [output, ...(declarationMap ? [`${output}.map`] : []), ...Object.values(emit)];
}
