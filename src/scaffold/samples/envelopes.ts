import { isRecord } from "../../config/index.js";
import type { Input } from "../input.js";
import { entityName, wordsOf } from "../names.js";
import { recordsOf, type Sample } from "./records.js";
import { ID_KEY } from "./shape.js";

/** The records that an API's response, or a file of several collections, has under one key. */
interface Contents {
  /** The keys that lead to them. */
  path: string[];
  /** Undefined where the key, such as `data`, says nothing of what they are. */
  name: string | undefined;
  records: Sample[];
}

/** These patterns are for the words of a key, in lower case and joined. */
const CONTAINER =
  /^(data|results?|records|rows|docs|documents|payload|response|hits|edges|nodes|embedded|collections|tables)$/;
/** As likely to be a record's own array. */
const LOOSE_CONTAINER = /^(items|values?|content|list|entries|objects|elements)$/;
const PAGING =
  /^((current|last|next|prev|previous|per|total)?page(s|size|info|number|count|token|able)?|pagination|paging|(next|prev|previous)(cursor|url|link)?|cursor|offset|skip|limit|has(more|next\w*|prev\w*)|total(count|results|docs|items|elements|records|rows)|odata\w+)$/;
const METADATA =
  /^(meta(data)?|total|count|size|status(code)?|success|ok|code|message|msg|error|object|kind|etag|url|took|timedout|shards|maxscore|extensions|jsonapi|jsonrpc|id|(api)?version|schema|timestamp|requestid|exportedat|results)$/;
/** Lists of objects that an API sends beside its records. */
const SIDE_LIST = /^(links|errors|warnings|included)$/;
/** Names of files that say nothing of what is in them. */
const VAGUE_NAME =
  /^(Response|Data|Sample|Example|Export|Output|Result|Page|Api|Db|Database|Dump|Backup|Seed|Fixture|Stdin|Payload|Body)$/;
/** Where Relay, Elasticsearch and JSON:API keep a record within an item. */
const WRAPPERS = ["node", "_source", "attributes"];

const joined = (key: string): string => wordsOf(key).join("");
const isAny = (key: string, ...patterns: RegExp[]): boolean =>
  patterns.some((pattern) => pattern.test(joined(key)));

/**
 * For each object of a file, the records that it is or holds. `stem` is the file's name. The first object decides
 * whether the file has envelopes, so that no record of a large export is mistaken for one.
 */
export function* partsOf(input: Input, stem: string, note: (message: string) => void): Generator<Contents[]> {
  const itself = (sample: Sample): Contents[] => [{ path: [], name: undefined, records: [sample] }];
  const objects = recordsOf(input);
  const { value: first } = objects.next();
  if (!first) return;
  if (isPhpMyAdminHeader(first.sample)) {
    for (const { sample } of objects) yield phpMyAdminContentsOf(sample);
    return;
  }
  const { value: second } = objects.next();
  const contents = contentsOf(first.sample, stem, !second && !first.isInArray);
  const container = !contents && !first.isInArray && !second && possibleContainerOf(first.sample, stem);
  if (container)
    note(`This is taken for one record. If the records are under ${container}, give that array alone.`);
  const open = (sample: Sample): Contents[] => (contents && contentsOf(sample, stem, true)) ?? itself(sample);
  yield contents ?? itself(first.sample);
  if (second) yield open(second.sample);
  for (const { sample } of objects) yield open(sample);
}

/** Undefined for a record. A file's only object is taken for an envelope more readily than one of many, which has to show paging. */
function contentsOf(sample: Sample, stem: string, isAlone: boolean): Contents[] | undefined {
  if (hasId(sample)) return undefined;
  const byId = isAlone && Object.keys(sample).length > 1 && recordsIn(sample);
  return byId ? [{ path: [], name: undefined, records: byId }] : openEnvelope(sample, [], stem, isAlone);
}

/** A key that may hold the real records, in a file's only object that was not taken for an envelope. */
function possibleContainerOf(sample: Sample, stem: string): string | undefined {
  const keys = hasId(sample) ? [] : Object.keys(sample).filter((key) => recordsIn(sample[key])?.length);
  return keys.find((key) => isAny(key, CONTAINER)) ?? (namesOneThing(stem) ? undefined : keys[0]);
}

/** `cart.json` with `items` and a `total` is one cart, where `carts.json` or `response.json` would be a list. */
function namesOneThing(stem: string): boolean {
  return joined(entityName(stem)) === joined(stem) && !VAGUE_NAME.test(entityName(stem));
}

/** `object` is what `path` leads to. */
function openEnvelope(
  object: Sample,
  path: string[],
  stem: string,
  isAlone: boolean,
): Contents[] | undefined {
  const keys = Object.keys(object);
  const isNamedAsFile = (key: string): boolean => entityName(key) === entityName(stem);
  const isMarked = (key: string): boolean => isAny(key, CONTAINER) || isNamedAsFile(key);
  const contents = (key: string, records: Sample[], isOneOfMany?: boolean): Contents => ({
    path: [...path, key],
    name: isOneOfMany ? key : [...path, key].findLast((each) => !isAny(each, CONTAINER, LOOSE_CONTAINER)),
    records: unwrapItems(records),
  });
  const lists = keys.filter((key) => recordsIn(object[key]));
  const mainLists = lists.filter((key) => isNamedAsFile(key) || !isAny(key, SIDE_LIST));
  const filled = mainLists.filter((key) => recordsIn(object[key])!.length > 0);
  // The keys that would be fields, were the object a record.
  const others = keys.filter(
    (key) =>
      !lists.includes(key) &&
      ((isMarked(key) && isRecord(object[key])) || !isAny(key, PAGING, METADATA, SIDE_LIST)),
  );
  const hasPaging = showsPaging(object);
  const isVague = VAGUE_NAME.test(entityName(stem));

  if (filled.length > 1) {
    const haveIds = filled.every((key) => recordsIn(object[key])!.every(hasId));
    const areCollections =
      others.length === 0 || isVague || (haveIds && others.every((key) => isRecord(object[key])));
    if (isAlone && areCollections) return lists.map((key) => contents(key, recordsIn(object[key])!, true));
  }
  const list = filled.length === 1 ? filled[0] : (filled.length > 0 ? filled : mainLists).find(isMarked);
  if (list !== undefined) {
    const isContainer = isMarked(list) || isAny(list, LOOSE_CONTAINER);
    let isEnvelope;
    if (!isAlone) isEnvelope = hasPaging && isContainer;
    else if (path.length > 0)
      isEnvelope = hasPaging || isNamedAsFile(list) || (others.length === 0 && !namesOneThing(stem));
    else if (namesOneThing(stem))
      isEnvelope = others.length === 0 ? hasPaging || isMarked(list) : hasPaging && isMarked(list);
    else isEnvelope = hasPaging || isContainer || others.length === 0;
    if (isEnvelope) return [contents(list, recordsIn(object[list])!)];
  }

  // One object, such as GraphQL's `data`, may be the record or lead to the records.
  const key = others.length === 1 ? others[0] : isVague ? others.find(isMarked) : undefined;
  const inner = key !== undefined && filled.length === 0 && object[key];
  if (!isRecord(inner) || !(isAlone || hasPaging) || !(path.length > 0 || isMarked(key!))) return undefined;
  const deeper = hasId(inner) ? undefined : openEnvelope(inner, [...path, key!], stem, true);
  return deeper ?? (hasId(inner) || isMarked(key!) ? [contents(key!, [inner])] : undefined);
}

/** The `id` of a JSON-RPC response is its request's. */
function hasId(object: Sample): boolean {
  return "_id" in object || ("id" in object && !("jsonrpc" in object));
}

function showsPaging(object: Sample): boolean {
  const asides = Object.keys(object).filter((key) => /(meta(data)?|links|info)$/.test(joined(key)));
  return [object, ...asides.map((key) => object[key])].some(
    (each) => isRecord(each) && Object.keys(each).some((key) => isAny(key, PAGING)),
  );
}

/** An array of objects, or objects by their ids, as Firebase exports them. */
function recordsIn(value: unknown): Sample[] | undefined {
  const keys = isRecord(value) ? Object.keys(value) : [];
  const isById = keys.length > 0 && keys.every((key) => ID_KEY.test(key) || /^-[\w-]{19}$/.test(key));
  if (!Array.isArray(value) && !isById) return undefined;
  const items: unknown[] = Object.values(value as object);
  // `{ "$oid": … }` is a value.
  const isSample = (item: unknown): item is Sample =>
    isRecord(item) && !Object.keys(item)[0]?.startsWith("$");
  return items.every(isSample) ? items : undefined;
}

function unwrapItems(items: Sample[]): Sample[] {
  const isWrapped = (key: string) => (item: Sample) =>
    isRecord(item[key]) &&
    Object.keys(item).every(
      (other) => other === key || /^(_\w+|id|type|cursor|links|meta|sort)$/.test(other),
    );
  const wrapper = WRAPPERS.find((key) => items.every(isWrapped(key)));
  if (!wrapper) return items;
  return items.map((item) => ({ ...("id" in item && { id: item.id }), ...(item[wrapper] as Sample) }));
}

/** phpMyAdmin exports an array of a header, a database, and an entry for each table. */
function isPhpMyAdminHeader({ type, comment }: Sample): boolean {
  return type === "header" && /phpMyAdmin/i.test(String(comment));
}

function phpMyAdminContentsOf({ name, data }: Sample): Contents[] {
  const records = recordsIn(data);
  return records ? [{ path: [String(name)], name: String(name), records }] : [];
}
