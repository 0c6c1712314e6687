import type { Location } from "../diagnostics/index.js";
import type { MemberSource, SchemaId, SourceRange } from "./schema-model.js";
import type { TypeText } from "./type-text.js";

export interface Field {
  /** One segment: a dotted key has become nested fields. */
  name: string;
  type: FieldType;
  location: Location;
  doc?: string;
  /** `sometimes` is a function, or a value that could not be worked out. */
  required: "always" | "sometimes" | "never";
  /**
   * `maybe` may give undefined. An array's implicit `[]`, an automatic `_id` and timestamps count as `value`; an
   * array with `default: undefined` is `none`. Always `none` for a nested object.
   */
  default: "value" | "null" | "maybe" | "none";
  /** The default is `{}`, which `minimize` may leave out. */
  emptyDefault?: boolean;
  /** A virtual's setter, or a hook that runs before validation, assigns to it. */
  filled?: boolean;
  /** The config's `assumePresent` names it or a field inside it: it reads as always there, and as null only if `declaredNull`. */
  assumedPresent?: boolean;
  /** Its class declares it without `?`, and is compiled without `strictNullChecks`. */
  declaredPresent?: boolean;
  /** Its class declares that it may be null, whatever its default. */
  declaredNull?: boolean;
  /** False under `select: false`. */
  selected: boolean;
  /** Under `select: true`, a projection that names other paths brings this one too. */
  alwaysSelected?: boolean;
  /** False under `allowNull: false`. */
  allowsNull: boolean;
  /** Added under a condition that could not be worked out: optional, whatever else holds. */
  conditional: boolean;
  /** Set when Mongoose itself adds or fills the field. */
  role?: "id" | "timestamp" | "version" | "discriminatorKey";
  /** On an `_id` that Mongoose generates through `auto`, and so leaves out of the type that it infers. */
  isAuto?: boolean;
  accessors?: Accessor[];
}

/** A path's `get`, `set` or `transform`. Of several getters or setters, the one whose type is seen from outside. */
export interface Accessor {
  kind: "get" | "set" | "transform";
  /** `element` is each value of an array or a map. */
  of: "value" | "element";
  /** Added under a condition that could not be worked out. */
  conditional: boolean;
  /** The dotted path of its field. */
  name: string;
  location: Location;
  source: MemberSource;
  /** For a getter: what the decorated class says that reading gives. */
  annotation?: Annotation;
  /** What it returns, or what a setter says that it takes. Absent where that is not known. */
  type?: TypeText;
}

export type Literal = string | number | boolean | null;

export type FieldType =
  | ScalarType
  | { kind: "array"; of: FieldType }
  | { kind: "map"; of: FieldType }
  /** A plain nested object: no `_id`, no document methods. */
  | { kind: "nested"; fields: Field[] }
  | { kind: "subdocument"; schema: SchemaId }
  | { kind: "union"; of: FieldType[] }
  /** From `overrides` or `plugins` in the config, spelled as there: a type, or `module#Name`. */
  | { kind: "configured"; type: string }
  /** A warning has been given. */
  | { kind: "unknown" };

export interface ScalarType {
  kind: "scalar";
  /** The key in the type table: `String`, `ObjectId`, `Mixed`, … or the name of a custom SchemaType. */
  name: string;
  enum?: Enumeration;
  /** On the element, for an array or map of refs. */
  ref?: Ref;
  annotation?: Annotation;
}

/** What a decorated class says of a value, where that is more than the schema says. */
export interface Annotation {
  /** Type nodes: the members of a union. */
  sources: SourceRange[];
  /** Set by `withStatedTypes`. Absent where it cannot be spelled. */
  type?: TypeText;
}

export interface Enumeration {
  values: Literal[];
  /** The exported TypeScript enum that has exactly these values, `null` aside. */
  declared?: { file: string; name: string };
}

export interface Ref {
  /** Known models only: several for `refPath` with an enum, none where the target could not be worked out. */
  models: string[];
  /** Set by mongoose-autopopulate: queries populate the path unasked. */
  autopopulate?: Autopopulate;
}

/** The options of a `populate` that the schema states, as far as they bear on what is found. */
export interface PopulateOptions {
  lean?: boolean;
  match?: boolean;
  retainNullValues?: boolean;
  /** Paths as `select()` takes them in a string: `name`, `-hash`, `+hash`. */
  select?: string[];
  /** The paths that are populated in turn, dotted from the target. */
  populate?: string[];
  /** A `transform`, or an option that could not be worked out, leaves open what is found. */
  opaque?: boolean;
}

export interface Autopopulate extends PopulateOptions {
  /** How many levels of refs are populated, this one included. */
  maxDepth?: number;
  /** Only some queries populate it. */
  sometimes?: boolean;
}

export function accessorOf(
  { accessors }: Field,
  kind: Accessor["kind"],
  of: Accessor["of"] = "value",
): Accessor | undefined {
  return accessors?.find((each) => each.kind === kind && each.of === of);
}
