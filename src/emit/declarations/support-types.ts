import type { Output } from "../output.js";
import { declareResultTypes, querySupport } from "../queries/index.js";
import type { Statement, Support } from "../../dts/index.js";
import { baseDocuments } from "./base-documents.js";
import { castingTypes } from "./casting.js";
import { writeTypes } from "./creation.js";
import { hiddenMembers } from "../fields/hidden-members.js";
import { lookedUpTypes } from "./looked-up.js";
import { ANNOTATED_TYPE } from "./plugins.js";
import { strictCreationTypes } from "./strict-create.js";

export const MACHINERY = "The machinery behind the types above.";

/** The generic types that every schema's own types are built on, in a namespace that no model's name can hit. */
export function declareSupportTypes(output: Output): Statement[] {
  const body = [
    ...baseDocuments(output),
    ...documentTypes(output),
    ...castingTypes(output),
    ...writeTypes(output),
    ...lookedUpTypes(output),
    ...strictCreationTypes(output),
    ANNOTATED_TYPE,
    ...WITH_THIS,
    ...querySupport(output),
  ];
  return [...declareResultTypes(), { kind: "machinery", home: "mtgen", doc: MACHINERY, body }];
}

function documentTypes(output: Output): Support[] {
  const { scope } = output;
  const schemas = [...output.model.schemas.values()];
  const owned = [
    {
      head: "interface Owned<Owner, Parent = Owner>",
      members: ["ownerDocument(): Owner;", "parent(): Parent;", "$parent(): Parent;"],
    },
  ];
  const without = (): Support[] => [
    // Mongoose's document, less the members whose names the schema uses for its own.
    `type Without<Doc, Names extends string, Members = unknown> = Members & Saves & ${scope.global("Omit")}<Doc, Names>;`,
    {
      head: "interface Saves",
      members: [`save(options?: mongoose.SaveOptions): ${scope.global("Promise")}<this>;`],
    },
  ];
  return [
    "type Hydrated<S extends Shape, Base, Members = unknown> = Members & DocumentOverloads<S> & Base;",
    ...(schemas.some((schema) => !output.isRoot(schema)) ? owned : []),
    ...(schemas.some((schema) => hiddenMembers(schema, output).length > 0) ? without() : []),
    // For elements that Mongoose's own DocumentArray does not accept as subdocuments.
    `type DocumentArray<Raw, Doc> = {
      isMongooseDocumentArray: true;
      create(value: any): Doc;
      id(id: unknown): Doc | null;
      push(...values: (mongoose.AnyKeys<Raw> & mongoose.AnyObject)[]): number;
    } & mongoose.Types.Array<Doc>;`,
  ];
}

export const WITH_THIS = [
  "type WithThis<Members, This> = { [Name in keyof Members]: Bound<Members[Name], This> };",
  "type Bound<Member, This> = Member extends (...args: infer A) => infer R ? (this: This, ...args: A) => R : Member;",
];

/** The one piece of run-time code, which only a `.ts` output can hold. It imports nothing. */
export const GUARD: Statement = {
  kind: "verbatim",
  doc: "Whether a ref holds its document, hydrated or lean, and not just the id.",
  keyword: "function",
  name: "IsPopulated",
  text: `<Doc>(
  value: Doc | mongoose.Types.ObjectId | string | number | null | undefined
): value is Doc & {} {
  // Mongoose gives every ObjectId an \`_id\` too.
  return typeof value === "object" && value !== null && "_id" in value && !("_bsontype" in value);
}`,
};
