import type { Options } from "./options.js";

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

/** The options that are always set, once the defaults are applied. */
type Defaulted = Required<Omit<Options, "project" | "noMongoose" | "mongoose" | "compat">>;

/** Flags, config and defaults, merged. Paths are absolute, with forward slashes. */
export interface Settings extends Defaulted {
  /** The project's folder: where the config file is, or else the working directory. */
  root: string;
  /** Files, folders or globs to search for schemas. Empty means the whole of `root`. */
  include: string[];
  /** The file to write, and never a folder. */
  output: string;
  /** The tsconfig or jsconfig to use for every file. Without it, each file uses the one that includes it. */
  project: string | undefined;
  /** False under `--no-mongoose`. */
  importMongoose: boolean;
  mongooseMajor: MongooseMajor;
  /** Undefined where the minor is not known, which stands for the last of `mongooseMajor`. */
  mongooseVersion: Version | undefined;
  /** Undefined where the project has no TypeScript of its own. */
  typescriptVersion: Version | undefined;
  compat: "mongoose-tsgen" | undefined;
  /** Set by `mtgen lint` and the ESLint plugin, and by no option. */
  checksQueries?: boolean;
}

/** Every file that a run writes. */
export function outputsOf({ output, emit, declarationMap }: Settings): string[] {
  return [output, ...(declarationMap ? [`${output}.map`] : []), ...Object.values(emit)];
}
