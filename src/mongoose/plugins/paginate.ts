import { filterType } from "./soft-delete.js";
import type { PluginTarget } from "./target.js";

function declareTypes(target: PluginTarget): void {
  target.interfaces({
    "PaginateResult<Item>": [
      "docs: Item[]",
      "totalDocs: number",
      "limit: number",
      "page: number",
      "totalPages: number",
      "offset?: number",
      "pagingCounter: number",
      "hasPrevPage: boolean",
      "hasNextPage: boolean",
      "prevPage: number | null",
      "nextPage: number | null",
    ],
    PaginateOptions: [
      "page?: number",
      "offset?: number",
      "limit?: number",
      "pagination?: boolean",
      "sort?: string | object",
      "select?: string | object",
      "projection?: string | object",
      "populate?: string | mongoose.PopulateOptions | (string | mongoose.PopulateOptions)[]",
      "lean?: boolean",
      "leanWithId?: boolean",
      "leanWithVirtuals?: boolean",
      "collation?: object",
      "read?: { pref: string; tags?: unknown[] }",
      "options?: object",
      "allowDiskUse?: boolean",
      "useEstimatedCount?: boolean",
      "useCustomCountFn?: (filter: object) => Promise<number>",
      "forceCountFn?: boolean",
      "customFind?: string",
      "countQuery?: mongoose.Aggregate<unknown>",
      "useFacet?: boolean",
    ],
  });
}

/** `customLabels` renames the result's keys. */
const RELABELLED =
  "options: #PaginateOptions & { customLabels: Record<string, string | false | null> }): Promise<Record<string, unknown>>";

export function paginate(target: PluginTarget): void {
  declareTypes(target);
  const filter = `filter: ${filterType(target)}`;
  const lean =
    "options: #PaginateOptions & { lean: true }): Promise<#PaginateResult<$lean & { id?: string }>>";
  const hydrated = "options?: #PaginateOptions): Promise<#PaginateResult<$document>>";
  target.functions("statics", {
    paginate: [
      `(${filter}, ${RELABELLED}`,
      `(${filter}, ${lean}`,
      `(${filter.replace(":", "?:")}, ${hydrated}`,
    ],
    paginateSubDocs: `(${filter.replace(":", "?:")}, options?: Record<string, unknown>): Promise<unknown>`,
  });
  target.functions("queries", { paginate: [`(${RELABELLED}`, `(${lean}`, `(${hydrated}`] });
}

export function aggregatePaginate(target: PluginTarget): void {
  declareTypes(target);
  const pipeline = 'pipeline: mongoose.Aggregate<Item[]> | (mongoose.PipelineStage | "__PREPAGINATE__")[]';
  target.functions("statics", {
    aggregatePaginate: [
      `<Item = unknown>(${pipeline}, ${RELABELLED}`,
      `<Item = unknown>(${pipeline}, options?: #PaginateOptions): Promise<#PaginateResult<Item>>`,
    ],
  });
}
