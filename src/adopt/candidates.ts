import { CODES, Failure, nearestName } from "../diagnostics/index.js";
import { firstPlan } from "./moves/choice.js";
import { emptyMove, type Move } from "./moves/move.js";
import type { Survey } from "./moves/survey.js";
import { rewrite } from "./rewriting/rewrite.js";
import { isSameJavaScript } from "./rewriting/same-javascript.js";
import type { Trials } from "./trials/trial.js";

/** The moves of these models, or of all where none is named, that have hand-written types. */
export function pick({ moves, model }: Survey, names: string[]): Move[] {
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

/** Marks the moves that no trial could make right. */
export async function findObstacles(moves: Move[], survey: Survey, trials: Trials): Promise<void> {
  const open = (): Move[] => moves.filter(({ obstacle }) => !obstacle);
  for (const move of open())
    if (changesJavaScript(move, survey)) move.obstacle = "the edits would change its JavaScript";
  const stated = open().length > 0 ? await trials.stillStated(firstPlan(open())) : [];
  for (const move of open())
    if (move.models.some(({ name }) => stated.includes(name)))
      move.obstacle = "its type is stated in a way that has to be removed by hand";
}

function changesJavaScript(move: Move, survey: Survey): boolean {
  const { program, config } = survey;
  return [...rewrite(firstPlan([move]), survey)].some(([file, text]) => {
    const tree = file === config.file ? undefined : program.getSourceFile(file);
    return tree && !isSameJavaScript(tree, text, program.getCompilerOptions());
  });
}

/** The output gives its types to the models that state none, so those are on trial too, with no edits. */
export function bystanders({ moves, settings: { augment } }: Survey, wanted: Move[]): Move[] {
  const isAugmented = (name: string): boolean => (Array.isArray(augment) ? augment.includes(name) : augment);
  return moves
    .filter(
      (move) =>
        !wanted.includes(move) && move.models.every(({ name, stated }) => !stated && isAugmented(name)),
    )
    .map((move) => ({ ...emptyMove(move.models), typeNames: move.typeNames, files: move.files }));
}
