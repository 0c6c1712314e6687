import type { Output } from "../output.js";
import { indent, literal } from "../text/syntax.js";
import { creationTypes } from "./creation.js";
import { shortOverloadTypes } from "./fast-queries.js";
import { populateTypes } from "./populate-types.js";
import { queryTypes } from "./query-overloads.js";

/** The generic types that every schema's own types are built on, in a namespace that no model's name can hit. */
export function declareSupportTypes(output: Output): string[] {
  const parts = [
    documentTypes(output),
    populateTypes(output),
    queryTypes(output),
    ...creationTypes(output),
    ...shortOverloadTypes(output),
  ];
  return [
    `/** A document with paths populated: \`PopulatedDocument<PostDocument, "author" | "comments.user">\`. */
export type PopulatedDocument<Doc, Paths extends string> = mtgen.Populated<Doc, mtgen.WithParents<Paths>, "document">;`,
    `/** The same as lean data: \`PopulatedLean<PostDocument, "author">\`. */
export type PopulatedLean<Doc, Paths extends string> = mtgen.Populated<Doc, mtgen.WithParents<Paths>, "lean">;`,
    `/** The machinery behind the types above. */\nexport declare namespace mtgen {\n${indent(parts.join("\n\n"))}\n}`,
  ];
}

function documentTypes(output: Output): string {
  const { settings, scope } = output;
  const Promise = scope.global("Promise");
  const populate = `
  populate<const Argument extends PopulateArgument, Self>(
    this: Self,
    path: Argument,
    select?: unknown,
    _?: null
  ): ${Promise}<Populated<Self, PathsOf<Argument>, "document">>;`;
  const views = [
    "document",
    "lean",
    "object",
    "json",
    ...(output.hasLeanVirtuals ? ["leanWithVirtuals"] : []),
  ];
  return `type View = ${views.map(literal).join(" | ")};

/** A schema's type in each view, and its populatable paths. */
type Shape = { [Key in View | "refs"]: unknown };

type Hydrated<S extends Shape, Base, Members = unknown> = Members & DocumentOverloads<S> & Base;

interface DocumentOverloads<in out S extends Shape> {
  /** For the compiler only: there is no such property at run time. */
  readonly "~shape": S;
  toObject<Paths>(this: HasPopulated<Paths>): PopulatedShape<S, Paths, "object">;
  toObject(): S["object"];
  toJSON<Paths>(this: HasPopulated<Paths>): PopulatedShape<S, Paths, "json">;
  toJSON(): S["json"];
  depopulate(): S["document"];
  depopulate<const Path extends string, Paths>(
    this: HasPopulated<Paths>,
    path: Path | readonly Path[]
  ): PopulatedShape<S, ${scope.global("Exclude")}<Paths, Words<Path> | \`\${Words<Path>}.\${string}\`>, "document">;${settings.populateOverload ? populate : ""}
}

/** Mongoose's document, less the members whose names the schema uses for its own. */
type Without<Doc, Names extends string, Members = unknown> = Members & Saves & ${scope.global("Omit")}<Doc, Names>;

interface Saves {
  save(options?: mongoose.SaveOptions): ${Promise}<this>;
}

/** For elements that Mongoose's own DocumentArray does not accept as subdocuments. */
type DocumentArray<Raw, Doc> = {
  isMongooseDocumentArray: true;
  create(value: any): Doc;
  id(id: unknown): Doc | null;
  push(...values: (mongoose.AnyKeys<Raw> & mongoose.AnyObject)[]): number;
} & mongoose.Types.Array<Doc>;

${withThis()}`;
}

export function withThis(): string {
  return `type WithThis<Members, This> = { [Name in keyof Members]: Bound<Members[Name], This> };

type Bound<Member, This> = Member extends (...args: infer Args) => infer Result
  ? (this: This, ...args: Args) => Result
  : Member;`;
}

/** The one piece of run-time code, which only a `.ts` output can hold. It imports nothing. */
export function declareGuard(): string {
  return `/** Whether a ref holds its document, hydrated or lean, and not just the id. */
export function IsPopulated<Doc>(
  value: Doc | mongoose.Types.ObjectId | string | number | null | undefined
): value is Doc & {} {
  // Mongoose gives every ObjectId an \`_id\` too.
  return typeof value === "object" && value !== null && "_id" in value && !("_bsontype" in value);
}`;
}
