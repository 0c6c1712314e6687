import { CODES, Failure, nearestName } from "../diagnostics/index.js";
import { isAugmented } from "../model/index.js";
import { firstPlan } from "./moves/choice.js";
import type { Move } from "./moves/move.js";
import type { Survey } from "./moves/survey.js";
import { openOptions } from "./rewriting/config.js";
import { rewriteSources } from "./rewriting/rewrite.js";
import { isSameJavaScript } from "./rewriting/same-javascript.js";
import { LeaveOut, type LeftOut } from "./trials/leave-out.js";
import type { Trials } from "./trials/trial.js";

/** The moves that have something to edit, for the named models, or for all where none is named. */
export function selectMoves({ moves, model }: Survey, names: string[]): Move[] {
  const known = model.models.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, known);
    const hint = nearest && `Did you mean "${nearest}"?`;
    throw new Failure(CODES.badFlag, `There is no model called "${unknown}".`, { hint });
  }
  const isNamed = ({ models }: Move): boolean =>
    names.length === 0 || models.some(({ name }) => names.includes(name));
  return moves.filter((move) => move.hasEdits && isNamed(move));
}

/** Gives an obstacle to each move that is wrong even if it compiles. */
export async function findObstacles(moves: Move[], survey: Survey, trials: Trials): Promise<void> {
  const open = (): Move[] => moves.filter(({ obstacle }) => !obstacle);
  // A move seldom changes the JavaScript, so all are tested together before any is tested alone.
  for (const move of changesJavaScript(open(), survey) ? open() : [])
    if (changesJavaScript([move], survey)) move.obstacle = "the edits would change its JavaScript";
  const hasStated = open().some(({ models }) => models.some(({ stated }) => stated));
  const stated = hasStated ? await trials.stillStated(firstPlan(open())) : [];
  for (const move of open())
    if (move.models.some(({ name }) => stated.includes(name)))
      move.obstacle = "its type is stated in a way that has to be removed by hand";
}

function changesJavaScript(moves: Move[], survey: Survey): boolean {
  const { program } = survey;
  return [...rewriteSources(firstPlan(moves), survey)].some(
    ([file, text]) => !isSameJavaScript(program.getSourceFile(file)!, text, program.getCompilerOptions()),
  );
}

/** The models whose type the output may change with no edit, and that `untyped` can therefore hold back. */
export function retypable({ moves, settings }: Survey): Move[] {
  if (settings.compat || !settings.importMongoose) return [];
  return moves.filter(({ models }) =>
    models.some((model) => isAugmented(model, settings) && !model.fromClass),
  );
}

/** Checks every file with the output and no edit, and finds the models that have to stay untyped. */
export function leaveOutBreaking(survey: Survey, trials: Trials): Promise<LeftOut> {
  return new LeaveOut(firstPlan([]), retypable(survey), trials, openOptions(survey)).run("all");
}
