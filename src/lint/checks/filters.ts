import { choicesOf, type Data, type Entry } from "../../aggregation/index.js";
import { CODES } from "../../diagnostics/index.js";
import { entriesOf, itemsOf } from "../data.js";
import { withArticle, type Check } from "../findings.js";
import { elementOf, innermostOf, isOpaque, joined, resolvePath, type Place } from "../paths.js";
import { reportFilterPath, type FilterSite } from "./filter-paths.js";
import { checkScalar } from "./literals.js";
import { LOGICAL_OPERATORS, PATH_OPERATORS, reportOperator, TOP_LEVEL_OPERATORS } from "./operators.js";

const EQUALITIES = new Set(["$eq", "$ne"]);
const COMPARISONS = new Set(["$gt", "$gte", "$lt", "$lte"]);
const LISTS = new Set(["$in", "$nin", "$all"]);

export function checkFilter(check: Check, site: FilterSite, filter: Data): void {
  for (const entry of entriesOf(filter)) {
    const { key, value } = entry;
    if (LOGICAL_OPERATORS.has(key)) {
      for (const item of itemsOf(value)) checkFilter(check, { ...site, isAlone: false }, item);
    } else if (!key.startsWith("$")) {
      checkCondition(check, site, entry);
    } else if (site.prefix === "" && !TOP_LEVEL_OPERATORS.has(key)) {
      const message = `"${key}" is not an operator at the top of a filter on ${check.model.name}: the query fails`;
      reportOperator(check, entry, TOP_LEVEL_OPERATORS, message);
    }
  }
}

export function checkCondition(check: Check, site: FilterSite, entry: Entry): void {
  const found = resolvePath(check.schemaModel, site.places, entry.key);
  if (found.kind === "missing" || found.kind === "virtual")
    return reportFilterPath(check, site, entry, found);
  check.accept(entry);
  const places = found.kind === "found" ? found.places : [];
  checkMatch(check, { ...site, places, prefix: joined(site.prefix, entry.key), isAlone: false }, entry.value);
}

/** What a path is matched against: operators, or a value. */
export function checkMatch(check: Check, site: FilterSite, given: Data): void {
  for (const data of choicesOf(given)) {
    const operators = entriesOf(data).filter(({ key }) => key.startsWith("$"));
    for (const operator of operators) checkOperator(check, site, operator);
    if (operators.length === 0) checkOperand(check, site, data, "$eq");
  }
}

function checkOperator(check: Check, site: FilterSite, operator: Entry): void {
  const { key, value, location } = operator;
  const subject = `${check.model.name}.${site.prefix}`;
  if (!PATH_OPERATORS.has(key)) {
    // Mongoose passes these on for an array, whose elements they are then about.
    if (LOGICAL_OPERATORS.has(key) && !site.places.every(({ type }) => type.kind === "scalar")) return;
    const message = `"${key}" is not an operator that ${subject} can take: the query fails`;
    return reportOperator(check, operator, PATH_OPERATORS, message);
  }
  const type = site.places[0]?.type;
  if (type?.kind === "scalar" && site.places.every((place) => isMisfit(key, place))) {
    const effect = site.isCast && key !== "$elemMatch" ? "Mongoose throws" : "it matches nothing";
    const message = `${subject} is ${withArticle(type.name)}, which ${key} does not apply to: ${effect}`;
    return check.report(location, { code: CODES.misappliedOperator, message });
  }
  if (key === "$not") checkMatch(check, site, value);
  else if (key === "$elemMatch") checkElements(check, site, value);
  else if (LISTS.has(key))
    for (const item of itemsOf(value)) checkMatch(check, { ...site, operator: key }, item);
  else if (EQUALITIES.has(key) || COMPARISONS.has(key))
    for (const each of choicesOf(value)) checkOperand(check, site, each, key);
}

function isMisfit(operator: string, place: Place): boolean {
  if (place.type.kind !== "scalar" || isOpaque(place)) return false;
  if (operator === "$regex") return place.type.name !== "String";
  return operator === "$size" || operator === "$elemMatch";
}

/** A condition on each element of an array, as `$elemMatch` and `$pull` take. */
export function checkElements(check: Check, site: FilterSite, condition: Data): void {
  const places = site.places.map(elementOf);
  if (places.length === 0 || places.some(isOpaque)) return;
  const isDocument = places.some((place) => innermostOf(place).type.kind !== "scalar");
  if (isDocument) checkFilter(check, { ...site, places }, condition);
  else if (!entriesOf(condition).some(({ key }) => LOGICAL_OPERATORS.has(key)))
    checkMatch(check, { ...site, places }, condition);
}

function checkOperand(check: Check, site: FilterSite, data: Data, given: string): void {
  // Mongoose takes an array for `$in`.
  if (data.kind === "array")
    return data.items.flatMap(choicesOf).forEach((item) => checkOperand(check, site, item, given));
  const operator = site.operator ?? given;
  const places = site.places.map(innermostOf);
  const holdsFields = ({ type }: Place): boolean => type.kind === "nested" || type.kind === "subdocument";
  if (data.kind === "object" && places.length > 0 && places.every(holdsFields))
    return data.entries.forEach((entry) => checkCondition(check, { ...site, places, isCast: false }, entry));
  // Code often guards against an empty string that the enum would not allow today.
  const isListed = !COMPARISONS.has(operator) && !(data.kind === "literal" && data.value === "");
  const isNegated = operator === "$ne" || operator === "$nin";
  checkScalar(check, places, site.prefix, data, {
    uncastable: site.isCast ? "Mongoose throws a CastError" : undefined,
    outsideEnum: isListed
      ? `the condition ${isNegated ? "rules out" : "matches"} no valid document`
      : undefined,
  });
}
