import type { Location } from "../diagnostics/index.js";
import type { Collection, SchemaConstraints } from "./constraints.js";
import type { Annotation, Autopopulate, Field, Literal, PopulateOptions } from "./field.js";
import type { Serialization } from "./serialization.js";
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
  /** Each place where the user states a type of their own for it, if any. Set by `withStatedTypes`, as is the next. */
  stated?: StatedType[];
  /** The type that the user's own code gives the model, where the output can spell it. */
  statedModelType?: TypeText;
}

/** A place where the user says what type a schema or a model has. */
export interface StatedType {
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
  /** Set for a populate virtual. If it has a getter too, `type` replaces the populated type on a document. */
  populate?: PopulateOptions & {
    models: string[];
    justOne: boolean;
    count: boolean;
    autopopulate?: Autopopulate;
  };
}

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
