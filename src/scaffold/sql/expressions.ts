import type { Expression, Literal, SqlType } from "./tables.js";
import { Cursor, keywordOf, type Token } from "./tokens.js";

/** Words that may follow the first in a type's name. Any other is the sign of a missing comma. */
const TYPE_WORDS = [
  ...["VARYING", "PRECISION", "WITH TIME ZONE", "WITHOUT TIME ZONE", "WITH LOCAL TIME ZONE", "BIG INT"],
  ...["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "TO", "SUB_TYPE ?"],
];
const TYPE_PREFIXES = ["NATIONAL", "NATIVE", "VARYING", "LONG", "UNSIGNED"];

export function readType(cursor: Cursor): SqlType {
  const words = [cursor.qualifiedName().at(-1)!];
  const type: SqlType = { name: "", arguments: [], isUnsigned: /^unsigned$/i.test(words[0]!), dimensions: 0 };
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
  const tokens = cursor.span(() => {
    do {
      cursor.take("-", "+");
      if (cursor.peek()?.kind === "symbol" || cursor.isAtEnd) cursor.fail("a value");
      if (["word", "quoted"].includes(cursor.next().kind)) {
        while (cursor.take(". ?"));
        if (cursor.peek()?.kind === "string") cursor.next();
        else cursor.take("(", "[", "VALUE FOR ?");
      }
      while (cursor.take("::")) readType(cursor);
    } while (cursor.take("+", "-", "*", "/", "%", "| |", "AT TIME ZONE"));
  });
  return { tokens: simplified(cursor, tokens), source: cursor.source(tokens) };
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
    const token = cursor.next();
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
