import { diffLines } from "diff";
import type { Location } from "../diagnostics/index.js";
import { assumedPaths } from "./moves/assumed-paths.js";
import { isKept, type Plan } from "./moves/choice.js";
import type { Context } from "./moves/context.js";
import { namesIn, type Fact, type Move } from "./moves/move.js";
import type { NewError } from "./trials/trial.js";

/** What became of a model, with its discriminators. */
export interface ModelReport {
  names: string[];
  isMoved: boolean;
  /** It was added to the config's `untyped`. */
  isUntyped: boolean;
  /** False for a model that had no hand-written types. */
  hadTypes: boolean;
  /** Why it was not tried. */
  obstacle?: string;
  /** The hand-written types that stay, since an alias would add errors. */
  kept: string[];
  /** The files in which it is still injected with its old type. */
  keptInjections: { file: string }[];
  /** The hand-written types for which no alias was tried. */
  irreplaceable: { name: string; file: string; reason: string }[];
  /** The keys of `overrides` whose types say more than the schema, and those that allow more. */
  narrowed: string[];
  loosened: string[];
  /** The keys that were added to `assumePresent`. */
  assumed: string[];
  /** Its schema is now `new Schema<any>`. */
  isSchemaUntyped: boolean;
  /** The errors that the move would add, or that a forced move has added. */
  errors: ErrorReport[];
}

export interface ErrorReport {
  code: number;
  message: string;
  location: Location;
}

/** Gives a file's text as the user will find it. */
type Read = (file: string) => string | undefined;

export function reportOn(
  move: Move,
  plan: Plan,
  errors: NewError[],
  read: Read,
  context: Context,
): ModelReport {
  const choice = plan.choices.get(move);
  const kept = choice ? move.interfaces.filter((each) => isKept(each, choice)) : [];
  const keys = (...kinds: Fact["kind"][]): string[] =>
    choice?.facts.filter(({ kind }) => kinds.includes(kind)).map(({ key }) => key) ?? [];
  return {
    names: namesIn([move]),
    isMoved: choice !== undefined,
    isUntyped: !choice && plan.untyped.includes(move),
    hadTypes: move.hasEdits,
    obstacle: move.obstacle,
    kept: kept.map(({ declaration }) => declaration.name.text),
    keptInjections: choice?.keptFiles.map((file) => ({ file })) ?? [],
    irreplaceable: [...(choice ? move.irreplaceable : [])].map(([declaration, reason]) => ({
      name: declaration.name.text,
      file: declaration.getSourceFile().fileName,
      reason,
    })),
    narrowed: keys("narrower"),
    loosened: keys("wider", "nullable"),
    assumed: choice ? assumedPaths(move, choice, context) : [],
    isSchemaUntyped: choice?.schema === "any",
    errors: reportErrors(errors, read),
  };
}

export function reportErrors(errors: NewError[], read: Read): ErrorReport[] {
  return errors.map((error) => ({ code: error.code, message: error.message, location: locate(error, read) }));
}

/** Maps a position in a trial's text to the line in the file that the user opens. */
function locate({ file: { fileName, text }, start }: NewError, read: Read): Location {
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
