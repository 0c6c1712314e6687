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
      "read?: { pref: string; tags?: unknown[] | undefined }",
      "options?: object",
      "allowDiskUse?: boolean",
      "useEstimatedCount?: boolean",
      "useCustomCountFn?: ((filter: object) => Promise<number>)",
      "forceCountFn?: boolean",
      "customFind?: string",
      "countQuery?: object",
      "useFacet?: boolean",
      "customLabels?: object",
    ].map((option) => `${option} | undefined`),
  });
}

type Overload = [options: string, result: string, isOptional?: boolean];

/** `customLabels` renames the result's keys. */
const RELABELLED = "Record<string, any>";
const LEAN = "$lean & { id?: string }";

/**
 * The usual call comes first, since options of type `any` take the first overload. The last takes the plugin's own
 * type for options, which leaves everything open.
 */
function overloads(target: PluginTarget, item: string, leanItem?: string): Overload[] {
  const page = (of: string): string =>
    target.hasDefault("customLabels") ? RELABELLED : `#PaginateResult<${of}>`;
  const given = (options: string): string => `#PaginateOptions & { ${options} }`;
  const isLean = leanItem !== undefined && target.hasDefault("lean");
  const [usual, other] = isLean ? [leanItem, item] : [item, leanItem];
  const plain = `${leanItem ? `lean?: ${isLean}; ` : ""}customLabels?: undefined`;
  return [
    [given(plain), page(usual), true],
    [given("customLabels: object"), RELABELLED],
    ...(other ? [[given(`lean: ${!isLean}`), page(other)] satisfies Overload] : []),
    ["#PaginateOptions | undefined", page(other ? `${item} | (${leanItem})` : item)],
  ];
}

/** `first` is the parameter before the options, and may be left out where they may. */
function signatures(all: Overload[], first?: [name: string, type: string]): string[] {
  return all.map(([options, result, isOptional]) => {
    const colon = isOptional ? "?: " : ": ";
    const before = first ? `${first.join(colon)}, ` : "";
    return `(${before}options${colon}${options}): Promise<${result}>`;
  });
}

export function paginate(target: PluginTarget): void {
  declareTypes(target);
  const filter = filterType(target);
  const pages = overloads(target, "$document", LEAN);
  target.functions("statics", { paginate: signatures(pages, ["filter", `${filter} | undefined`]) });
  if (target.isOlderThan([1, 7, 0])) return;
  target.functions("statics", {
    paginateSubDocs: `(filter?: ${filter}, options?: object): Promise<unknown>`,
  });
  if (!target.isOlderThan([1, 8, 3])) target.functions("queries", { paginate: signatures(pages) });
}

export function aggregatePaginate(target: PluginTarget): void {
  declareTypes(target);
  const pipeline = 'mongoose.Aggregate<Item[]> | (mongoose.PipelineStage | "__PREPAGINATE__")[]';
  target.functions("statics", {
    aggregatePaginate: signatures(overloads(target, "Item"), ["pipeline", pipeline]).map(
      (each) => `<Item = unknown>${each}`,
    ),
  });
}
