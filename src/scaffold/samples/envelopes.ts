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

/** The words of keys, in lower case and joined. */
const CONTAINER = /^(data|results?|records|rows|docs|documents|payload|response|hits|edges|nodes|embedded)$/;
/** These are as likely to be a record's own array. */
const LOOSE_CONTAINER = /^(items|values?|content|list|entries|objects|elements)$/;
const PAGING =
  /^((current|last|next|prev|previous|per|total)?page(s|size|info|number|count|token|able)?|pagination|paging|(next|prev|previous)(cursor|url|link)?|cursor|offset|skip|limit|has(more|next\w*|prev\w*)|total(count|results|docs|items|elements|records|rows)|odata\w+)$/;
const METADATA =
  /^(meta(data)?|links|total|count|size|status(code)?|success|ok|code|message|msg|errors?|warnings|object|kind|etag|url|took|timedout|shards|maxscore|extensions|jsonapi|jsonrpc|included|(api)?version|schema|timestamp|requestid|exportedat|results)$/;
const VAGUE_FILE =
  /^(Response|Data|Sample|Example|Export|Output|Result|Page|Api|Db|Dump|Seed|Stdin|Payload|Body)$/;
/** Where Relay, Elasticsearch and JSON:API keep a record within an item. */
const WRAPPERS = ["node", "_source", "attributes"];

const normal = (key: string): string => wordsOf(key).join("");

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
  const container = !contents && !first.isInArray && !second && possibleContainerOf(first.sample);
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
  return byId ? [{ path: [], name: undefined, records: byId }] : unwrap(sample, [], stem, isAlone);
}

/** A key that may hold the real records, in a sample that was not taken for an envelope. */
function possibleContainerOf(sample: Sample): string | undefined {
  if (hasId(sample)) return undefined;
  return Object.keys(sample).find((key) => CONTAINER.test(normal(key)) && recordsIn(sample[key])?.length);
}

function unwrap(object: Sample, path: string[], stem: string, isAlone: boolean): Contents[] | undefined {
  const keys = Object.keys(object);
  const isNamedAsFile = (key: string): boolean => entityName(key) === entityName(stem);
  const isContainer = (key: string): boolean =>
    CONTAINER.test(normal(key)) && typeof object[key] === "object";
  const hasPaging = showsPaging(object);
  const payload = keys.filter((key) => {
    const isAside =
      PAGING.test(normal(key)) || METADATA.test(normal(key)) || (key === "id" && "jsonrpc" in object);
    return !isAside || isContainer(key) || (isNamedAsFile(key) && Array.isArray(object[key]));
  });
  const contents = (key: string, records: Sample[]): Contents => {
    const name = [...path, key].findLast(
      (each) => !CONTAINER.test(normal(each)) && !LOOSE_CONTAINER.test(normal(each)),
    );
    return { path: [...path, key], name, records: unwrapItems(records) };
  };
  const lists = payload.flatMap((key) => {
    const records = recordsIn(object[key]);
    return records ? [contents(key, records)] : [];
  });
  const filled = lists.filter(({ records }) => records.length > 0);
  const others = payload.filter((key) => !lists.some((list) => list.path.at(-1) === key));
  const isInside = path.length > 0;

  if (filled.length > 1 && filled.every(({ name }) => name))
    return isAlone && others.every((key) => typeof object[key] === "object") ? lists : undefined;
  const [list] = filled.length > 0 ? filled : lists;
  if (list && filled.length <= 1) {
    const key = list.path.at(-1)!;
    const isMarked = CONTAINER.test(normal(key)) || isNamedAsFile(key);
    // `cart.json` with `items` and a `total` is one cart.
    const isOneThing = normal(entityName(stem)) === normal(stem) && !VAGUE_FILE.test(entityName(stem));
    const isEnvelope = hasPaging
      ? isMarked || LOOSE_CONTAINER.test(normal(key)) || (isAlone && others.length === 0)
      : isAlone && (others.length === 0 ? isMarked || !isOneThing : isNamedAsFile(key));
    if (isEnvelope) return filled.length > 0 ? filled : lists;
  }

  const [key] = payload;
  const inner = object[key!];
  if (payload.length !== 1 || !isRecord(inner) || !(isAlone || hasPaging)) return undefined;
  const isWrapper = isInside || isContainer(key!) || isNamedAsFile(key!);
  const isOne = hasId(inner);
  const deeper = isWrapper && !isOne ? unwrap(inner, [...path, key!], stem, true) : undefined;
  return (
    deeper ??
    (isWrapper && (isOne || !isInside || isNamedAsFile(key!)) ? [contents(key!, [inner])] : undefined)
  );
}

/** The `id` of a JSON-RPC response is its request's. */
function hasId(object: Sample): boolean {
  return "_id" in object || ("id" in object && !("jsonrpc" in object));
}

function showsPaging(object: Sample): boolean {
  const hasKey = (each: unknown): boolean =>
    isRecord(each) && Object.keys(each).some((key) => PAGING.test(normal(key)));
  return [object, object.meta, object.links].some(hasKey);
}

/** An array of objects, or objects by their ids, as Firebase exports them. */
function recordsIn(value: unknown): Sample[] | undefined {
  const keys = isRecord(value) ? Object.keys(value) : [];
  const isById = keys.length > 0 && keys.every((key) => ID_KEY.test(key) || /^-[\w-]{19}$/.test(key));
  const items: unknown[] | undefined = Array.isArray(value)
    ? value
    : isById
      ? Object.values(value as Sample)
      : undefined;
  // `{ "$oid": … }` is a value.
  const isSample = (item: unknown): item is Sample =>
    isRecord(item) && !Object.keys(item)[0]?.startsWith("$");
  return items?.every(isSample) ? items : undefined;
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
