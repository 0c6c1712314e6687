import { choicesOf, type Data, type Entry } from "../../aggregation/index.js";
import { CODES } from "../../diagnostics/index.js";
import { lackOf, meantBy, schemaOf, type Check } from "../findings.js";
import { elementOf, joined, resolvePath, type Absent, type Place } from "../paths.js";
import { isStrict, strictOf } from "../strictness.js";
import { checkScalar, type Consequences } from "./literals.js";

/** Where a value is written. */
interface WriteSite {
  places: Place[];
  /** The path that leads there from the top of the document. */
  prefix: string;
  /** A new document is validated, and an update only on request. */
  isUpdate: boolean;
}

/** Checks a value that is to be stored: a document, a part of one, or a scalar. */
export function checkWritten(check: Check, site: WriteSite, given: Data): void {
  const { places, prefix } = site;
  const areAll = (...kinds: string[]): boolean => places.every(({ type }) => kinds.includes(type.kind));
  for (const data of choicesOf(given)) {
    if (areAll("array")) {
      // Mongoose puts a single value into an array.
      for (const item of data.kind === "array" ? data.items : [data])
        checkWritten(check, { ...site, places: places.map(elementOf) }, item);
    } else if (areAll("scalar")) {
      checkScalar(check, places, prefix, data, consequencesAt(check, site));
    } else if (data.kind === "object" && areAll("nested", "subdocument", "map")) {
      for (const entry of data.entries) checkEntry(check, site, entry);
    }
  }
}

function checkEntry(check: Check, site: WriteSite, entry: Entry): void {
  const found = resolvePath(check.schemaModel, site.places, entry.key);
  if (found.kind === "missing") return reportWrittenPath(check, site.prefix, entry, found);
  check.accept(entry);
  const prefix = joined(site.prefix, entry.key);
  if (found.kind === "found") checkWritten(check, { ...site, places: found.places, prefix }, entry.value);
}

function consequencesAt({ options, isBulk }: Check, { isUpdate }: WriteSite): Consequences {
  if (!isUpdate)
    return { uncastable: "the document fails validation", outsideEnum: "the document fails validation" };
  const isValidated = options.mayHave("runValidators") && !isBulk;
  return {
    uncastable: "Mongoose throws a CastError",
    outsideEnum: isValidated
      ? "the update fails validation"
      : "without runValidators it is stored, and a later save of it fails",
  };
}

export function reportWrittenPath(
  check: Check,
  prefix: string,
  entry: Entry,
  found: Absent,
  operator?: string,
): void {
  // In an update of `bulkWrite`, the model's `strict` holds for its subdocuments too.
  const isModelWide = check.isBulk && operator !== undefined;
  const strict = strictOf(check, isModelWide ? schemaOf(check) : found.holder.schema);
  if (!isStrict(strict)) return check.accept(entry);
  // Code writes `undefined` to leave a key out. An operator here was meant for a wrapper that takes either form.
  if (choicesOf(entry.value).length === 0 || entry.key.startsWith("$")) return;
  const isRemoval = operator === "$unset" || operator === "$rename";
  const effect =
    strict === "refused"
      ? `under strict: "throw", Mongoose ${check.major} throws`
      : `Mongoose ${check.major} drops it, so ${isRemoval ? "an old field stays, unless strict: false is passed" : "nothing is stored there"}`;
  check.report(entry.location, {
    code: CODES.unknownWrittenPath,
    message: `${lackOf(check, joined(prefix, entry.key), found)}: ${effect}`,
    // Options that could not be read may turn `strict` off.
    isNote: isRemoval || check.options.isOpen,
    written: entry.key,
    meant: meantBy(entry.key, found),
  });
}
