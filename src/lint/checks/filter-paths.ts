import type { Entry } from "../../aggregation/index.js";
import { CODES } from "../../diagnostics/index.js";
import type { Schema, Strictness } from "../../model/index.js";
import { entriesOf, valuesAt } from "../data.js";
import { lackOf, meantBy, type Check } from "../findings.js";
import { innermostOf, joined, type Absent, type Place } from "../paths.js";
import { isStrict, mayBeStored, strictOf, strictQueryOf, translatesAliases } from "../strictness.js";

/** Where a filter stands. */
export interface FilterSite {
  /** What its keys are paths of. Empty where that is not known. */
  places: Place[];
  /** The path that leads there from the top of the document. */
  prefix: string;
  /** False where Mongoose sends it as it is, as in a pipeline. */
  isCast: boolean;
  /** It is the operation's only condition. */
  isAlone?: boolean;
  /** The operator whose list it is in. */
  operator?: string;
  isArrayFilter?: boolean;
}

export function reportFilterPath(check: Check, site: FilterSite, entry: Entry, found: Absent): void {
  const shown = joined(site.prefix, entry.key);
  const { schema } = found.holder;
  const aliasOf = found.kind === "virtual" ? found.virtual.aliasOf : undefined;
  if (aliasOf && site.isCast && translatesAliases(check)) return check.accept(entry);
  // Mongoose does not look below a path that it knows.
  const isCast = site.isCast && innermostOf(found.holder).type.kind !== "scalar";
  const treatment = isCast ? strictQueryOf(check, schema) : "kept";
  if (!isStrict(treatment) && mayBeStored(check, schema, shown)) return check.accept(entry);
  const effect = effectOf(check, { ...site, isCast }, entry, treatment, schema);
  const isAskedFor = isCast && check.options.strictness("strictQuery") === "kept";
  check.report(entry.location, {
    code: CODES.unknownFilterPath,
    message: `${lackOf(check, shown, found)}: ${effect}`,
    isNote: isAskedFor || aliasOf !== undefined || looksForOldField(entry),
    written: entry.key,
    meant: meantBy(entry.key, found),
  });
}

/** `$exists` finds the documents that still have an old field. `"list.0": { $exists: false }` asks for an empty array. */
export function looksForOldField(entry: Entry): boolean {
  return valuesAt(entry.value, "$exists").length > 0 && !(entry.key.endsWith(".0") && matchesAbsent(entry));
}

function effectOf(
  check: Check,
  site: FilterSite,
  entry: Entry,
  treatment: Strictness,
  schema: Schema,
): string {
  const { major, method, options } = check;
  const mongoose = `Mongoose ${major}`;
  if (site.isCast && site.isArrayFilter) {
    const given = options.strictness("strictQuery");
    if (isStrict(given ?? treatment)) return `${mongoose} throws`;
    const isKept = given ? given === "kept" : treatment === "kept" && major <= 6;
    return isKept ? "no element matches" : "the update throws, or changes no element";
  }
  if (site.isCast && options.mayHave("upsert") && strictOf(check, schema) !== "kept")
    return `with upsert, ${mongoose} throws a StrictModeError`;
  switch (treatment) {
    case "refused":
      return `under strictQuery: "throw", ${mongoose} throws a StrictModeError`;
    case "dropped": {
      const why = major === 6 ? "" : "under strictQuery, ";
      return `${why}${mongoose} drops the condition${site.isAlone ? `, so ${method} matches every document` : ""}`;
    }
    case "kept":
      return `${mongoose} sends the condition, which ${matchesAbsent(entry) ? "every" : "no"} document meets`;
    case "unknown":
      return `${mongoose} drops the condition or sends it, as strictQuery decides`;
  }
}

/** Whether a condition holds for a document that lacks the path. */
function matchesAbsent({ value }: Entry): boolean {
  if (value.kind === "literal") return value.value === null;
  const operators = entriesOf(value);
  return (
    operators.length > 0 &&
    operators.every(({ key, value: operand }) => {
      const isNull = operand.kind === "literal" && operand.value === null;
      if (key === "$exists") return operand.kind === "literal" && !operand.value;
      return key === "$eq" ? isNull : ["$ne", "$nin", "$not"].includes(key) && !isNull;
    })
  );
}
