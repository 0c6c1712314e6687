import { singular, typeName } from "../emit/index.js";

/** `orderItems`, `OrderItems` and `ORDER_ITEMS` all give `order` and `items`. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([\p{Ll}\p{Nd}])(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}\p{Mn}\p{Mc}\p{Nd}]+/u)
    .filter(Boolean);
}

/** The dictionary gives `datum`, `medium` and `sm` for these, which nobody calls a model. */
const UNCOUNTED = /^(.*data|media|sms|gps|dns|cms|.?os)$/;

/** The name of one of the things that a table, a file or an array holds: `order_items` gives `OrderItem`. */
export function entityName(name: string): string {
  const words = wordsOf(name);
  const last = words.pop() ?? "";
  return typeName([...words, UNCOUNTED.test(last) ? last : singular(last) || last].join(" "));
}

export const CREATED_AT = /^((created|inserted)_?(at|on)|date_?created)$/i;
export const UPDATED_AT = /^((updated|modified)_?(at|on)|date_?updated)$/i;

/** Whether a collection can have this name. */
export function isCollectionName(name: string): boolean {
  return /^(?!system\.)[^$\0]+$/.test(name);
}

/** Mongoose refuses or ignores a path of one of these names, or fails to validate or save a document that has it. */
const UNUSABLE = new Set([
  ...["__proto__", "constructor", "prototype", "hasOwnProperty", "instanceOfSchema", "_bsontype"],
  ...["_doc", "__index", "__parentArray", "parentArray", "ownerDocument", "init", "validate", "validateSync"],
  ...["markModified", "modifiedPaths", "isModified", "toObject", "toJSON", "toBSON", "toString", "valueOf"],
  ...["schema", "get", "isDirectModified"],
]);
const UNUSABLE_IN_MODELS = new Set(["save", "set"]);

/** These work, but hide a member of the document, so Mongoose warns of them unless it is told not to. */
const RESERVED = new Set([
  ...["collection", "emit", "errors", "isNew", "listeners", "on", "once", "populated", "remove"],
  ...["removeListener", "save"],
]);

export function isUsablePath(name: string, isTopLevel: boolean, major: number): boolean {
  if (name === "" || /^\$|[.\0]/.test(name) || UNUSABLE.has(name)) return false;
  return !isTopLevel || !(UNUSABLE_IN_MODELS.has(name) || (name === "collection" && major < 7));
}

export function isReservedPath(name: string): boolean {
  return RESERVED.has(name);
}

export function isUsableMapKey(key: string): boolean {
  return !/^\$|\.|^(__proto__|constructor|prototype|)$/.test(key);
}
