import { CODES, nearestName } from "../../diagnostics/index.js";
import type { Check, Name } from "../findings.js";

function setOf(names: string): ReadonlySet<string> {
  return new Set(names.split(/\s+/).map((name) => `$${name}`));
}

export const LOGICAL_OPERATORS = setOf("and or nor");
export const TOP_LEVEL_OPERATORS = setOf("and or nor expr text where comment jsonSchema sampleRate");
/** `$ref`, `$id` and `$db` are the keys of a DBRef. */
export const PATH_OPERATORS = setOf(
  `eq ne gt gte lt lte in nin all not exists type size elemMatch regex options mod
  bitsAllClear bitsAllSet bitsAnyClear bitsAnySet geoIntersects geoWithin within near nearSphere minDistance maxDistance
  ref id db`,
);
export const UPDATE_OPERATORS = setOf(
  "set setOnInsert unset inc mul min max rename currentDate bit push addToSet pop pull pullAll",
);

export function reportOperator(
  check: Check,
  { key, location }: Name,
  known: ReadonlySet<string>,
  message: string,
): void {
  check.report(location, {
    code: CODES.unknownOperator,
    message,
    written: key,
    meant: nearestName(key, known),
  });
}
