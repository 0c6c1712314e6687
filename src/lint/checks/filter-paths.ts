import { collectionOf } from "../../aggregation/index.js";
import type { WrittenEntry } from "../../calls/index.js";
import { CODES } from "../../diagnostics/index.js";
import type { Schema, Strictness } from "../../model/index.js";
import { lackOf, report, schemaOf, type Check } from "../findings.js";
import { entriesOf, valuesAt } from "../options.js";
import { innermostOf, joined, topOf, type Place, type Resolution } from "../paths.js";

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

type Absent = Extract<Resolution, { kind: "missing" | "virtual" }>;

export function reportFilterPath(check: Check, site: FilterSite, entry: WrittenEntry, found: Absent): void {
  const shown = joined(site.prefix, entry.key);
  const { schema } = found.kind === "virtual" ? found : found.places[0];
  const aliasOf = found.kind === "virtual" ? found.virtual.aliasOf : undefined;
  if (aliasOf && site.isCast && translatesAliases(check)) return check.accept(entry);
  // Mongoose does not look below a path that it knows.
  const isCast =
    site.isCast && (found.kind === "virtual" || innermostOf(found.places[0]).type.kind !== "scalar");
  const treatment = isCast ? strictQueryOf(check, schema) : "kept";
  if (treatment === "kept" || treatment === "unknown") {
    if (mayBeStored(check, schema, shown)) return check.accept(entry);
  }
  const lack =
    found.kind === "missing"
      ? lackOf(check, shown, found)
      : `"${shown}" is ${aliasOf ? "an alias" : "a virtual"} of ${check.model.name}, and is not stored`;
  const isAskedFor = isCast && check.options.strictness("strictQuery") === "kept";
  report(check, entry.location, {
    code: CODES.unknownFilterPath,
    message: `${lack}: ${effectOf(check, { ...site, isCast }, entry, treatment, schema)}`,
    isNote: isAskedFor || aliasOf !== undefined || looksForOldField(entry),
    written: entry.key,
    meant: found.kind === "missing" ? found.nearest : (aliasOf ?? (entry.key === "id" ? "_id" : undefined)),
  });
}

/** `$exists` finds the documents that still have an old field. `"list.0": { $exists: false }` asks for an empty array. */
export function looksForOldField(entry: WrittenEntry): boolean {
  return valuesAt(entry.value, "$exists").length > 0 && !(entry.key.endsWith(".0") && matchesAbsent(entry));
}

export function translatesAliases(check: Check): boolean {
  return check.options.mayHave("translateAliases") || !!schemaOf(check).constraints?.queries.translateAliases;
}

export function strictQueryOf({ options, major }: Check, schema: Schema): Strictness {
  const given = options.strictness("strictQuery") ?? (major === 6 ? options.strictness("strict") : undefined);
  return given ?? schema.constraints?.queries.unknownKeys ?? "unknown";
}

export function strictOf({ options }: Check, schema: Schema): Strictness {
  return options.strictness("strict") ?? schema.constraints?.unknownKeys ?? "unknown";
}

/** Documents may have a path that the schema lacks: without `strict`, or through another model of their collection. */
export function mayBeStored(check: Check, schema: Schema, path: string): boolean {
  const { schemaModel, model, major, paths } = check;
  const isLoose = (each: Strictness | undefined): boolean => each === "kept" || each === "unknown";
  if (isLoose(strictOf(check, schema)) || isLoose(schema.constraints?.unknownKeys)) return true;
  const collection = collectionOf(model, major);
  return schemaModel.models.some((other) => {
    if (
      other === model ||
      other.base ||
      collection === undefined ||
      collectionOf(other, major) !== collection
    )
      return false;
    const { kind } = paths.resolve([topOf(schemaOf({ schemaModel, model: other }))], path);
    return kind === "found" || kind === "open";
  });
}

function effectOf(
  check: Check,
  site: FilterSite,
  entry: WrittenEntry,
  treatment: Strictness,
  schema: Schema,
): string {
  const { major, method, options } = check;
  const mongoose = `Mongoose ${major}`;
  if (site.isCast && site.isArrayFilter) {
    const isStrict =
      options.strictness("strictQuery") ?? (major > 6 && treatment === "kept" ? undefined : treatment);
    return isStrict === undefined || isStrict === "unknown"
      ? "the update throws, or changes no element"
      : isStrict === "kept"
        ? "no element matches"
        : `${mongoose} throws`;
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
function matchesAbsent({ value }: WrittenEntry): boolean {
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
