import type { Output } from "../output.js";
import { literal, type Support } from "../../dts/index.js";
import { FINDER_NAMES } from "./finders.js";
import { filterOf, MODEL_HEAD } from "./spelling.js";

/** A method to which the output adds nothing else. */
interface Method {
  name: string;
  /** The first major in which a union of models cannot call it. */
  since: number;
  gives: string;
  /** What it demands: a filter, or a filter and an update. */
  takes?: "filter" | "update";
  operation?: string;
}

const UPDATE_TYPE = "UpdateQuery<TRawDocType> | UpdateWithAggregationPipeline";
const UPDATE = { gives: "UpdateWriteOpResult", takes: "update" } as const;
const DELETE = { gives: "mongoose.mongo.DeleteResult" };

const OTHERS: Method[] = [
  { name: "updateOne", since: 7, ...UPDATE },
  { name: "updateMany", since: 9, ...UPDATE },
  { name: "deleteOne", since: 7, ...DELETE },
  { name: "deleteMany", since: 7, ...DELETE },
  { name: "countDocuments", since: 9, gives: "number" },
  { name: "exists", since: 9, gives: "{ _id: any } | null", takes: "filter", operation: "findOne" },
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
    `${method}<Self, _>(this: Self & mtgen.IfSeveral<Self>, ...given: unknown[]): ${gives};`;
  const members = [
    ...FINDER_NAMES.map((method) =>
      overload(method, `Query<${method === "find" ? "any[]" : "any"}, any, {}, any>`),
    ),
    ...(mongooseMajor < 9 ? [overload("create", "globalThis.Promise<any>")] : []),
    overload("insertMany", "globalThis.Promise<any>"),
    overload("bulkWrite", "globalThis.Promise<mongoose.mongo.BulkWriteResult>"),
    ...OTHERS.filter(({ since }) => mongooseMajor >= since).flatMap((method) => [
      overload(method.name, `Query<${method.gives}, any>`),
      lastOverload(method, output),
    ]),
  ];
  return [{ head: MODEL_HEAD, members }];
}

/**
 * No call matches this. It keeps `Parameters<…>` and the type of a mock as Mongoose has them. The model's types come in
 * as the constraint of `M`, where they leave its variance as it is.
 */
function lastOverload({ name, gives, takes, operation = name }: Method, output: Output): string {
  const filter = filterOf("TRawDocType", output);
  // Mongoose 7 declares every parameter as optional.
  const mark = output.settings.mongooseMajor < 8 ? "?" : "";
  const parameters = takes
    ? [
        `filter${mark}: ${filter}`,
        ...(takes === "update" ? [`update${mark}: ${UPDATE_TYPE}`, "options?: any"] : []),
      ]
    : [`filter?: ${filter}`, "options?: any"];
  const query = [gives, "M[0]", "M[1]", "M[2]", literal(operation)].slice(0, output.arity("Query"));
  return `${name}<_, M extends [THydratedDocumentType, TQueryHelpers, TRawDocType], Erased = never>(
    this: mtgen.IfUncalled<Erased>, ${parameters.join(", ")}
  ): QueryWithHelpers<${query.join(", ")}>;`;
}

export const UNION_TYPES = [
  "type IfUnion<Type, Then, Else, Whole = Type> = Type extends unknown ? ([Whole] extends [Type] ? Else : Then) : never;",
  // Counts the members as overloads, since models that differ only in optional fields fit each other. A test for the very
  // same type would have tsc work out Model's variance, and one of the keys would have it resolve the document.
  "type IfSeveral<Models> = (() => 0) & AsOverloads<Models> extends { (): infer LastButOne; (): any } ? (0 extends LastButOne ? never : {}) : never;",
  "type AsOverloads<Union> = (Union extends unknown ? (each: () => Union) => void : never) extends (all: infer All) => void ? All : never;",
  // A `this` that no call can give. Outside a call, tsc reads a type parameter as its constraint and not its default.
  "type IfUncalled<Erased> = unknown extends Erased ? unknown : never;",
];
