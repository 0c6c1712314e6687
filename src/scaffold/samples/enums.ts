import { compareText } from "../../diagnostics/index.js";
import { wordsOf } from "../names.js";
import type { Shape } from "./shape.js";

const MAX_MEMBERS = 10;
const CLOSED_SET =
  /^(status|type|kind|role|level|priority|severity|mode|stage|phase|tier|plan|visibility|gender|method|direction)s?$/;
/** Sets that stay open, however few members the samples show. */
const OPEN_SET =
  /^(.*name|title|label|description|text|comment|note|message|body|tag|keyword|author|owner|user|by|id|password|token|city|town|street|address|country|company|brand|zip|version|url|email|phone)s?$/;
const WORD = /^\p{L}[\p{L}\p{Nd}_-]*(?: [\p{L}\p{Nd}]+)?$/u;

/** A wrong enum rejects good data, so it takes a few words that each come again and again. */
export function enumMembers(key: string, { values, hasMoreValues, count }: Shape): string[] | undefined {
  const noun = wordsOf(key).at(-1) ?? "";
  if (hasMoreValues || values.size < 2 || values.size > MAX_MEMBERS || OPEN_SET.test(noun)) return undefined;
  const enough = CLOSED_SET.test(noun) ? Math.max(12, 4 * values.size) : Math.max(50, 10 * values.size);
  // A value that came only once suggests others that have not come yet.
  const areRepeatedWords = [...values].every(([value, times]) => times > 1 && WORD.test(String(value)));
  return count >= enough && areRepeatedWords ? [...values.keys()].map(String).sort(compareText) : undefined;
}
