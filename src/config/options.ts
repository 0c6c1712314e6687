import type { Levels } from "../diagnostics/index.js";
import type { MongooseMajor, PluginDescription, ValidatorFormat } from "./settings.js";

/** What the config file and the flags can both set. `mtgen.schema.json` describes each. */
export interface Options {
  /** Files, folders or globs to search for schemas. */
  include?: string[];
  exclude?: string[];
  /** The file or folder to write. It decides how the output's imports are spelled. */
  output?: string;
  /** The file to write for each format of validators. */
  emit?: Partial<Record<ValidatorFormat, string>>;
  declarationMap?: boolean;
  /** A tsconfig or jsconfig, or its folder. */
  project?: string;
  /** Import lines to add to the output. */
  imports?: string[];
  /** TypeScript types by SchemaType name. In `module#Name`, a relative module is relative to the project's folder. */
  types?: Record<string, string>;
  /** TypeScript types by `Model.path`, spelled as in `types`. */
  overrides?: Record<string, string>;
  /** Fields, by `Model.path`, to type as always there although the schema does not require them. */
  assumePresent?: string[];
  /** Models, by name, that keep the types that Mongoose gives them. */
  untyped?: string[];
  /** Fields, by `Model.path`, that the Create and Patch validators never pass on. */
  serverOnly?: string[];
  /** What plugins add, by package name. */
  plugins?: Record<string, PluginDescription>;
  refs?: "id" | "union";
  nullable?: boolean;
  strictCreate?: boolean;
  strictSelect?: boolean;
  fastQueries?: boolean;
  typedAggregates?: boolean;
  brandedIds?: boolean;
  /** A list names the models that `mongoose.model()` is typed for. */
  augment?: boolean | string[];
  populateOverload?: boolean;
  /** False adds nothing to the interfaces that all of Mongoose's models, queries and schemas share. */
  sharedOverloads?: boolean;
  noMongoose?: boolean;
  datesAsStrings?: boolean;
  mongoose?: MongooseMajor;
  compat?: "mongoose-tsgen";
  format?: boolean;
  strict?: boolean;
  /** The level of each warning or note, by its code. */
  diagnostics?: Levels;
}

/** Options that change how the command behaves, and never what it generates. */
export interface CommandOptions {
  cache?: boolean;
  debug?: boolean;
  dryRun?: boolean;
  verbose?: boolean;
  reporter?: "pretty" | "json" | "github";
}

export type AllOptions = Options & CommandOptions;

/** The shape of an option's value. A list stands for one of its members. */
export type Shape =
  | "boolean"
  | "booleanOrNames"
  | "string"
  | "strings"
  | "types"
  | "plugins"
  | "validators"
  | "levels"
  | readonly (string | number)[];

export const SHAPES: Record<keyof AllOptions, Shape> = {
  include: "strings",
  exclude: "strings",
  output: "string",
  emit: "validators",
  declarationMap: "boolean",
  project: "string",
  imports: "strings",
  types: "types",
  overrides: "types",
  assumePresent: "strings",
  untyped: "strings",
  serverOnly: "strings",
  plugins: "plugins",
  refs: ["id", "union"],
  nullable: "boolean",
  strictCreate: "boolean",
  strictSelect: "boolean",
  fastQueries: "boolean",
  typedAggregates: "boolean",
  brandedIds: "boolean",
  augment: "booleanOrNames",
  populateOverload: "boolean",
  sharedOverloads: "boolean",
  noMongoose: "boolean",
  datesAsStrings: "boolean",
  mongoose: [6, 7, 8, 9],
  compat: ["mongoose-tsgen"],
  format: "boolean",
  strict: "boolean",
  diagnostics: "levels",
  cache: "boolean",
  debug: "boolean",
  dryRun: "boolean",
  verbose: "boolean",
  reporter: ["pretty", "json", "github"],
};

/** Options of mongoose-tsgen that have nothing left to do, with the reason. */
export const OBSOLETE: Record<string, string> = {
  js: "JavaScript files are always read",
  "no-func-types": "signatures are always read from the source",
  "no-experimental-resolver": "no code is loaded, so ts-node is not involved",
};

interface Spelling {
  key: keyof AllOptions;
  /** `no-format: true` means `format: false`. */
  negated: boolean;
}

const NEGATABLE: (keyof AllOptions)[] = ["nullable", "augment", "populateOverload", "format", "cache"];

/** Every name that an option goes by: in camelCase, as its flag, and as mongoose-tsgen and montype have it. */
export const SPELLINGS: ReadonlyMap<string, Spelling> = new Map([
  ...(Object.keys(SHAPES) as (keyof AllOptions)[]).flatMap((key) => bothCases(key, { key, negated: false })),
  ...NEGATABLE.flatMap((key) => bothCases(camelCase(`no-${key}`), { key, negated: true })),
  ["model_path", { key: "include", negated: false }],
  ["from", { key: "include", negated: false }],
  ["stdout", { key: "dryRun", negated: false }],
]);

function bothCases(name: string, spelling: Spelling): [string, Spelling][] {
  return [
    [name, spelling],
    [flagCase(name), spelling],
  ];
}

function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function flagCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
