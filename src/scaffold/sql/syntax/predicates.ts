import { literalOf, literalsOf, simplified } from "./expressions.js";
import type { Condition, Literal, Predicate } from "../tables.js";
import { Cursor } from "./cursor.js";
import { flattened, keywordOf, type Token } from "./tokens.js";

/** What a CHECK or an index's WHERE says of single columns. A CHECK passes `NULL`, so `a IS NULL OR` adds nothing. */
export function predicateOf(cursor: Cursor, tokens: Token[], isCheck: boolean): Predicate {
  const plain = unqualified(simplified(cursor, tokens));
  const found = conjunction(new Cursor(cursor.statement, plain), isCheck);
  const conditions = found.filter((each) => each !== undefined);
  const isWhole = conditions.length === found.length;
  return { conditions, isWhole, columns: namesIn(plain), source: cursor.source(tokens) };
}

/** The words of an expression that may be columns. A function's name is none. */
export function namesIn(tokens: Token[]): string[] {
  const names = flattened(tokens).filter(
    ({ kind, end }, index, all) =>
      (kind === "word" || kind === "quoted") &&
      !(all[index + 1]?.kind === "(" && all[index + 1]!.start === end),
  );
  return names.map(({ text }) => text);
}

/** Drizzle writes `"orders"."total"` for a column. */
function unqualified(tokens: Token[]): Token[] {
  return tokens
    .filter((token, index) => keywordOf(token) !== "." && keywordOf(tokens[index + 1]) !== ".")
    .map((token) => ({ ...token, inner: unqualified(token.inner) }));
}

function conjunction(cursor: Cursor, isCheck: boolean): (Condition | undefined)[] {
  const alternatives = cursor.split("OR");
  if (alternatives.length > 1) return disjunction(alternatives, isCheck);
  const [only] = alternatives as [Cursor];
  const found: (Condition | undefined)[] = [];
  do {
    const isGroup = only.sees("(") && (!only.peek(1) || keywordOf(only.peek(1)) === "AND");
    const conditions = isGroup
      ? conjunction(new Cursor(only.statement, only.next().inner), isCheck)
      : comparison(only);
    const unread = only.until("AND");
    // The AND of a CASE or of a BETWEEN that was not understood joins no conditions.
    if (unread.some((token) => ["WHEN", "BETWEEN"].includes(keywordOf(token)!))) return [...found, undefined];
    found.push(...(unread.length === 0 && conditions ? conditions : [undefined]));
  } while (only.take("AND"));
  return found;
}

function disjunction(operands: Cursor[], isCheck: boolean): (Condition | undefined)[] {
  const alternatives = operands.map((each) => conjunction(each, isCheck));
  const all = alternatives.flat();
  if (all.some((each) => !each || each.column !== all[0]!.column)) return [undefined];
  const telling = alternatives.filter(
    ([first, second]) => !isCheck || second || first!.operator !== "is null",
  );
  if (telling.length === 1 && !all.some((each) => each!.operator === "is not null")) return telling[0]!;
  const areValues = telling.every(
    ([first, second]) => !second && first!.operator === "in" && !first!.ofLength,
  );
  if (!areValues || telling.length === 0) return [undefined];
  return [{ ...telling[0]![0]!, values: telling.flatMap(([first]) => first!.values) }];
}

function comparison(cursor: Cursor): Condition[] | undefined {
  const isNegated = cursor.take("NOT");
  const call = cursor.sees("LENGTH (", "CHAR_LENGTH (", "CHARACTER_LENGTH (", "JSON_VALID (");
  const [operand, more] = call ? cursor.peek(1)!.inner : [cursor.peek()];
  if (more || (operand?.kind !== "word" && operand?.kind !== "quoted")) return undefined;
  cursor.take(call ?? "?");
  const said = (operator: Condition["operator"], values: Literal[] | undefined): Condition[] | undefined =>
    values && [{ column: operand.text, ofLength: Boolean(call), operator, values }];
  const value = (): Literal[] | undefined => {
    const literal = literalOf(cursor.span(() => cursor.take("?")));
    return literal === undefined ? undefined : [literal];
  };

  if (cursor.isAtEnd || cursor.sees("AND")) {
    if (call) return call === "JSON_VALID (" && !isNegated ? said("is json", []) : undefined;
    return said("in", [!isNegated]);
  }
  if (isNegated || call === "JSON_VALID (") return undefined;
  if (cursor.take("IS NULL")) return said("is null", []);
  if (cursor.take("IS NOT NULL")) return said("is not null", []);
  if (cursor.sees("IN (") && cursor.take("IN")) return said("in", literalsOf(cursor.next().inner));
  if (cursor.sees("= ANY (") && cursor.take("= ANY")) {
    const [array, items] = cursor.next().inner;
    return keywordOf(array) === "ARRAY" && items ? said("in", literalsOf(items.inner)) : undefined;
  }
  if (cursor.sees("BETWEEN ? AND ?") && cursor.take("BETWEEN")) {
    const low = said(">=", value());
    cursor.take("AND");
    const high = said("<=", value());
    return low && high && [...low, ...high];
  }
  if (cursor.take("=", "==", "IS")) return said("in", value());
  if (cursor.take("<>", "!=")) return said("<>", value());
  const operator = cursor.take("<", "<=", ">", ">=") as Condition["operator"] | undefined;
  return operator && said(operator, value());
}
