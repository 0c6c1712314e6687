const DAY = 86_400_000;

/** The years that ISO 8601 writes with four digits. */
const WRITABLE = { from: Date.parse("0000-01-02"), to: Date.parse("9999-12-30") };

/**
 * A pattern for ISO 8601 text within a date's limits, for which JSON Schema has no keyword. Such text sorts as its
 * time does, so it is compared digit by digit. Text with an offset from UTC is compared by its date alone, with a day's grace.
 */
export function dateLimitsPattern(min: number | undefined, max: number | undefined): string | undefined {
  const outside = (grace: number, length: number): string => {
    const textOf = (time: number): string | undefined =>
      time >= WRITABLE.from && time <= WRITABLE.to
        ? new Date(time).toISOString().slice(0, length)
        : undefined;
    const [first, last] = [
      min === undefined ? "" : textOf(min - grace),
      max === undefined ? "" : textOf(max + grace),
    ];
    return [first && beyond(first, "before"), last && beyond(last, "after")].filter(Boolean).join("|");
  };
  const [exact, rough] = [outside(0, -1), outside(DAY, 10)];
  if (!exact) return undefined;
  return `^(?!(?!.{19,}[+-])(?:${exact})${rough && `|${rough}`})`;
}

/** A pattern for the start of any text that sorts on one side of `limit`. Empty where none does. */
function beyond(limit: string, side: "before" | "after"): string {
  return [...limit].reduceRight((rest, character) => {
    if (!/\d/.test(character)) {
      // A date alone stands for its first moment, and whole seconds for their first millisecond.
      const mayEnd = side === "before" && /[T.]/.test(character);
      const separator = character === "T" ? "." : character.replace(".", "\\.");
      return rest && (mayEnd ? `(?:[Zz]?$|${separator}${rest})` : separator + rest);
    }
    const digit = Number(character);
    const [from, to] = side === "before" ? [0, digit - 1] : [digit + 1, 9];
    const others = from > to ? "" : from === to ? String(from) : `[${from}-${to}]`;
    const same = rest && character + rest;
    return others && same ? `(?:${others}|${same})` : others || same;
  }, "");
}
