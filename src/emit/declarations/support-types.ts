import type { Output } from "../output.js";
import { declareResultTypes, querySupport } from "../queries/index.js";
import { compact } from "../text/compact.js";
import { indent } from "../text/syntax.js";
import { castingTypes } from "./casting.js";
import { writeTypes } from "./creation.js";
import { hiddenMembers } from "../fields/hidden-members.js";
import { ANNOTATED_TYPE } from "./plugins.js";
import { strictCreationTypes } from "./strict-create.js";

/** The generic types that every schema's own types are built on, in a namespace that no model's name can hit. */
export function declareSupportTypes(output: Output): string[] {
  const parts = [
    ...documentTypes(output),
    ...castingTypes(output),
    ...writeTypes(output),
    ...strictCreationTypes(output),
    ANNOTATED_TYPE,
    withThis(),
    ...querySupport(output),
  ];
  return [
    ...declareResultTypes(output),
    `// prettier-ignore\n/** The machinery behind the types above. */\nexport declare namespace mtgen {\n${indent(compact(parts))}\n}`,
  ];
}

function documentTypes(output: Output): string[] {
  const { scope } = output;
  const schemas = [...output.model.schemas.values()];
  const owned = `interface Owned<Owner, Parent = Owner> {
  ownerDocument(): Owner;
  parent(): Parent;
  $parent(): Parent;
}`;
  const without =
    (): string => `/** Mongoose's document, less the members whose names the schema uses for its own. */
type Without<Doc, Names extends string, Members = unknown> = Members & Saves & ${scope.global("Omit")}<Doc, Names>;

interface Saves {
  save(options?: mongoose.SaveOptions): ${scope.global("Promise")}<this>;
}`;
  return [
    "type Hydrated<S extends Shape, Base, Members = unknown> = Members & DocumentOverloads<S> & Base;",
    ...(schemas.some((schema) => !output.isRoot(schema)) ? [owned] : []),
    ...(schemas.some((schema) => hiddenMembers(schema, output).length > 0) ? [without()] : []),
    `/** For elements that Mongoose's own DocumentArray does not accept as subdocuments. */
type DocumentArray<Raw, Doc> = {
  isMongooseDocumentArray: true;
  create(value: any): Doc;
  id(id: unknown): Doc | null;
  push(...values: (mongoose.AnyKeys<Raw> & mongoose.AnyObject)[]): number;
} & mongoose.Types.Array<Doc>;`,
  ];
}

export function withThis(): string {
  return `type WithThis<Members, This> = { [Name in keyof Members]: Bound<Members[Name], This> };
type Bound<Member, This> = Member extends (...args: infer A) => infer R ? (this: This, ...args: A) => R : Member;`;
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
