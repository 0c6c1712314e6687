import { filterType } from "./soft-delete.js";
import type { PluginTarget } from "./target.js";

function declareTypes(target: PluginTarget): void {
  target.objectTypes({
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

type Overload = [options: string, result: string];

/** `customLabels` renames the result's keys. */
const RELABELLED: Overload = [
  "options: #PaginateOptions & { customLabels: Record<string, string | false | null> }",
  "Record<string, unknown>",
];

/** The usual call comes first, since options of type `any` take the first overload. */
const PAGES: Overload[] = [
  ["options?: #PaginateOptions & { lean?: false; customLabels?: undefined }", "#PaginateResult<$document>"],
  RELABELLED,
  ["options: #PaginateOptions & { lean: true }", "#PaginateResult<$lean & { id?: string }>"],
  ["options: #PaginateOptions", "#PaginateResult<$document | ($lean & { id?: string })>"],
];

/** `first` is the parameter before the options, and may be left out where they may. */
function signatures(overloads: Overload[], first?: string): string[] {
  return overloads.map(([options, result]) => {
    const before = first && options.startsWith("options?") ? first.replace(/^filter:/, "filter?:") : first;
    return `(${before ? `${before}, ` : ""}${options}): Promise<${result}>`;
  });
}

export function paginate(target: PluginTarget): void {
  declareTypes(target);
  const filter = filterType(target);
  target.functions("statics", { paginate: signatures(PAGES, `filter: ${filter}`) });
  if (target.isOlderThan([1, 7, 0])) return;
  target.functions("statics", {
    paginateSubDocs: `(filter?: ${filter}, options?: Record<string, unknown>): Promise<unknown>`,
  });
  if (!target.isOlderThan([1, 8, 3])) target.functions("queries", { paginate: signatures(PAGES) });
}

export function aggregatePaginate(target: PluginTarget): void {
  declareTypes(target);
  const pipeline = 'pipeline: mongoose.Aggregate<Item[]> | (mongoose.PipelineStage | "__PREPAGINATE__")[]';
  const plain: Overload = [
    "options?: #PaginateOptions & { customLabels?: undefined }",
    "#PaginateResult<Item>",
  ];
  target.functions("statics", {
    aggregatePaginate: signatures([plain, RELABELLED], pipeline).map((each) => `<Item = unknown>${each}`),
  });
}
