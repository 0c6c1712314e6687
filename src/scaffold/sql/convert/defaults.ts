import { scalarNameOf, type Default, type Definition, type Json } from "../../plan.js";
import { literalOf, literalsOf } from "../syntax/expressions.js";
import { ODD_VALUES, type Expression, type Literal } from "../tables.js";
import { keywordOf, type Token } from "../syntax/tokens.js";

const NOW =
  /^(CURRENT_(TIMESTAMP|DATE)|LOCALTIME(STAMP)?|NOW|SYSDATE|CURDATE|GETDATE|UTC_TIMESTAMP|(CLOCK|STATEMENT|TRANSACTION)_TIMESTAMP)$/;
const NEW_UUID = /^(UUID|GEN_RANDOM_UUID|UUID_GENERATE_V[14]|UUIDV4)$/;
const EMPTY_JSON = /^JSONB?_(?:BUILD_)?(ARRAY|OBJECT)$/;

/** The function or keyword that an expression consists of, without its schema. */
export function calleeOf({ tokens }: Expression): string | undefined {
  const [callee, ...rest] = keywordOf(tokens[1]) === "." ? tokens.slice(2) : tokens;
  const isAlone = rest.length === 0 || (rest.length === 1 && rest[0]!.kind === "(");
  const isName = callee?.kind === "word" || (callee?.kind === "quoted" && rest.length > 0);
  return isName && isAlone ? callee.text.toUpperCase() : undefined;
}

/** Null where the default is as good as none, and undefined where Mongoose cannot be given it. */
export function defaultOf(expression: Expression, definition: Definition): Default | null | undefined {
  const { tokens } = expression;
  const name = scalarNameOf(definition);
  if ((name === "Date" || name === "Mixed") && isNow(expression)) return { kind: "now" };
  if ((name === "UUID" || name === "String") && NEW_UUID.test(calleeOf(expression) ?? ""))
    return { kind: "uuid" };
  // A literal may follow its type, as in `date '2030-01-01'`.
  const isTyped =
    /^(DATE|TIMESTAMP(TZ)?|JSONB?|TEXT|UUID)$/.test(keywordOf(tokens[0]) ?? "") && tokens.length === 2;
  const literal =
    tokens.length === 1 && tokens[0]!.kind === "quoted"
      ? tokens[0]!.text
      : literalOf(isTyped ? tokens.slice(1) : tokens);
  if (literal === null || (name === "Date" && isZeroDate(expression))) return null;
  const empty =
    name === "Mixed" && tokens.at(-1)?.inner.length === 0 && EMPTY_JSON.exec(calleeOf(expression) ?? "");
  if (empty) return { kind: "constant", value: empty[1] === "ARRAY" ? [] : {} };
  const value =
    definition.type.kind === "array" ? itemsOf(tokens, definition.type.of) : castTo(literal, definition);
  if (Array.isArray(value) && value.length === 0 && name !== "Mixed") return null;
  return value === undefined ? undefined : { kind: "constant", value };
}

/** MySQL's zero date stands for none. */
export function isZeroDate(expression: Expression | undefined): boolean {
  return String(literalOf(expression?.tokens ?? [])).startsWith(ODD_VALUES.zeroDate);
}

function isNow(expression: Expression): boolean {
  const [first, second] = expression.tokens;
  if (keywordOf(expression.tokens.at(-4)) === "AT")
    return isNow({ ...expression, tokens: expression.tokens.slice(0, -4) });
  const callee = calleeOf(expression) ?? "";
  const last = second?.inner ?? [];
  if (callee === "TIMEZONE") return isNow({ ...expression, tokens: last.slice(2) });
  // SQLite's `datetime('now')`, unless a modifier moves it.
  const strings = last.filter(({ kind }) => kind === "string").map(({ text }) => text.toLowerCase());
  const isPlainNow = /^(now( localtime)?|%y\S* ?\S* now( localtime)?)$/.test(strings.join(" "));
  return (
    NOW.test(callee) ||
    (/^(DATE(TIME)?|STRFTIME)$/.test(callee) && isPlainNow) ||
    (!second && first?.text === "now")
  );
}

/** `ARRAY['a']`, PostgreSQL's `'{a,"b c"}'`, or the `'a,b'` of MySQL's SET. */
function itemsOf([first, second, more]: Token[], element: Definition): Json[] | undefined {
  let items = keywordOf(first) === "ARRAY" && second && !more ? literalsOf(second.inner) : undefined;
  const text = first?.kind === "string" && !second ? first.text.replace(/^\{(.*)\}$/s, "$1") : undefined;
  if (text !== undefined && !text.startsWith("{")) {
    items = [...text.matchAll(/"((?:\\.|[^"\\])*)"|[^,]+/gs)].map(
      ([all, quoted]) => quoted?.replace(/\\(.)/gs, "$1") ?? all,
    );
  }
  const values = items?.map((item) => castTo(item, element));
  return values?.every((value) => value !== undefined) ? values : undefined;
}

/** A literal as the value that Mongoose takes for the type, if there is one. */
export function castTo(literal: Literal | undefined, definition: Definition): Json | undefined {
  if (literal === undefined || literal === null) return undefined;
  const text = String(literal);
  const number = typeof literal === "boolean" || /^\s*[-+]?\.?\d/.test(text) ? Number(literal) : NaN;
  switch (scalarNameOf(definition)) {
    case "String":
      return text;
    case "Number":
      return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
    case "Decimal128":
      return Number.isFinite(number) && text.length <= 34 && literal === text ? text.trim() : undefined;
    case "Boolean":
      if (/^(1|t|true|y|yes|on)$/i.test(text)) return true;
      return /^(0|f|false|n|no|off)$/i.test(text) ? false : undefined;
    case "Date":
      return dateOf(text);
    case "UUID":
      return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text) ? text : undefined;
    case "Buffer":
      return text === "" ? text : undefined;
    case "Mixed":
      try {
        return JSON.parse(text) as Json;
      } catch {
        return text;
      }
    default:
      return undefined;
  }
}

/** A time without a zone is taken for UTC, so that the file does not depend on where it was made. */
function dateOf(text: string): string | undefined {
  const [, day, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[ T]([\d:.]+)(Z|[+-][\d:]+)?)?$/.exec(text) ?? [];
  const date = new Date(`${day}T${time}${zone.length === 3 ? `${zone}:00` : zone}`);
  return day && !Number.isNaN(date.getTime()) ? date.toISOString() : undefined;
}
