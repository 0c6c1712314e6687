import type { Expression, Literal, SqlType } from "../tables.js";
import { Cursor } from "./cursor.js";
import { keywordOf, type Token } from "./tokens.js";

/** Words that may follow the first in a type's name. Any other is the sign of a missing comma. */
const TYPE_WORDS = [
  ...["VARYING", "PRECISION", "WITH TIME ZONE", "WITHOUT TIME ZONE", "WITH LOCAL TIME ZONE", "BIG INT"],
  ...["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "TO", "SUB_TYPE ?"],
];
const TYPE_PREFIXES = ["NATIONAL", "NATIVE", "VARYING", "LONG", "UNSIGNED"];
const INTERVAL_UNITS = [
  ...["YEAR", "QUARTER", "MONTH", "WEEK", "DAY", "HOUR", "MINUTE", "SECOND", "MICROSECOND", "TO"],
  ...["YEAR_MONTH", "DAY_HOUR", "DAY_MINUTE", "DAY_SECOND", "HOUR_MINUTE", "HOUR_SECOND", "MINUTE_SECOND"],
];
const POSTFIXES = ["IS NOT NULL", "IS NULL", "ISNULL", "NOTNULL", "AT LOCAL", "["];
const WORD_OPERATORS = [
  ...["AT TIME ZONE", "IS NOT DISTINCT FROM", "IS DISTINCT FROM", "IS", "OPERATOR ("],
  ...["AND", "OR", "LIKE", "ILIKE", "IN", "BETWEEN", "DIV", "MOD"],
];

export const USER_DEFINED = "user-defined";

export function plainType(name: string): SqlType {
  return { name, arguments: [], isUnsigned: false, dimensions: 0 };
}

export function readType(cursor: Cursor): SqlType {
  // Supabase's dashboard writes these two where `information_schema` has no name for a type.
  if (cursor.take("USER - DEFINED")) return plainType(USER_DEFINED);
  if (cursor.take("ARRAY")) return { ...plainType(USER_DEFINED), dimensions: 1 };
  const reference = cursor.qualifiedName();
  // Drizzle has written an array's brackets inside the quotes.
  const words = reference.name.split("[]");
  const dimensions = words.splice(1).length;
  const type = { ...plainType(""), reference, dimensions, isUnsigned: /^unsigned$/i.test(words[0]!) };
  const isPrefix = TYPE_PREFIXES.includes(words[0]!.toUpperCase());
  if (isPrefix && cursor.sees("CHARACTER", "CHAR", "VARCHAR", "VARBINARY", "INT", "INTEGER"))
    words.push(cursor.name());
  for (;;) {
    if (cursor.sees("(")) type.arguments = cursor.list().map((item) => item.checked(item.next()));
    else if (cursor.take("ARRAY [", "ARRAY", "[")) type.dimensions++;
    else if (cursor.take("UNSIGNED", "ZEROFILL")) type.isUnsigned = true;
    else if (!cursor.take("SIGNED")) {
      const more = cursor.span(() => cursor.take(...TYPE_WORDS));
      if (more.length === 0) return { ...type, name: words.join(" ").toLowerCase() };
      words.push(...more.map(({ text }) => text));
    }
  }
}

/** An expression without brackets around it, as after DEFAULT: operands, with operators between them. */
export function readExpression(cursor: Cursor): Expression {
  const casts: SqlType[] = [];
  let operands = 0;
  const tokens = cursor.span(() => {
    do {
      passOperand(cursor);
      operands++;
      while (cursor.take("::")) casts.push(readType(cursor));
      while (cursor.take(...POSTFIXES));
    } while (takeSymbols(cursor) || cursor.take(...WORD_OPERATORS));
  });
  const cast = operands === 1 ? casts.at(-1) : undefined;
  return { tokens: simplified(cursor, tokens), cast, source: cursor.source(tokens) };
}

function passOperand(cursor: Cursor): void {
  while (takeSymbols(cursor) || (!cursor.sees("NOT NULL") && cursor.take("NOT")));
  if (cursor.peek()?.kind === "symbol" || cursor.isAtEnd || cursor.sees("NOT NULL")) cursor.fail("a value");
  if (cursor.sees("CASE")) return passCase(cursor);
  if (cursor.take("INTERVAL")) {
    if (cursor.peek(1)?.kind === "string") cursor.take("(");
    passOperand(cursor);
    while (cursor.take(...INTERVAL_UNITS)) cursor.take("(");
    return;
  }
  if (["word", "quoted"].includes(cursor.next().kind)) {
    while (cursor.take(". ?", "(", "VALUE FOR ?"));
    // A literal may follow its type, as in `timestamp with time zone '2030-01-01'`.
    cursor.take("WITH TIME ZONE", "WITHOUT TIME ZONE", "PRECISION", "VARYING");
  }
  while (cursor.peek()?.kind === "string" || cursor.sees("[", ".")) cursor.take(". ?", "?");
}

function passCase(cursor: Cursor): void {
  let depth = 0;
  do {
    if (cursor.isAtEnd) cursor.fail("END");
    const word = keywordOf(cursor.next());
    depth += word === "CASE" ? 1 : word === "END" ? -1 : 0;
  } while (depth > 0);
}

/** PostgreSQL lets any run of these characters be an operator. */
function takeSymbols(cursor: Cursor): boolean {
  const isOperator = (token?: Token): boolean =>
    token?.kind === "symbol" && /^[-+*/%<>=!~@#^&|?]/.test(token.text);
  const found = isOperator(cursor.peek());
  while (isOperator(cursor.peek())) cursor.next();
  return found;
}

/** pg_dump casts and brackets everything: `((status)::text = 'new'::text)` is `status = 'new'`. */
export function simplified({ statement }: Cursor, tokens: Token[]): Token[] {
  const cursor = new Cursor(statement, tokens);
  const kept: Token[] = [];
  while (!cursor.isAtEnd) {
    if (cursor.take("::")) {
      readType(cursor);
      continue;
    }
    const token = cursor.sees("CAST (") ? withoutTarget(cursor) : cursor.next();
    const inner = token.inner.length > 0 ? simplified(cursor, token.inner) : [];
    const before = kept.at(-1);
    const isCall =
      before?.kind === "quoted" ||
      (before?.kind === "word" && !["AND", "OR", "BETWEEN", "NOT"].includes(keywordOf(before)!));
    const plain = token.kind === "(" && inner.length === 1 && !isCall ? inner[0]! : { ...token, inner };
    const isSigned = plain.kind === "number" && keywordOf(before) === "-" && !isOperand(kept.at(-2));
    if (isSigned) kept[kept.length - 1] = { ...plain, text: `-${plain.text}` };
    else kept.push(plain);
  }
  return kept.length === 1 && kept[0]!.kind === "(" ? kept[0]!.inner : kept;
}

/** `CAST(x AS type)` gives `(x)`. */
function withoutTarget(cursor: Cursor): Token {
  cursor.next();
  const group = cursor.next();
  return { ...group, inner: new Cursor(cursor.statement, group.inner).until("AS") };
}

function isOperand(token: Token | undefined): boolean {
  return !!token && token.kind !== "symbol" && !["AND", "BETWEEN"].includes(keywordOf(token) ?? "");
}

/** A number stays text, to keep its digits. */
export function literalOf(tokens: Token[]): Literal | undefined {
  const [token] = tokens;
  if (!token || tokens.length > 1) return undefined;
  if (token.kind === "string" || token.kind === "number") return token.text;
  return { TRUE: true, FALSE: false, NULL: null }[keywordOf(token) ?? ""];
}

/** The items of `IN (…)` or `ARRAY[…]`. MySQL and SQLite take double quotes for a string there. */
export function literalsOf(tokens: Token[]): Literal[] | undefined {
  const items = tokens.filter((token) => keywordOf(token) !== ",");
  const values = items.map((token) => (token.kind === "quoted" ? token.text : literalOf([token])));
  const isList = items.length === Math.ceil(tokens.length / 2);
  return isList && values.every((value) => value !== undefined) ? values : undefined;
}
