import type { Output } from "../output.js";
import { documentOverloads } from "./document-overloads.js";
import { shortOverloads, shortOverloadTypes } from "./fast-queries.js";
import { populateTypes } from "./populate-types.js";
import { queryOverloads, queryTypes } from "./query-overloads.js";

export { withLeanVirtuals } from "./lean-virtuals.js";
export { declareShape, populatable } from "./shape.js";

/** The exported types that name the results of queries. */
export function declareResultTypes(_output: Output): string[] {
  return [
    `/** A document with paths populated: \`PopulatedDocument<PostDocument, "author" | "comments.user">\`. */
export type PopulatedDocument<Doc, Paths extends string> = mtgen.Populated<Doc, mtgen.WithParents<Paths>, "document">;`,
    `/** The same as lean data: \`PopulatedLean<PostDocument, "author">\`. */
export type PopulatedLean<Doc, Paths extends string> = mtgen.Populated<Doc, mtgen.WithParents<Paths>, "lean">;`,
  ];
}

/** The names that those take. */
export const RESULT_TYPES = ["PopulatedDocument", "PopulatedLean", "MaybePopulated"];

/** What queries add inside `declare module "mongoose"`. */
export function queryAugmentation(output: Output): string[] {
  return [queryOverloads(output), ...shortOverloads(output)];
}

/** What they need inside the namespace `mtgen`. */
export function querySupport(output: Output): string[] {
  return [
    documentOverloads(output),
    populateTypes(output),
    queryTypes(output),
    ...shortOverloadTypes(output),
  ];
}
