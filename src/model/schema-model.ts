import type { Location } from "../diagnostics/index.js";
import type { Collection, SchemaConstraints } from "./constraints.js";
import type { TypeText } from "./type-text.js";

/** What Mongoose would build from the project, as plain data. */
export interface SchemaModel {
  /** Sorted by name. Discriminator models are among them. */
  models: Model[];
  /**
   * By id, in a stable order. A model has an entry of its own even where its schema is also embedded or is
   * shared with another model. Entries may refer to each other in cycles.
   */
  schemas: Map<SchemaId, Schema>;
  /** Exported schemas that no model uses. */
  standalone: SchemaId[];
  /** Declarations that the output has to carry because they cannot be imported, by id. */
  inlined: Map<string, InlinedType>;
  /** The interfaces that the project declares in the output's module, to add to the generated types of those names. */
  mergedInterfaces?: string[];
  /** Some source uses `InferSchemaType`, so documents may have to fit what Mongoose infers. */
  infersSchemaTypes?: boolean;
}

/** The path at which a schema is first met, such as `User` or `User.friends`. */
export type SchemaId = string;

export interface Model {
  /** As given to `model()`. */
  name: string;
  schema: SchemaId;
  location: Location;
  /** For a discriminator, the name of its base model. */
  base?: string;
  /** Read only where validators are wanted. */
  collection?: Collection;
  /** Each call that registers it, and the file that was running then, which differs where a helper makes the call. */
  registrations: { call: SourceRange; from: string }[];
  /** Its schema is made from a decorated class, which types it in the user's code. */
  fromClass?: boolean;
  /** Different schemas are registered under this name. */
  ambiguous?: boolean;
  /** Its file looks for it in `models`, as in `models.User ?? model("User", schema)`. */
  isLookedUp?: boolean;
  /** Its file deletes it from `models`, as for hot reloading. */
  isDeleted?: boolean;
  /** It is registered again from a model's own schema: `connection.model(User.modelName, User.schema)`. */
  isCopied?: boolean;
  /** A hook passes its document to a function that may want `InstanceType<typeof Model>`. */
  passesInstance?: boolean;
  /** Where the user states a type of their own for it. Set by `withStatedTypes`, as are the next two. */
  stated?: Statement;
  /** Every such place, `stated` first. */
  statements?: Statement[];
  /** The type that the user's own code gives the model, where the output can spell it. */
  statedModelType?: TypeText;
}

/** A place where the user says what type a schema or a model has. */
export interface Statement {
  /** The annotation, the cast's type, or the first type argument. */
  range: SourceRange;
  /** `schema` and `model` are type arguments, given to Mongoose or to a helper that stands for it. */
  on: "schema" | "model" | "variable" | "cast" | "return";
  of: "schema" | "model";
}

export interface Schema {
  id: SchemaId;
  location: Location;
  /** The variable that the schema was first assigned to, such as `addressSchema`. */
  variable?: string;
  /** The decorated class that the schema is made from. */
  className?: string;
  /** False for a subdocument's schema, and for one that no model uses. */
  isModel: boolean;
  /** Whether more than one path or model uses this schema. */
  shared: boolean;
  doc?: string;
  /** In declaration order, with `_id`, timestamps, the version key and the discriminator key where they exist. */
  fields: Field[];
  methods: Member[];
  statics: Member[];
  queries: Member[];
  /** The types that the files of those members cast to, as in `schema.methods = { … } as UserMethods`. */
  castTypes?: string[];
  /** Aliases are here; the built-in `id` is not. */
  virtuals: Virtual[];
  hasIdVirtual: boolean;
  /** Read only where validators are wanted. */
  constraints?: SchemaConstraints;
  minimize: boolean;
  toObject: Serialization;
  toJSON: Serialization;
  /** On the base schema of discriminators, top-level or embedded. */
  discriminators?: Discriminators;
  /** The `new Schema(…)` that makes it, then the variable that holds it. Empty where Mongoose makes it of an object. */
  declarations: SourceRange[];
  /** The schema option: queries give lean results unasked. */
  lean?: boolean;
  /** A plugin or a part of the definition could not be read, so there may be more fields and members. */
  incomplete?: boolean;
  /** Set by mongoose-lean-virtuals: lean results have the virtuals under `lean({ virtuals: true })`, or by default. */
  leanVirtuals?: "onRequest" | "byDefault";
}

export interface Discriminators {
  key: string;
  /** A variant's schema holds the base's fields and members too, and its key is a one-value enum. */
  variants: { name: string; value: Literal; schema: SchemaId }[];
}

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

export interface Member {
  name: string;
  location: Location;
  doc?: string;
  /** Added under a condition that could not be worked out. */
  conditional: boolean;
  /** Where the signatures stage finds the member's type. Absent where the type is already known, or never will be. */
  source?: MemberSource;
  /** Absent means `unknown`. */
  type?: MemberType;
}

export interface MemberSource {
  /** The function-like node, where the value is a function whose source was read. */
  function?: SourceRange;
  /** The expression that was assigned, such as `wrap(fn)` or `42`, where there is one. */
  expression?: SourceRange;
  /** It stands in the schema's options, from which Mongoose's own types infer it. */
  isTypedByMongoose?: boolean;
}

export type MemberType =
  /** Each is a call signature without a name or `this`: `<T>(value: T): T`. */
  { kind: "function"; overloads: TypeText[] } | { kind: "value"; type: TypeText };

export interface Virtual {
  /** May be dotted: `name.full`. */
  name: string;
  location: Location;
  doc?: string;
  conditional: boolean;
  getter?: MemberSource;
  setter?: MemberSource;
  /** The getter's result, or else the setter's parameter. Absent means `unknown`. */
  type?: TypeText;
  annotation?: Annotation;
  /** What the setter says that it takes, where there is a getter too. */
  accepts?: TypeText;
  /** The option `applyToArray`: it is a property of the array that its name leads to. */
  onArray?: boolean;
  /** The dotted path that this is an alias of. */
  aliasOf?: string;
  /** A getter is given what was found, and on a document `type` then stands in its place. */
  populate?: PopulateOptions & {
    models: string[];
    justOne: boolean;
    count: boolean;
    autopopulate?: Autopopulate;
  };
}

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
      /** It was read from the document, and so through any getter. */ viaGetter?: boolean;
    }
  | { kind: "primitive"; type: "string" | "number" | "boolean" }
  | { kind: "unknown" };

/** A node in a file's decoded text. `start` is past any leading comments. */
export interface SourceRange {
  file: string;
  start: number;
  end: number;
}

export interface InlinedType {
  /** The name in the source. The output picks another where it is taken. */
  name: string;
  doc?: string;
  keyword: "type" | "interface";
  /** All that follows the name: `<T> = T[];` or ` extends A { … }`. */
  text: TypeText;
}
