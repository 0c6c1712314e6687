import type { Request } from "../../config/index.js";
import type { StampedFiles } from "../../files/index.js";
import type { Memo } from "../../memo/index.js";
import { childrenOf, type Model, type Schema } from "../../model/index.js";
import { StatedTypeFinder } from "../../signatures/index.js";
import type { Context } from "./context.js";
import { MoveDescriber } from "./describe-move.js";
import { ModelHolders } from "./model-holders.js";
import { emptyMove, type Interface, type Move } from "./move.js";
import { Relatives } from "./relatives.js";

/** All that is known of the project before the first trial. */
export interface Survey extends Context {
  /** Every model is in one of them. */
  moves: Move[];
  request: Request;
  files: StampedFiles;
  /** Shared by all trials, so that each generates again only what it changes. */
  memo: Memo;
  /** Each file's finished text, by its edits. Most files are the same from one trial to the next. */
  rewritten: Map<string, string>;
  config: { file: string; text: string | undefined };
}

/** A move without edits for each group of models, which is all that `init` needs. */
export function groupModels(context: Context): Move[] {
  const { model, names } = context;
  return inGroups(context).map((models) => {
    const move = emptyMove(models);
    const ids = new Set(models.map(({ schema }) => schema));
    for (const id of ids) {
      const schema = model.schemas.get(id) as Schema;
      for (const child of childrenOf(schema)) ids.add(child);
      move.typeNames.push(
        ...Object.values(names.families.get(id) ?? {}),
        ...Object.values(names.bases.get(id) ?? {}),
      );
      move.files.add(schema.location.file);
    }
    return move;
  });
}

/** Fills in each move's edits. */
export function describeMoves(survey: Survey): void {
  const { moves } = survey;
  const finders = {
    statedTypes: new StatedTypeFinder(survey.references),
    relatives: new Relatives(survey),
    holders: new ModelHolders(survey),
  };
  for (const move of moves) new MoveDescriber(move, finders, survey).describe();
  const all = moves.flatMap(({ interfaces }) => interfaces);
  // A type that serves two schemas, such as a common base, cannot be an alias for either.
  const isShared = (one: Interface): boolean =>
    all.some(
      (other) =>
        other.declaration === one.declaration &&
        (other.schema !== one.schema || other.path?.join() !== one.path?.join()),
    );
  for (const move of moves) {
    for (const { declaration } of move.interfaces.filter(isShared))
      move.irreplaceable.set(declaration, "it describes another schema too");
    move.interfaces = move.interfaces.filter((one) => !isShared(one));
  }
}

/** Models move together where they have the same base or the same schema. */
function inGroups({ model: { models, schemas } }: Context): Model[][] {
  const groups = new Map<string, Model[]>();
  for (const model of [...models.filter(({ base }) => !base), ...models.filter(({ base }) => base)]) {
    const first = models.find(({ name }) => name === model.base) ?? model;
    const schema = schemas.get(first.schema);
    const key = schema?.shared ? JSON.stringify(schema.location) : first.name;
    groups.set(key, [...(groups.get(key) ?? []), model]);
  }
  return [...groups.values()];
}
