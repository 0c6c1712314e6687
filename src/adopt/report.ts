import { diffLines } from "diff";
import type { Location } from "../diagnostics/index.js";
import { isKept, type Choice } from "./moves/choice.js";
import type { Fact, Move } from "./moves/move.js";
import type { NewError } from "./trials/trial.js";

/** What became of a model, with its discriminators. */
export interface ModelReport {
  names: string[];
  isMoved: boolean;
  /** False for a model that had no hand-written types. */
  hadTypes: boolean;
  /** Why it was not tried. */
  obstacle?: string;
  /** The hand-written types that are still there although it has moved. */
  kept: string[];
  /** The keys of `overrides` whose types say more than the schema, and those that allow more. */
  narrowed: string[];
  loosened: string[];
  /** The keys that were added to `assumePresent`. */
  assumed: string[];
  /** Its schema is now `new Schema<any>`. */
  isSchemaUntyped: boolean;
  /** What stands in the way, or what a forced move has added. */
  errors: ErrorReport[];
}

export interface ErrorReport {
  code: number;
  message: string;
  location: Location;
}

/** `read` gives a file's text as the user will find it. */
export function reportOn(
  move: Move,
  choice: Choice | undefined,
  errors: NewError[],
  read: (file: string) => string | undefined,
): ModelReport {
  const keys = (...kinds: Fact["kind"][]): string[] =>
    (choice?.facts ?? []).filter(({ kind }) => kinds.includes(kind)).map(({ key }) => key);
  return {
    names: move.models.map(({ name }) => name),
    isMoved: choice !== undefined,
    hadTypes: move.hasEdits,
    obstacle: move.obstacle,
    kept: move.interfaces
      .filter((each) => choice && isKept(each, choice))
      .map(({ declaration }) => declaration.name.text),
    narrowed: keys("narrower"),
    loosened: keys("wider", "nullable"),
    assumed: keys("present"),
    isSchemaUntyped: choice?.schema === "any",
    errors: errors.map((error) => reportError(error, read)),
  };
}

export function reportError(error: NewError, read: (file: string) => string | undefined): ErrorReport {
  return { code: error.code, message: error.message, location: locate(error, read) };
}

/** An error is found in a trial's text, which has other lines than the file that the user opens. */
function locate(
  { file: { fileName, text }, start }: NewError,
  read: (file: string) => string | undefined,
): Location {
  const before = text.slice(0, start).split("\n");
  const column = (before.at(-1) as string).length + 1;
  let [inTrial, line] = [1, 1];
  for (const { added, removed, count } of diffLines(text, read(fileName) ?? text)) {
    if (!added && inTrial + count > before.length)
      return removed
        ? { file: fileName, line, column: 1 }
        : { file: fileName, line: line + before.length - inTrial, column };
    if (!added) inTrial += count;
    if (!removed) line += count;
  }
  return { file: fileName, line, column };
}
