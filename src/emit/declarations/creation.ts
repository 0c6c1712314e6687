import type { Settings } from "../../config/index.js";
import { hasMongoose } from "../../model/index.js";
import type { Output } from "../output.js";
import type { Support } from "../../dts/index.js";
import { constant, MODEL_HEAD, narrowsQueries, newDocumentOverloads } from "../queries/index.js";

const DOCUMENT = "THydratedDocumentType";
/** tsc erases a type parameter when it compares two models, so these overloads never make them differ. */
const OF = `<Doc = ${DOCUMENT}>`;
const INPUT = "mtgen.InputOf<Doc>";

/**
 * Mongoose checks writes against the `T` of `Model<T>`, which demands defaults and knows little of casting. These
 * overloads take the Input type too. What they turn down, and every model that is not generated, is Mongoose's to judge.
 */
export function writeOverloads(output: Output): Support[] {
  const { mongooseMajor } = output.settings;
  if (mongooseMajor < 7) return [];
  const promise = (type: string): string => `globalThis.Promise<${type}>`;
  const some = `globalThis.Partial<${INPUT}>`;
  const creation = [
    `create${OF}(doc: ${some}): ${promise(DOCUMENT)};`,
    `create${OF}(docs: ${some}[], options?: CreateOptions & { aggregateErrors?: false }): ${promise(`${DOCUMENT}[]`)};`,
    `insertOne${OF}(doc: ${some}, options?: SaveOptions): ${promise(DOCUMENT)};`,
  ];
  const populating = `insertMany<_, ${constant("Argument extends mtgen.PopulateArgument", output)}, Doc = ${DOCUMENT}>(
  docs: mtgen.IfKnown<Doc, mtgen.Understood<Argument, mtgen.PathsOf<Argument>>>,
  options: { populate: Argument; lean?: false; rawResult?: false } & globalThis.Omit<InsertManyOptions, "populate">
): ${promise("mtgen.Repopulated<Doc, mtgen.PathsOf<Argument>>[]")};`;
  const operation = bulkOperation(output.settings);
  const overloads = [
    ...newDocumentOverloads(output),
    // Before 9, these take anything.
    ...(mongooseMajor >= 9 ? creation : []),
    // No call matches this. It keeps `Parameters<…>` and the type of a mock as Mongoose has them.
    `create<_1, _2, Erased = never>(this: mtgen.IfUncalled<Erased>, ...docs: any[]): ${promise(`${DOCUMENT}[]`)};`,
    ...(narrowsQueries(output) ? [populating] : []),
    // Mongoose's own would lay the type of what was given over the documents.
    `insertMany${OF}(
  docs: [${INPUT}] extends [never] ? never : unknown,
  options?: InsertManyOptions & { lean?: false; rawResult?: false }
): ${promise(`${DOCUMENT}[]`)};`,
    `bulkWrite${OF}(
  writes: mtgen.Writes<${INPUT}, ${operation}<TRawDocType & {}>>,
  options?: mongoose.mongo.BulkWriteOptions & MongooseBulkWriteOptions
): ${promise("mongoose.mongo.BulkWriteResult & { mongoose?: { validationErrors: Error[] } }")};`,
  ];
  return [{ head: MODEL_HEAD, members: overloads }];
}

export function writeTypes({ settings }: Output): string[] {
  if (settings.mongooseMajor < 7) return [];
  const operation = bulkOperation(settings);
  // Outside a call `Doc` is unknown, as in `Parameters<>`, a mock or `bind()`, and the overloads then take anything.
  return [
    `type InputOf<Doc> = 0 extends 1 & Doc ? never
  : unknown extends Doc ? any
  : At<ShapeOf<Doc>, "input">;`,
    `type Writes<Input, Theirs> = [Input] extends [never] ? never : 0 extends 1 & Input ? ${operation}<any>[] : readonly (
  Theirs
  | { insertOne: { document: Input } & mongoose.AnyObject }
  | { replaceOne: { filter: object; replacement: Input } & mongoose.AnyObject }
)[];`,
  ];
}

function bulkOperation(settings: Settings): string {
  return `mongoose.${hasMongoose(settings, 8, 3) ? "" : "mongo."}AnyBulkWriteOperation`;
}
