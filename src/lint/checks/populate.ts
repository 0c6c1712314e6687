import type { Data } from "../../aggregation/index.js";
import { choicesOf } from "../../calls/index.js";
import { CODES } from "../../diagnostics/index.js";
import type { Model } from "../../model/index.js";
import { lackOf, report, schemaOf, type Check, type Name } from "../findings.js";
import { isOpen, Options, valuesAt } from "../options.js";
import { innermostOf, topOf, type Resolution } from "../paths.js";
import { checkFilter } from "./filters.js";
import { checkProjection, checkSort, namesIn } from "./projections.js";

/** What one `populate` asks for, however it is spelt. */
interface Request {
  paths: Data[];
  select: Data[];
  match: Data[];
  model: Data[];
  /** The object that holds these, where there is one. */
  whole?: Data;
}

/** `isStrict` is false for `Model.populate`, which passes over a path that it does not know. */
export function checkPopulate(check: Check, [first, select, model, match]: Data[], isStrict: boolean): void {
  const listed = (data: Data | undefined): Data[] => (data ? [data] : []);
  for (const given of choicesOf(first)) {
    if (given.kind === "array") for (const item of given.items) checkPopulate(check, [item], isStrict);
    if (given.kind === "literal")
      checkRequest(
        check,
        { paths: [given], select: listed(select), match: listed(match), model: listed(model) },
        isStrict,
      );
    if (given.kind !== "object") continue;
    const at = (key: string): Data[] => valuesAt(given, key);
    checkRequest(
      check,
      { paths: at("path"), select: at("select"), match: at("match"), model: at("model"), whole: given },
      isStrict,
    );
  }
}

function checkRequest(check: Check, request: Request, isStrict: boolean): void {
  const schema = schemaOf(check);
  const options = new Options(request.whole && [...valuesAt(request.whole, "options"), request.whole]);
  const strictness = options.strictness("strictPopulate");
  const throws =
    isStrict &&
    !isOpen(request.whole) &&
    (strictness ? strictness === "dropped" : schema.constraints?.queries.strictPopulate);
  const targets = request.paths.flatMap(namesIn).map((name) => {
    const found = check.paths.resolve([topOf(schema)], name.key);
    if (found.kind === "missing" && throws) reportPath(check, name, found);
    else check.accept(name);
    return targetOf(check, request, found);
  });
  // Several paths share the options, which need suit only one of their models.
  const [target] = targets;
  if (target && !isOpen(request.whole) && targets.every((each) => each === target))
    checkTarget(
      { ...check, model: target, method: "populate", options, isExactModel: false },
      request,
      strictness !== "kept",
    );
}

function reportPath(
  check: Check,
  { key, location }: Name,
  found: Extract<Resolution, { kind: "missing" }>,
): void {
  // A path may run through a ref that is populated already.
  if (innermostOf(found.places[0]).type.kind === "scalar") return;
  // With discriminators, Mongoose allows for a path that only some documents have.
  const effect = schemaOf(check).discriminators
    ? "nothing is populated"
    : `once a document is found, Mongoose ${check.major} throws a StrictPopulateError`;
  const message = `${lackOf(check, key, found)}: ${effect}`;
  report(check, location, { code: CODES.badPopulate, message, written: key, meant: found.nearest });
}

function targetOf({ schemaModel }: Check, { model: given }: Request, found: Resolution): Model | undefined {
  const names = given
    .filter((each) => each.kind !== "literal" || each.value)
    .map((each) => each.kind === "literal" && each.value);
  if (names.length === 0 && found.kind === "virtual" && found.isExact)
    names.push(...(found.virtual.populate?.models ?? []));
  else if (names.length === 0 && found.kind === "found")
    names.push(
      ...found.places
        .map(innermostOf)
        .flatMap(({ type }) =>
          type.kind === "scalar" && type.ref?.models.length ? type.ref.models : [null],
        ),
    );
  return new Set(names).size === 1
    ? schemaModel.models.find(({ name, ambiguous }) => name === names[0] && !ambiguous)
    : undefined;
}

function checkTarget(check: Check, { select, match, whole }: Request, isStrict: boolean): void {
  const top = topOf(schemaOf(check));
  for (const each of select) checkProjection(check, top, each);
  for (const each of match) checkFilter(check, { places: [top], prefix: "", isCast: true }, each);
  for (const each of check.options.values("sort")) checkSort(check, top, each);
  for (const each of valuesAt(whole, "populate"))
    checkPopulate({ ...check, options: new Options() }, [each], isStrict);
}
