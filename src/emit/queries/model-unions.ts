import type { Output } from "../output.js";
import { literal, type Support } from "../../dts/index.js";
import { FINDER_NAMES } from "./finders.js";
import { filterOf } from "./spelling.js";

const FILTER_AND_OPTIONS = ["filter", "options"];
const UPDATE = { gives: "UpdateWriteOpResult", parameters: ["filter", "update", "options"] };
const DELETE = { gives: "mongoose.mongo.DeleteResult", parameters: FILTER_AND_OPTIONS };

/** Methods to which the output adds nothing else, and the first major in which a union of models cannot call them. */
const OTHERS: [method: string, since: number, { gives: string; parameters: string[]; operation?: string }][] =
  [
    ["updateOne", 7, UPDATE],
    ["updateMany", 9, UPDATE],
    ["deleteOne", 7, DELETE],
    ["deleteMany", 7, DELETE],
    ["countDocuments", 9, { gives: "number", parameters: FILTER_AND_OPTIONS }],
    ["exists", 9, { gives: "{ _id: any } | null", parameters: ["filter"], operation: "findOne" }],
  ];

/**
 * Lets a union of models be queried, as in `(isPost ? Post : Clip).findById(id)` or `models[kind]`, which Mongoose types
 * as one `Model<any>`. tsc calls a union only by the overloads that are the same in all its members, so these mention
 * no type of the model. The documents are `any`, since the code may know which model it has where tsc does not.
 */
export function unionOverloads(output: Output): Support[] {
  const { mongooseMajor } = output.settings;
  if (mongooseMajor < 7) return [];
  const overload = (method: string, gives: string): string =>
    `${method}<Self, _>(this: Self & mtgen.IfUnion<Self>, ...given: unknown[]): ${gives};`;
  const members = [
    ...FINDER_NAMES.map((method) =>
      overload(method, `Query<${method === "find" ? "any[]" : "any"}, any, {}, any>`),
    ),
    ...(mongooseMajor < 9 ? [overload("create", "globalThis.Promise<any>")] : []),
    overload("insertMany", "globalThis.Promise<any>"),
    overload("bulkWrite", "globalThis.Promise<mongoose.mongo.BulkWriteResult>"),
    ...OTHERS.filter(([, since]) => mongooseMajor >= since).flatMap(([method, , form]) => [
      overload(method, `Query<${form.gives}, any>`),
      lastOverload(method, form, output),
    ]),
  ];
  const head =
    "interface Model<TRawDocType, TQueryHelpers, TInstanceMethods, TVirtuals, THydratedDocumentType>";
  return [{ head, members }];
}

/** No call matches this. It keeps `Parameters<…>` and the type of a mock as Mongoose has them. */
function lastOverload(method: string, form: (typeof OTHERS)[number][2], output: Output): string {
  const types: Record<string, string> = {
    filter: filterOf("TRawDocType", output),
    update: "UpdateQuery<TRawDocType> | UpdateWithAggregationPipeline",
    options: "any",
  };
  const parameters = form.parameters.map((name) => `${name}?: ${types[name]}`).join(", ");
  const query = [
    form.gives,
    "THydratedDocumentType",
    "TQueryHelpers",
    "TRawDocType",
    literal(form.operation ?? method),
  ];
  const result = `QueryWithHelpers<${query.slice(0, output.arity("Query")).join(", ")}>`;
  return `${method}<_1, _2, Erased = never>(this: mtgen.IfUncalled<Erased>, ${parameters}): ${result};`;
}

export const UNION_TYPES = [
  "type IfUnion<Type, Then = unknown, Else = never, Whole = Type> = Type extends unknown ? IfSame<Type, Whole, Else, Then> : never;",
  // A `this` that no call can give. Outside a call, tsc reads a type parameter as its constraint and not its default.
  "type IfUncalled<Erased> = unknown extends Erased ? unknown : never;",
];
