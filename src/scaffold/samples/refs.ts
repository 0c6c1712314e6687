import { isRecord } from "../../config/index.js";
import { entityName, wordsOf } from "../names.js";
import type { ScalarName } from "../plan.js";
import { unwrap } from "./kinds.js";
import type { Sample } from "./records.js";
import type { Shape } from "./shape.js";

/** Bounds the memory that ids take. In a larger collection, a field's name has to show the ref. */
const MAX_IDS = 50_000;

/** A model that others may refer to. */
export interface Target {
  name: string;
  idType: ScalarName | undefined;
  /** The first of its ids. */
  ids: Set<string | number>;
}

export function noteId(ids: Target["ids"], sample: Sample): void {
  if (ids.size >= MAX_IDS) return;
  // An API often sends `_id` as `id`.
  const id = sample._id ?? sample.id;
  const value = isRecord(id) ? unwrap(id, Object.keys(id)[0] ?? "")?.value : id;
  if (typeof value === "string" || typeof value === "number") ids.add(value);
}

/** The model whose ids a field holds. ObjectIds and UUIDs prove it alone; numbers and words match by chance. */
export function refOf(key: string, type: ScalarName, shape: Shape, targets: Target[]): string | undefined {
  const values = [...shape.values.keys()];
  const found = ({ ids }: Target): number => values.filter((value) => ids.has(value)).length;
  const candidates = targets.filter(({ idType }) => idType === type);
  const holders = candidates.filter((target) => found(target) > 0);
  const named = candidates
    .filter(({ name }) => namesModel(key, name))
    .sort((a, b) => b.name.length - a.name.length)[0];
  if (type === "ObjectId" || type === "UUID") {
    return holders.length === 0 ? named?.name : holders.length === 1 ? holders[0]!.name : undefined;
  }
  const endsInId = /^ids?$/.test(wordsOf(key).at(-1) ?? "");
  if (named && (endsInId || found(named) === values.length)) return named.name;
  const areLong = values.every((value) => String(value).length >= 16);
  return areLong && holders.length === 1 && found(holders[0]!) * 2 > values.length
    ? holders[0]!.name
    : undefined;
}

/** `user`, `userId`, `user_ids` and `invitedUsers` all name `User`. */
function namesModel(key: string, model: string): boolean {
  const stem = wordsOf(key)
    .join(" ")
    .replace(/ (ids?|refs?)$/, "");
  return ` ${wordsOf(entityName(stem)).join(" ")}`.endsWith(` ${wordsOf(model).join(" ")}`);
}
