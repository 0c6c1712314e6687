import { entryOf, isWholeObject, textOf, type Data } from "../data.js";
import { refined, withPath, type Refinement } from "../reshaping.js";
import { checkPath, type StageContext } from "../context.js";
import { ANY, NEVER, NUMBER, type Shape } from "../shape.js";
import { valueAt } from "../paths.js";
import { isBlind, isNever, isNullish, nonNullish, optionsOf, orMissing, orNull, union } from "../unions.js";
import { asObject } from "./projection.js";

/** A value that is no array counts as an array of itself. */
function unwinding(keepsEmpty: boolean): Refinement {
  const unwound = (option: Shape): Shape => {
    if (isBlind(option)) return ANY;
    if (option.kind === "array")
      return orMissing(isNever(option.of) ? ANY : option.of, keepsEmpty && !option.isFilled);
    return isNullish(option) && !keepsEmpty ? NEVER : option;
  };
  return {
    value: (shape) => union(optionsOf(shape).map(unwound)),
    obstacle: (option) => (isBlind(option) || option.kind === "map" ? ANY : keepsEmpty ? option : NEVER),
  };
}

export function unwind(argument: Data, context: StageContext): Shape {
  const { catalog } = context;
  const given = isWholeObject(argument) ? entryOf(argument, "path") : argument;
  const index = entryOf(argument, "includeArrayIndex");
  const [text, indexPath] = [textOf(given), textOf(index)];
  if (!text?.startsWith("$") || (index && indexPath === undefined)) return ANY;
  const path = text.slice(1).split(".");
  const preserve = entryOf(argument, "preserveNullAndEmptyArrays");
  const keepsEmpty = !!preserve && !(preserve.kind === "literal" && !preserve.value);
  const row = checkPath(text.slice(1), given!.location, context)
    ? refined(context.row, path, unwinding(keepsEmpty), catalog)
    : withPath(context.row, path, ANY, catalog, "replaced");
  if (isNever(row)) return ANY;
  if (indexPath === undefined) return row;
  const values = optionsOf(nonNullish(valueAt(context.row, path, catalog)));
  const position = values.some(isBlind)
    ? ANY
    : orNull(NUMBER, keepsEmpty || values.some(({ kind }) => kind !== "array"));
  return withPath(asObject(row), indexPath.split("."), position, catalog, "replaced");
}
