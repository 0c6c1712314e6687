import { choicesOf, type Data, type ObjectData } from "../../aggregation/index.js";
import { CODES } from "../../diagnostics/index.js";
import type { Model } from "../../model/index.js";
import { mayBeTruthy, valuesAt } from "../data.js";
import { lackOf, meantBy, schemaOf, type Check, type Name } from "../findings.js";
import { Options } from "../options.js";
import { innermostOf, resolvePath, topOf, type Absent, type Resolution } from "../paths.js";
import { checkFilter } from "./filters.js";
import { checkProjection, checkSort, namesIn } from "./projections.js";

/** `populate(path, select, model, match)` asks for the same as an object with these keys. */
const PARAMETERS = ["path", "select", "model", "match"];

/** `isStrict` is false for `Model.populate`, which passes over a path that it does not know. */
export function checkPopulate(check: Check, [first, ...rest]: Data[], isStrict: boolean): void {
  for (const given of choicesOf(first)) {
    if (given.kind === "array") for (const item of given.items) checkPopulate(check, [item], isStrict);
    if (given.kind === "object") checkRequest(check, given, isStrict);
    if (given.kind === "literal") checkRequest(check, requestOf(given, rest), isStrict);
  }
}

function requestOf(path: Data, rest: Data[]): ObjectData {
  const { location } = path;
  const args = [path, ...rest].slice(0, PARAMETERS.length);
  return {
    kind: "object",
    location,
    entries: args.map((value, at) => ({ key: PARAMETERS[at]!, location, value })),
  };
}

function checkRequest(check: Check, request: ObjectData, isStrict: boolean): void {
  const schema = schemaOf(check);
  const options = new Options([...valuesAt(request, "options"), request]);
  const strictness = options.strictness("strictPopulate");
  const throws =
    isStrict &&
    !request.isOpen &&
    (strictness ? strictness === "dropped" : schema.constraints?.queries.strictPopulate);
  const names = valuesAt(request, "path").flatMap(namesIn);
  const targets = names.map((name) => {
    const found = resolvePath(check.schemaModel, [topOf(schema)], name.key);
    if (found.kind === "missing" && throws) reportPath(check, name, found);
    else check.accept(name);
    return targetOf(check, request, found);
  });
  // Several paths share the options, which need suit only one of their models.
  const [model] = targets;
  if (!model || request.isOpen || targets.some((each) => each !== model)) return;
  const inner = { ...check, model, method: "populate", options, isExactModel: false };
  checkTarget(inner, request, strictness !== "kept");
}

function reportPath(check: Check, { key, location }: Name, found: Absent): void {
  // A path may run through a ref that is populated already.
  if (innermostOf(found.holder).type.kind === "scalar") return;
  // With discriminators, Mongoose allows for a path that only some documents have.
  const effect = schemaOf(check).discriminators
    ? "nothing is populated"
    : `once a document is found, Mongoose ${check.major} throws a StrictPopulateError`;
  const message = `${lackOf(check, key, found)}: ${effect}`;
  check.report(location, { code: CODES.badPopulate, message, written: key, meant: meantBy(key, found) });
}

/** The one model whose documents are loaded: that which the request names, or else that of the path's ref. */
function targetOf({ schemaModel }: Check, request: ObjectData, found: Resolution): Model | undefined {
  const given = valuesAt(request, "model").filter(mayBeTruthy);
  const names = given.length > 0 ? given.map((each) => each.kind === "literal" && each.value) : refsOf(found);
  if (new Set(names).size !== 1) return undefined;
  return schemaModel.models.find(({ name, ambiguous }) => name === names[0] && !ambiguous);
}

/** The names of the models that a path refers to, with null for a place that has no known ref. */
function refsOf(found: Resolution): (string | null)[] {
  if (found.kind === "virtual" && found.isExact) return found.virtual.populate?.models ?? [];
  const places = found.kind === "found" ? found.places.map(innermostOf) : [];
  return places.flatMap(({ type }) =>
    type.kind === "scalar" && type.ref?.models.length ? type.ref.models : [null],
  );
}

function checkTarget(check: Check, request: ObjectData, isStrict: boolean): void {
  const site = { places: [topOf(schemaOf(check))], prefix: "", isCast: true };
  for (const each of valuesAt(request, "select")) checkProjection(check, each);
  for (const each of valuesAt(request, "match")) checkFilter(check, site, each);
  for (const each of check.options.values("sort")) checkSort(check, each);
  for (const each of valuesAt(request, "populate")) checkPopulate(check, [each], isStrict);
}
