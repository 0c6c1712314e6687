import type { FieldType, Schema } from "../../model/index.js";
import type { Output } from "../output.js";
import { literal, union, type Property } from "../../dts/index.js";
import { hasLeanSchema } from "./facts.js";

/** One of the model's methods, in the form in which it is mostly called. */
interface ShortForm {
  parameters: string[];
  /** What the query gives. `Result` stands for a document, and can be inferred from where it goes. */
  gives: string;
  /** Mongoose's name for the operation, where that is not the method's. */
  operation?: string;
  /** Whether Mongoose 9 hands the query the raw type, and not the lean one. */
  raw?: true;
}

/** Stands for the filter's type, which depends on the major. */
const FILTER = "Filter";
const ONE = "Result | null";
const [ID, MAY_FILTER, MUST_FILTER] = ["id: any", `filter?: ${FILTER}`, `filter: ${FILTER}`];
const UPDATE = "update: UpdateQuery<TRawDocType>";
const PLAIN_OPTIONS = "options?: mtgen.PlainOptions<TRawDocType>";
const DELETION: ShortForm = { parameters: [MAY_FILTER], gives: "mongoose.mongo.DeleteResult" };
const CHANGE: ShortForm = {
  parameters: [
    MUST_FILTER,
    UPDATE,
    "options?: mongoose.mongo.UpdateOptions & MongooseUpdateQueryOptions<TRawDocType>",
  ],
  gives: "UpdateWriteOpResult",
};

/** Those that can take a projection, whose type is the costly one on Mongoose 8. */
const FINDERS: Record<string, ShortForm> = {
  find: { parameters: [MAY_FILTER], gives: "Result[]" },
  findOne: { parameters: [MAY_FILTER], gives: ONE },
  findById: { parameters: [ID], gives: ONE, operation: "findOne" },
};

/** On Mongoose 9 the filter's type is costly too. */
const ALL: Record<string, ShortForm> = {
  ...FINDERS,
  findOneAndUpdate: { parameters: [MUST_FILTER, UPDATE, PLAIN_OPTIONS], gives: ONE },
  findByIdAndUpdate: { parameters: [ID, UPDATE, PLAIN_OPTIONS], gives: ONE, operation: "findOneAndUpdate" },
  findOneAndDelete: { parameters: [MAY_FILTER], gives: ONE },
  findByIdAndDelete: { parameters: [ID], gives: ONE, operation: "findOneAndDelete" },
  countDocuments: { parameters: [MAY_FILTER], gives: "number", raw: true },
  exists: { parameters: [MUST_FILTER], gives: "{ _id: InferId<TRawDocType> } | null", operation: "findOne" },
  updateOne: CHANGE,
  updateMany: CHANGE,
  deleteOne: DELETION,
  deleteMany: DELETION,
};

const QUERY_TYPES = [
  `type IfUnchanged<Result, Doc> = unknown extends Doc
      ? never
      : "~paths" extends keyof Doc
        ? never
        : "~shape" extends keyof Doc
          ? Result | Doc extends infer _ ? (Finds<Result, Doc> extends true ? unknown : never) : never
          : never;`,
  'type LeanOf<Result, Doc> = Result extends unknown ? Holding<Result, ShapeOf<Doc>["lean"]> : never;',
  // A `this` for one plain key, which needs no parsing. A pattern, such as `string`, demands no key.
  `type IfOneWord<Path extends string, Whole = Path> = Path extends "" | \`\${string}\${" " | "." | "\\n"}\${string}\`
      ? never
      : {} extends { [_ in Path]: 0 }
        ? never
        : Whole[] extends Path[]
          ? unknown
          : never;`,
];

const FILTER_TYPES = [
  // Mongoose's filter, worked out only for the paths that a query names.
  'type FilterOf<Raw, Doc> = Filter<Raw, At<ShapeOf<Doc>, "dotted">>;',
  `type Filter<Raw, Dotted> = {
      [Path in keyof Raw | (Dotted & string)]?: Condition<Path extends keyof Raw ? Raw[Path] : ValueAt<Raw, Path>>;
    } & { [Operator in "$and" | "$or" | "$nor"]?: Filter<Raw, Dotted>[] };`,
  `type ValueAt<Raw, Path> = Path extends \`\${infer Key}.\${infer Rest}\`
      ? At<Each<At<Raw, Key>>, Rest>
      : never;`,
  "type Each<Value> = Value extends readonly unknown[] ? Value[number] : Value;",
  'type Condition<Value> = At<mongoose.QueryFilter<{ value: Value }>, "value">;',
  // Options that leave the type of the result as it is.
  `type PlainOptions<Raw> = mongoose.QueryOptions<Raw> & {
      lean?: false;
      upsert?: false;
      includeResultMetadata?: false;
      projection?: never;
      fields?: never;
      select?: never;
      populate?: never;
    };`,
];

/**
 * To try its overloads at all, tsc has to list every path of the schema at the type level. A short overload in
 * front of them takes the everyday calls, to the same result; what it turns down is Mongoose's to judge.
 *
 * They are added to Model itself. In an intersection tsc would compare all overloads with each other, and a model
 * that only extends Model is compared with `Model<any>` member by member, which fails for an `_id` that is a string.
 */
export function shortOverloads(output: Output): string[] {
  const { fastQueries, mongooseMajor } = output.settings;
  if (!fastQueries || mongooseMajor < 8) return [];
  const hasLean = output.arity("Model") > 6;
  const filter =
    mongooseMajor >= 9 ? "mtgen.FilterOf<TRawDocType, THydratedDocumentType>" : "FilterQuery<TRawDocType>";
  return Object.entries(mongooseMajor >= 9 ? ALL : FINDERS).map(([method, form]) => {
    const finds = form.gives.startsWith("Result");
    const query = [
      form.gives,
      finds ? "Result" : "THydratedDocumentType",
      "TQueryHelpers",
      hasLean && !form.raw ? "TLeanResultType" : "TRawDocType",
      literal(form.operation ?? method),
      "TInstanceMethods & TVirtuals",
    ].slice(0, output.arity("Query"));
    const parameters = ["this: mtgen.ModelOf<THydratedDocumentType>", ...form.parameters];
    return `${method}${finds ? "<Result = THydratedDocumentType>" : ""}(
  ${parameters.join(",\n  ").replace(FILTER, filter)}
): QueryWithHelpers<${query.join(", ")}>;`;
  });
}

export function shortOverloadTypes(output: Output): string[] {
  const { fastQueries, mongooseMajor } = output.settings;
  if (!fastQueries) return [];
  if (mongooseMajor < 8) return QUERY_TYPES;
  const hydrates = hasLeanSchema(output) ? '(":lean" extends ShapeOf<Doc>["facts"] ? false : true)' : "true";
  // A `this` that only a generated model whose queries give documents can give. With `Doc` on the right of an
  // `extends`, Model would become invariant in it.
  const gate = `type ModelOf<Doc> = (Doc extends Generated ? ${hydrates} : false) extends true ? unknown : never;`;
  return [...QUERY_TYPES, gate, ...(mongooseMajor >= 9 ? FILTER_TYPES : [])];
}

/** The paths one level down, which is as far as Mongoose's filter goes, as an entry of a model's shape. */
export function dottedPathsEntry(schema: Schema, output: Output): Property[] {
  const { fastQueries, mongooseMajor } = output.settings;
  if (!fastQueries || mongooseMajor < 9 || !output.isRoot(schema)) return [];
  function namesIn(type: FieldType): string[] {
    if (type.kind === "nested") return type.fields.map(({ name }) => name);
    return type.kind === "subdocument" ? output.schema(type.schema).fields.map(({ name }) => name) : [];
  }
  const paths = schema.fields.flatMap(({ name, type }) =>
    namesIn(type.kind === "array" ? type.of : type).map((inner) => literal(`${name}.${inner}`)),
  );
  return paths.length > 0 ? [{ name: "dotted", type: union(paths) }] : [];
}
