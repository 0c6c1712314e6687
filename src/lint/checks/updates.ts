import type { Data, Entry } from "../../aggregation/index.js";
import { CODES } from "../../diagnostics/index.js";
import { schemaTypeRow } from "../../model/index.js";
import { entriesOf, itemsOf, valuesAt } from "../data.js";
import { schemaOf, withArticle, type Check } from "../findings.js";
import { elementOf, isOpaque, resolvePath, type Place, type Resolution } from "../paths.js";
import { isStrict, strictOf, translatesAliases } from "../strictness.js";
import { checkWritten, reportWrittenPath } from "./documents.js";
import { checkCondition, checkElements, checkMatch } from "./filters.js";
import { checkScalar } from "./literals.js";
import { LOGICAL_OPERATORS, reportOperator, UPDATE_OPERATORS } from "./operators.js";

const ON_ARRAYS = new Set(["$push", "$addToSet", "$pop", "$pull", "$pullAll"]);
const ON_NUMBERS = new Set(["$inc", "$mul"]);
/** The operators that are not reported for a path that runs through an array without naming an element. */
const MAY_SKIP_ARRAYS = new Set(["$unset", "$rename", "$pop", "$pull", "$pullAll", "$setOnInsert"]);

type Found = Extract<Resolution, { kind: "found" }>;

/** An update that is a pipeline is not cast, and so may store any path. */
export function checkUpdate(check: Check, top: Place, update: Data): void {
  for (const entry of entriesOf(update)) {
    const { key } = entry;
    if (!key.startsWith("$")) checkTarget(check, top, "$set", entry);
    else if (UPDATE_OPERATORS.has(key))
      for (const each of entriesOf(entry.value)) checkTarget(check, top, key, each);
    else reportUnknownOperator(check, entry);
  }
  for (const filter of check.options.values("arrayFilters").flatMap(itemsOf))
    checkArrayFilter(check, top, update, filter);
}

function reportUnknownOperator(check: Check, entry: Entry): void {
  const { major, model } = check;
  const isDropped = (major === 7 || major === 8) && strictOf(check, schemaOf(check)) === "dropped";
  const effect = isDropped ? `Mongoose ${major} drops it, with all that it holds` : "the update fails";
  const message = `"${entry.key}" is not an operator in an update of ${model.name}: ${effect}`;
  reportOperator(check, entry, UPDATE_OPERATORS, message);
}

function checkTarget(check: Check, top: Place, operator: string, entry: Entry): void {
  if (entry.key.startsWith("$")) {
    const message = `"${entry.key}" is inside ${operator}, where a path of ${check.model.name} belongs: it is not applied`;
    return check.report(entry.location, { code: CODES.unknownOperator, message });
  }
  const found = resolvePath(check.schemaModel, [top], entry.key);
  if (found.kind === "missing") return reportWrittenPath(check, "", entry, found, operator);
  check.accept(entry);
  if (found.kind === "virtual") reportVirtual(check, entry, found);
  if (found.kind !== "found") return;
  if (reportMisfit(check, operator, entry, found) || reportImmutable(check, operator, entry, found)) return;

  const { key: prefix, value } = entry;
  const { places } = found;
  const elements = { places: places.map(elementOf), prefix, isUpdate: true };
  if (operator === "$set" || operator === "$setOnInsert") {
    checkWritten(check, { places, prefix, isUpdate: true }, value);
  } else if (operator === "$push" || operator === "$addToSet") {
    const each = valuesAt(value, "$each");
    const added = each.length > 0 ? each.flatMap(itemsOf) : value.kind === "array" ? value.items : [value];
    if (!entriesOf(value).some(({ key }) => key.startsWith("$") && each.length === 0))
      for (const item of added) checkWritten(check, elements, item);
  } else if (operator === "$pull") {
    checkElements(check, { places, prefix, isCast: true }, value);
  } else if (ON_NUMBERS.has(operator) || operator === "$min" || operator === "$max") {
    checkScalar(check, places, prefix, value, { uncastable: "Mongoose throws a CastError" });
  }
}

/** A hook may turn a virtual into paths that are stored, so this is only a note. */
function reportVirtual(
  check: Check,
  { key, location }: Entry,
  { virtual, holder }: Extract<Resolution, { kind: "virtual" }>,
): void {
  if (strictOf(check, holder.schema) !== "dropped" || (virtual.aliasOf && translatesAliases(check))) return;
  const message = `"${key}" is ${virtual.aliasOf ? "an alias" : "a virtual"} of ${check.model.name}: Mongoose ${check.major} drops it from an update`;
  check.report(location, {
    code: CODES.unknownWrittenPath,
    message,
    isNote: true,
    written: key,
    meant: virtual.aliasOf,
  });
}

function reportMisfit(
  check: Check,
  operator: string,
  { key, location }: Entry,
  { places, skippedArray }: Found,
): boolean {
  const { type } = places[0]!;
  const fits = (place: Place): boolean => {
    if (isOpaque(place)) return true;
    if (ON_ARRAYS.has(operator)) return place.type.kind === "array";
    return (
      !ON_NUMBERS.has(operator) ||
      (place.type.kind === "scalar" && !!schemaTypeRow(place.type.name)?.isNumeric)
    );
  };
  const { name } = check.model;
  let message: string;
  if (skippedArray && !MAY_SKIP_ARRAYS.has(operator)) {
    message = `${name}.${skippedArray} is an array, and "${key}" names no element of it: the update fails without an index, $ or $[]`;
  } else if (!places.some(fits)) {
    const kind = type.kind === "scalar" ? type.name : type.kind === "nested" ? "object" : type.kind;
    message = `${name}.${key} is ${withArticle(kind)}, and ${operator} needs ${ON_ARRAYS.has(operator) ? "an array" : "a number"}: the update fails`;
  } else return false;
  check.report(location, { code: CODES.misappliedOperator, message });
  return true;
}

function reportImmutable(
  check: Check,
  operator: string,
  { key, location, isShared }: Entry,
  { places }: Found,
): boolean {
  const { options, model, major } = check;
  const strict = strictOf(check, schemaOf(check));
  // With upsert, Mongoose moves the path to `$setOnInsert`.
  const isAllowed =
    operator === "$setOnInsert" || options.mayHave("upsert") || options.mayHave("overwriteImmutable");
  if (isAllowed || !isStrict(strict) || !places.every(({ constraints }) => constraints?.isImmutable))
    return false;
  const effect =
    strict === "refused"
      ? `under strict: "throw", Mongoose ${major} throws`
      : `Mongoose ${major} drops it from the update`;
  check.report(location, {
    code: CODES.immutablePath,
    message: `${model.name}.${key} is immutable: ${effect}`,
    isNote: options.isOpen || isShared,
  });
  return true;
}

/** The keys of an array filter start with the name that a path of the update has in `$[name]`. */
function checkArrayFilter(check: Check, top: Place, update: Data, filter: Data): void {
  const updated = entriesOf(update).flatMap((entry) =>
    entry.key.startsWith("$") ? entriesOf(entry.value) : [entry],
  );
  for (const entry of entriesOf(filter)) {
    if (LOGICAL_OPERATORS.has(entry.key))
      for (const item of itemsOf(entry.value)) checkArrayFilter(check, top, update, item);
    const [name = "", ...rest] = entry.key.split(".");
    const marker = `.$[${name}]`;
    const path = updated.find(({ key }) => key.includes(marker))?.key.split(marker)[0];
    const array = path === undefined ? undefined : resolvePath(check.schemaModel, [top], path);
    if (array?.kind !== "found" || !array.places.every(({ type }) => type.kind === "array")) continue;
    const places = array.places.map(elementOf);
    const site = { places, prefix: path + marker, isCast: true, isArrayFilter: true };
    if (rest.length > 0) checkCondition(check, site, { ...entry, key: rest.join(".") });
    else checkMatch(check, site, entry.value);
  }
}
