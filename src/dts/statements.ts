import type { Location } from "../diagnostics/index.js";

/** The generated file, before it is printed. */
export interface DtsFile {
  /** The comment lines at its top. */
  header: string[];
  imports: Import[];
  /** The user's own import lines, from the config. */
  importLines: string[];
  /** An empty line stands between two sections. */
  sections: Statement[][];
}

export interface Import {
  specifier: string;
  /** Local names by exported name. `default` is the default export and `*` the module itself. */
  names: [exported: string, local: string][];
}

export type Statement = Declaration | Machinery | Printed | { kind: "comment"; lines: string[] };

export type Declaration = TypeAlias | Interface | Verbatim;

interface Named {
  name: string;
  doc?: string | undefined;
  /** Empty lines set it apart, even where it takes one line. */
  isSpaced?: boolean;
}

export interface TypeAlias extends Named {
  kind: "alias";
  /** With their brackets: `<Doc, Paths>`. */
  parameters?: string;
  type: Type;
  /** The project adds members to it, so it is printed as an interface that extends the alias `Unmerged<name>`. */
  isMerged?: boolean;
}

export interface Interface extends Named {
  kind: "interface";
  base?: Type | undefined;
  members: Member[];
  /** Only the compiler reads it, so it takes one line, which Prettier is told to leave. */
  isFolded?: boolean;
}

/** A declaration that comes as text, such as a type that is copied from the project. */
export interface Verbatim extends Named {
  kind: "verbatim";
  keyword: "type" | "interface" | "function" | "declare namespace";
  /** All that follows the name. */
  text: string;
}

/**
 * Generic types and overloads that are much the same in every project. Each takes one line, so that a reader can
 * scroll past them.
 */
export interface Machinery {
  kind: "machinery";
  /** Inside the file's own namespace `mtgen`, or added to Mongoose's declarations. */
  home: "mtgen" | "mongoose";
  doc?: string;
  body: Support[];
  /** Printed as it is written, and left to Prettier. */
  isUnfolded?: boolean;
}

/** A statement as text alone, which the cache loads much faster than it loads members. No stage can look into it. */
export interface Printed {
  kind: "printed";
  text: string;
  isShort: boolean;
  isPrettierIgnored: boolean;
}

/** One declaration of the machinery. Line breaks in a string are for the reader of our source, and are not printed. */
export type Support = string | { head: string; members: string[] };

/** A string is a leaf: any type that no later stage looks into. */
export type Type =
  | string
  /** Under `isInline`, a single member stays on the line of the braces. */
  | { kind: "object"; members: Member[]; isInline?: boolean }
  | { kind: "intersection"; parts: Type[] }
  | { kind: "generic"; name: string; parameters: Type[] }
  | Omission;

/** `Omit<from, keys>`. */
export interface Omission {
  kind: "omission";
  /** `Omit`, or `globalThis.Omit` where a model has that name. */
  name: string;
  from: string;
  keys: string[];
}

export type Member = Property | Method;

interface Keyed {
  name: string;
  doc?: string | undefined;
  optional?: boolean;
  /** Where the schema defines it. */
  location?: Location | undefined;
}

export interface Property extends Keyed {
  /** Properties where the type is a nested object, so that a transform can still edit it. */
  type: string | Property[];
  /** What the value may also be: `null`, `undefined`. */
  also?: string[];
  readonly?: boolean;
  /** The properties of an object that is spelled out inside a leaf, for the declaration map. */
  inside?: Property[];
  /** What may be assigned, where that is more than what is read. It is then printed as a getter and a setter. */
  accepts?: string;
}

export interface Method extends Keyed {
  /** One overload, without the name: `<T>(value: T): T`. */
  signature: string;
}

export function declareType(name: string, type: Type, doc?: string): TypeAlias {
  return { kind: "alias", name, type, doc };
}

export function declareInterface(name: string, members: Member[], base?: Type): Interface {
  return { kind: "interface", name, members, base };
}

export function comment(...lines: string[]): Statement {
  return { kind: "comment", lines };
}

export function objectOf(members: Member[]): Type {
  return { kind: "object", members };
}

export function intersection(parts: Type[]): Type {
  return parts.length === 1 ? parts[0]! : { kind: "intersection", parts };
}

export function generic(name: string, parameters: Type[]): Type {
  return { kind: "generic", name, parameters };
}
