import type { Family } from "../../emit/index.js";
import type { Model, Schema } from "../../model/index.js";
import type { TypeDeclaration } from "../../project/index.js";
import type { Edit } from "../rewriting/edits.js";

/** The edits that put a model on the generated types. Discriminators move with their base. */
export interface Move {
  /** The base comes first. */
  models: Model[];
  /** The names of the types that are generated for its schemas. */
  typeNames: string[];
  /** The files that hold its schemas, models and interfaces. */
  files: Set<string>;
  /** False for a model without hand-written types, which takes the generated ones with no edit. */
  hasEdits: boolean;
  /** Why it cannot move. A move with an obstacle gets no trial. */
  obstacle?: string;
  /** The edits to the `model()` calls, and to the annotations and casts on their results. */
  modelEdits: Edit[];
  /** The edits to the schemas, for each way to type them. */
  schemaEdits: Record<SchemaTyping, Edit[]>;
  signatures: Signature[];
  /** Substitutes generated names for `Model<IUser>` and `HydratedDocument<IUser>`, wherever they are. */
  usageEdits: Edit[];
  /** Gives the generated type to each `@InjectModel()` parameter or property. */
  injectionEdits: Edit[];
  interfaces: Interface[];
  /** The hand-written types that cannot become aliases, each with the reason. */
  irreplaceable: Map<TypeDeclaration, string>;
  facts: Fact[];
  /** How its interfaces type refs. */
  refs: Set<RefTyping>;
}

export function emptyMove(models: Model[]): Move {
  return {
    models,
    typeNames: [],
    files: new Set(models.map(({ location }) => location.file)),
    hasEdits: false,
    modelEdits: [],
    schemaEdits: { annotated: [], inferred: [], any: [] },
    signatures: [],
    usageEdits: [],
    injectionEdits: [],
    interfaces: [],
    irreplaceable: new Map(),
    facts: [],
    refs: new Set(),
  };
}

export function namesIn(moves: Move[]): string[] {
  return moves.flatMap(({ models }) => models.map(({ name }) => name));
}

/** `const schema: UserSchema = new Schema(…)`, `new Schema(…)` or `new Schema<any>(…)`. */
export type SchemaTyping = "annotated" | "inferred" | "any";

export type RefTyping = "id" | "document" | "union";

export type Role = "lean" | "document" | "model" | "schema" | "methods" | "statics" | "queries" | "virtuals";

/** A hand-written type for which there is a generated one. */
export interface Interface {
  declaration: TypeDeclaration;
  role: Role;
  schema: Schema;
  family: Family;
  /** The path of the nested object that it describes. Absent where it describes the whole schema. */
  path?: string[];
  /** Carries its comments over to the schema. */
  commentEdits: Edit[];
}

/** The edits that give a method or a static the types which its interface had for it. */
export interface Signature {
  name: string;
  /** Adds the annotations that the function lacks. */
  filled: Edit[];
  /** Also replaces the function's own annotations, where they differ. */
  replaced: Edit[];
}

/** What an interface says of a field and the schema does not. It can be kept in `assumePresent` or `overrides`. */
export type Fact = {
  /** As the config spells it: `User.address.city`. */
  key: string;
} & (
  | { kind: "present" }
  /** `"a" | "b"` for a plain String is `narrower`. `wider` and `nullable` allow values that the schema does not. */
  | { kind: "narrower" | "wider" | "nullable"; type: string; exports: Edit[] }
);
