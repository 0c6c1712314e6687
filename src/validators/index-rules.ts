import { isRecord } from "../config/index.js";
import type { Json, JsonObject, TimeSeries } from "../model/index.js";

/** What `createIndexes` takes for one index. */
export type IndexSpecification = JsonObject & { key: JsonObject; name: string };

/** The server refuses any other option. The driver leaves them out, but a command goes round it. */
const OPTIONS = new Set(
  `key name background unique partialFilterExpression sparse expireAfterSeconds hidden storageEngine collation weights
  default_language language_override textIndexVersion 2dsphereIndexVersion bits min max wildcardProjection`.split(
    /\s+/,
  ),
);
const TEXT_OPTIONS = ["weights", "default_language", "language_override", "textIndexVersion"];
const INDEX_TYPES: Json[] = ["2d", "2dsphere", "hashed", "text"];
const FILTER_OPERATORS = [
  "$eq",
  "$gt",
  "$gte",
  "$lt",
  "$lte",
  "$type",
  "$in",
  "$geoWithin",
  "$geoIntersects",
];

const MAX_KEYS = 32;
/** Of a collection's 64, one is on `_id`. */
const MAX_INDEXES = 63;
const MAX_SECONDS = 2 ** 31 - 1;

interface CollectionSoFar {
  /** The indexes that come before it in the command. */
  earlier: IndexSpecification[];
  timeSeries: TimeSeries | undefined;
}

const pathsOf = ({ key }: IndexSpecification): string[] => Object.keys(key);
const has = ({ key }: IndexSpecification, type: string): boolean => Object.values(key).includes(type);
const isWildcard = (index: IndexSpecification): boolean =>
  !has(index, "text") && pathsOf(index).some((path) => path.endsWith("$**"));
const expires = (index: IndexSpecification): boolean => index.expireAfterSeconds !== undefined;

/** What MongoDB refuses, and how the output says so. The first match wins. */
const REFUSALS: [reason: string, applies: (index: IndexSpecification, around: CollectionSoFar) => unknown][] =
  [
    ["the collection has an index on _id of its own", isOnId],
    [
      "it has no key, or more than 32",
      (index) => pathsOf(index).length === 0 || pathsOf(index).length > MAX_KEYS,
    ],
    [
      'a key may have no empty part, and none that starts with "$"',
      (index) => !pathsOf(index).every(isKeyPath),
    ],
    [
      "a key's order must be a number other than 0, or a type of index",
      ({ key }) => !Object.values(key).every(isOrder),
    ],
    ["it mixes types of index", ({ key }) => hasMixedTypes(Object.values(key))],
    [
      "a hashed or a wildcard index cannot be unique",
      (index) => index.unique && (has(index, "hashed") || isWildcard(index)),
    ],
    [
      "a wildcard index cannot be sparse or expire",
      (index) => isWildcard(index) && (index.sparse || expires(index)),
    ],
    ["it is both sparse and partial", (index) => index.sparse && index.partialFilterExpression],
    [
      "a partial index cannot have such a filter",
      ({ partialFilterExpression: filter = {} }) => !isPartialFilter(filter),
    ],
    ["a compound index cannot expire", (index) => expires(index) && pathsOf(index).length > 1],
    [
      "its expireAfterSeconds is out of range",
      ({ expireAfterSeconds: seconds = 0 }) =>
        typeof seconds !== "number" || seconds < 0 || seconds > MAX_SECONDS,
    ],
    [
      "a time series has no unique or text index, and none that expires without being partial",
      (index, { timeSeries }) =>
        timeSeries &&
        (index.unique || has(index, "text") || (expires(index) && !index.partialFilterExpression)),
    ],
    [
      "a time series has sparse, 2d and wildcard indexes only on its metaField",
      (index, { timeSeries }) =>
        timeSeries &&
        Object.entries(index.key).some(
          ([path, order]) =>
            (index.sparse || order === "2d" || path.endsWith("$**")) &&
            path.split(".")[0] !== timeSeries.metaField,
        ),
    ],
    ["its name is reserved", ({ name }) => name === "*" || name === "_id_"],
    ["another index has its name", ({ name }, { earlier }) => earlier.some((each) => each.name === name)],
    [
      "it is the same index as another",
      (index, { earlier }) => earlier.some((each) => identityOf(each) === identityOf(index)),
    ],
    [
      "a collection has only one text index",
      (index, { earlier }) => has(index, "text") && earlier.some((each) => has(each, "text")),
    ],
    ["a collection has at most 64 indexes", (_, { earlier }) => earlier.length >= MAX_INDEXES],
  ];

/** One refused index fails the whole command, so it is left out, with a note. Mongoose too keeps the first of two. */
export function acceptedIndexes(
  declared: IndexSpecification[],
  timeSeries: TimeSeries | undefined,
): { indexes: IndexSpecification[]; notes: string[] } {
  const earlier: IndexSpecification[] = [];
  const notes: string[] = [];
  for (const index of declared.map(withServerOptions)) {
    const isRepeat = earlier.some((each) => JSON.stringify(each) === JSON.stringify(index));
    const isBuiltIn = index.key._id === 1 && isOnId(index) && Object.keys(index).length === 2;
    if (isRepeat || isBuiltIn) continue;
    const [reason] = REFUSALS.find(([, applies]) => applies(index, { earlier, timeSeries })) ?? [];
    const { name, key: _, ...options } = index;
    const shown = Object.keys(options).length > 0 ? `${name} with ${Object.keys(options).join(", ")}` : name;
    if (reason) notes.push(`MongoDB would refuse the index ${shown}, so it is left out: ${reason}.`);
    else earlier.push(index);
  }
  return { indexes: earlier, notes };
}

function withServerOptions(index: IndexSpecification): IndexSpecification {
  const applies = (option: string): boolean =>
    TEXT_OPTIONS.includes(option)
      ? has(index, "text")
      : option !== "wildcardProjection" || "$**" in index.key;
  const entries = Object.entries(index)
    .filter(([option, value]) => OPTIONS.has(option) && value !== null && applies(option))
    .map(([option, value]) => [option, /^(unique|sparse|background|hidden)$/.test(option) ? !!value : value]);
  const kept = Object.fromEntries(entries) as IndexSpecification;
  // These types have no collation, and would take that of the collection unless they are told so.
  return kept.collation && (has(index, "text") || has(index, "2d"))
    ? { ...kept, collation: { locale: "simple" } }
    : kept;
}

function isOnId({ key }: IndexSpecification): boolean {
  return Object.keys(key).length === 1 && typeof key._id === "number";
}

/** `$**` may end a path, and a DBRef's fields may follow one. */
function isKeyPath(path: string): boolean {
  const segments = path.split(".");
  return segments.every((segment, at) => {
    if (segment === "$**") return at === segments.length - 1;
    return segment !== "" && (!segment.startsWith("$") || (at > 0 && /^\$(id|ref|db)$/.test(segment)));
  });
}

function isOrder(order: Json): boolean {
  return typeof order === "number" ? order !== 0 : INDEX_TYPES.includes(order);
}

/** Only `text` and `2dsphere` may stand on several keys. */
function hasMixedTypes(orders: Json[]): boolean {
  const [first, ...others] = orders.filter((order) => typeof order === "string");
  return others.some((type) => type !== first || type === "hashed" || type === "2d");
}

function isPartialFilter(filter: Json): boolean {
  if (!isRecord(filter)) return false;
  return Object.entries(filter).every(([path, test]) => {
    if (path === "$and" || path === "$or") return Array.isArray(test) && test.every(isPartialFilter);
    const operators = isRecord(test) ? Object.entries(test).filter(([name]) => name.startsWith("$")) : [];
    return (
      isKeyPath(path) &&
      operators.every(([name, value]) => (name === "$exists" ? value : FILTER_OPERATORS.includes(name)))
    );
  });
}

/** Two indexes on the same keys must differ in one of these. */
function identityOf({ key, collation, partialFilterExpression, unique, sparse }: IndexSpecification): string {
  return JSON.stringify([key, collation, partialFilterExpression, !!unique, !!sparse]);
}
