/** What an argument is to Mongoose. */
export type Role =
  | "filter"
  | "id"
  | "update"
  | "projection"
  | "options"
  | "path"
  | "documents"
  | "operations"
  | "pipeline"
  | "populate"
  | "other";

const READ: Role[] = ["filter", "projection", "options"];
const UPDATE: Role[] = ["filter", "update", "options"];
const REPLACE: Role[] = ["filter", "documents", "options"];
const MATCH: Role[] = ["filter", "options"];

/** The methods that a model and a query share, each with the roles of its arguments. */
export const QUERY_METHODS: ReadonlyMap<string, Role[]> = new Map([
  ["find", READ],
  ["findOne", READ],
  ["findById", ["id", "projection", "options"]],
  ["exists", MATCH],
  ["count", MATCH],
  ["countDocuments", MATCH],
  ["estimatedDocumentCount", ["options"]],
  ["distinct", ["path", "filter", "options"]],
  ["update", UPDATE],
  ["updateOne", UPDATE],
  ["updateMany", UPDATE],
  ["findOneAndUpdate", UPDATE],
  ["findByIdAndUpdate", ["id", "update", "options"]],
  ["replaceOne", REPLACE],
  ["findOneAndReplace", REPLACE],
  ["remove", MATCH],
  ["deleteOne", MATCH],
  ["deleteMany", MATCH],
  ["findOneAndDelete", MATCH],
  ["findOneAndRemove", MATCH],
  ["findByIdAndDelete", ["id", "options"]],
  ["findByIdAndRemove", ["id", "options"]],
]);

/** The other ways in which a model reaches the database. `new` is its constructor. */
export const MODEL_METHODS: ReadonlyMap<string, Role[]> = new Map([
  ["new", ["documents", "other", "options"]],
  ["create", ["documents", "options"]],
  ["insertOne", ["documents", "options"]],
  ["insertMany", ["documents", "options"]],
  ["bulkWrite", ["operations", "options"]],
  ["aggregate", ["pipeline", "options"]],
  ["populate", ["other", "populate"]],
  ["where", []],
]);

/** The methods of a query that add to it, and give it back. */
export const BUILDER_METHODS: ReadonlySet<string> = new Set(
  `where equals gt gte lt lte ne in nin all regex size mod elemMatch and or nor select sort populate set setOptions
  limit skip lean session collation hint read readConcern maxTimeMS comment orFail allowDiskUse batchSize slice clone
  near within intersects box circle polygon geometry maxDistance tailable writeConcern w j wtimeout`.split(
    /\s+/,
  ),
);

export const DOCUMENT_METHODS: ReadonlyMap<string, Role[]> = new Map([
  ["populate", []],
  ["updateOne", ["update", "options"]],
]);

/** Whether a model has a method of this name that starts a query or a write. */
export function startsQuery(method: string): boolean {
  return QUERY_METHODS.has(method) || MODEL_METHODS.has(method);
}

/** Whether awaiting what this method returns gives one document. */
export function givesDocument(method: string): boolean {
  return method.startsWith("findOne") || method.startsWith("findById");
}
