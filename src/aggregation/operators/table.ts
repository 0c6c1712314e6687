import { arrayOf, BOOLEAN, DATE, NUMBER, STRING, type Shape } from "../shape.js";
import { orNull } from "../unions.js";
import * as accumulators from "./accumulators.js";
import * as arrays from "./arrays.js";
import type { Rule } from "./call.js";
import * as conditions from "./conditions.js";
import * as objects from "./objects.js";
import * as values from "./values.js";

interface Operator {
  /** A shape where the operands have no bearing on the result. */
  gives: Shape | Rule;
  /** It asks whether a value is there, so a field that is not is no mistake. */
  isGuard?: boolean;
  /** Its operands must be numbers. */
  takesNumbers?: boolean;
}

const { nullable, numeric, withFallbacks } = values;

/** Null and missing operands are treated as MongoDB's manual has it. */
const TABLE: [names: string, gives: Operator["gives"], traits?: Omit<Operator, "gives">][] = [
  ["$and $or $not $eq $ne $gt $gte $lt $lte $in $regexMatch", BOOLEAN],
  ["$allElementsTrue $anyElementTrue $setEquals $setIsSubset", BOOLEAN],
  ["$isArray $isNumber", BOOLEAN, { isGuard: true }],
  ["$type", STRING, { isGuard: true }],
  ["$cond", conditions.cond],
  ["$ifNull", conditions.ifNull],
  ["$switch", conditions.switched],
  ["$let", conditions.bound],
  ["$literal", values.literal],
  ["$meta", values.metadata],

  ["$cmp $size $count $rand $strLenBytes $strLenCP $strcasecmp", NUMBER],
  ["$add", numeric(values.sumOf)],
  ["$subtract", numeric(values.differenceOf)],
  ["$abs $ceil $floor $round $trunc $mod $multiply $pow", numeric(values.numberOf), { takesNumbers: true }],
  ["$bitAnd $bitOr $bitXor $bitNot", numeric(values.numberOf), { takesNumbers: true }],
  ["$divide $sqrt $exp $ln $log $log10", numeric(values.fractionOf), { takesNumbers: true }],
  ["$sin $cos $tan $asin $acos $atan $atan2", numeric(values.fractionOf), { takesNumbers: true }],
  ["$sinh $cosh $tanh $asinh $acosh $atanh", numeric(values.fractionOf), { takesNumbers: true }],
  ["$degreesToRadians $radiansToDegrees", numeric(values.fractionOf), { takesNumbers: true }],

  ["$toLower $toUpper $substr $substrBytes $substrCP", STRING],
  ["$concat $trim $ltrim $rtrim $replaceOne $replaceAll $toString", nullable(STRING)],
  ["$split", nullable(arrayOf(STRING, true))],
  ["$indexOfBytes $indexOfCP $indexOfArray", (call) => values.unlessNull(NUMBER, [call.operand()])],
  ["$regexFind", orNull(values.REGEX_MATCH)],
  ["$regexFindAll", arrayOf(values.REGEX_MATCH)],

  [
    "$year $month $week $dayOfYear $dayOfMonth $dayOfWeek $hour $minute $second $millisecond",
    nullable(NUMBER),
  ],
  ["$isoWeekYear $isoWeek $isoDayOfWeek $dateDiff", nullable(NUMBER)],
  ["$dateAdd $dateSubtract $dateTrunc $dateFromParts $toDate", nullable(DATE)],
  ["$dateToParts", values.dateParts],
  ["$dateToString", withFallbacks("date", () => STRING)],
  ["$dateFromString", withFallbacks("dateString", () => DATE)],

  ["$convert", withFallbacks("input", values.converted)],
  ["$toInt $toDouble $binarySize $bsonSize", nullable(NUMBER)],
  ["$toLong", values.toLong],
  ["$toDecimal", nullable(values.DECIMAL)],
  ["$toBool", nullable(BOOLEAN)],
  ["$toObjectId", nullable(values.OBJECT_ID)],

  ["$arrayElemAt", arrays.elementAt],
  ["$slice $setIntersection $setDifference", arrays.subset],
  ["$reverseArray $sortArray", arrays.reordered],
  ["$concatArrays $setUnion", arrays.joined],
  ["$filter", arrays.filtered],
  ["$map", arrays.mapped],
  ["$reduce", arrays.reduced],
  ["$zip", arrays.zipped],
  ["$range", arrayOf(NUMBER)],

  ["$mergeObjects", objects.merged],
  ["$objectToArray", objects.entries],
  ["$arrayToObject", objects.fromEntries],
  ["$getField", objects.namedField],

  ["$sum", accumulators.sum],
  ["$avg", accumulators.average],
  ["$stdDevPop", accumulators.deviation],
  ["$stdDevSamp", orNull(NUMBER)],
  ["$median", accumulators.quantile],
  ["$percentile", (call) => arrayOf(accumulators.quantile(call))],
  ["$min $max", accumulators.extreme],
  ["$minN $maxN", accumulators.extremeN],
  ["$first $last", accumulators.firstOrLast],
  ["$firstN $lastN", accumulators.firstOrLastN],
  ["$top $bottom", accumulators.ranked],
  ["$topN $bottomN", (call) => arrayOf(accumulators.ranked(call), true)],
  ["$push $addToSet", accumulators.collected],
];

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  TABLE.flatMap(([names, gives, traits]) => names.split(" ").map((name) => [name, { gives, ...traits }])),
);
