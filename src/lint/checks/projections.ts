import { choicesOf, type Data } from "../../aggregation/index.js";
import { CODES } from "../../diagnostics/index.js";
import { entriesOf } from "../data.js";
import { lackOf, meantBy, schemaOf, type Check, type Name } from "../findings.js";
import { resolvePath, topOf } from "../paths.js";
import { mayBeStored } from "../strictness.js";

/** A name, with the sign that it has in a string or the value that it has in an object. */
interface Listed extends Name {
  isNegative: boolean;
}

/** The names of `"a -b"`, `["a", "-b"]` and `{ a: 1, b: 0 }`. A key whose value is an expression is a new field. */
export function namesIn(given: Data | undefined): Listed[] {
  return choicesOf(given).flatMap((data): Listed[] => {
    const { location } = data;
    const isSometimes = data !== given;
    if (data.kind === "array")
      return data.items.flatMap((item) => namesIn(item.kind === "array" ? item.items[0] : item));
    if (data.kind === "literal" && typeof data.value === "string") {
      const words = data.value.split(/\s+/).filter(Boolean);
      return words.map((word) => ({
        key: word.replace(/^[-+]/, ""),
        location,
        isSometimes,
        isNegative: word.startsWith("-"),
      }));
    }
    return entriesOf(data).map((entry) => ({
      ...entry,
      key: entry.key.replace(/^\+/, ""),
      isNegative: entry.value.kind === "literal" && !entry.value.value,
    }));
  });
}

function isComputed(value: Data): boolean {
  if (value.kind === "literal") return typeof value.value === "string";
  return (
    value.kind !== "object" ||
    !value.entries.every(({ key }) => key === "$slice" || key === "$elemMatch") ||
    value.entries.some(slicesOther)
  );
}

/** `{ $slice: ["$other", 2] }` makes a new field. */
function slicesOther({ value }: { value: Data }): boolean {
  return (
    value.kind === "array" &&
    value.items.some((item) => item.kind !== "literal" || typeof item.value === "string")
  );
}

export function checkProjection(check: Check, projection: Data): void {
  const computed = entriesOf(projection).filter(({ value }) => choicesOf(value).some(isComputed));
  for (const name of namesIn(projection)) {
    // Code that is shared between models leaves out the version key whether or not there is one.
    if (computed.some(({ key }) => key === name.key) || (name.isNegative && name.key === "__v")) continue;
    const effect = name.isNegative ? "leaving it out hides nothing" : "selecting it loads nothing";
    checkRead(check, name, effect, true);
  }
}

export function checkSort(check: Check, order: Data): void {
  const scores = entriesOf(order).filter(({ value }) => value.kind === "object");
  for (const name of namesIn(order)) {
    if (!scores.some(({ key }) => key === name.key))
      checkRead(check, name, "sorting by it does nothing", false);
  }
}

export function checkDistinct(check: Check, path: Data): void {
  if (path.kind === "literal")
    for (const name of namesIn(path)) checkRead(check, name, "distinct gives an empty list", false);
}

/** To select a virtual is common and harmless, but nothing can be sorted by one. */
function checkRead(check: Check, name: Name, effect: string, takesVirtuals: boolean): void {
  const { key, location } = name;
  if (key.startsWith("$") || key === "") return check.accept(name);
  const found = resolvePath(check.schemaModel, [topOf(schemaOf(check))], key);
  if (found.kind === "found" || found.kind === "open") return check.accept(name);
  const isHarmless = found.kind === "virtual" && (takesVirtuals || found.virtual.aliasOf);
  if (isHarmless || mayBeStored(check, found.holder.schema, key)) return check.accept(name);
  const message = `${lackOf(check, key, found)}: ${effect}`;
  check.report(location, { code: CODES.unknownReadPath, message, written: key, meant: meantBy(key, found) });
}
