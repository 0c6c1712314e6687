import type { Memo } from "../../memo/index.js";
import type { Model } from "../../model/index.js";
import { References } from "../../names/index.js";
import { Statements } from "../../signatures/index.js";
import type { Context } from "./context.js";
import { MoveDescriber } from "./describe-move.js";
import type { Move } from "./move.js";
import { Relatives } from "./relatives.js";

export interface Survey extends Context {
  /** Every model is in one of them. */
  moves: Move[];
  /** Shared by all the builds. */
  memo: Memo;
  config: { file: string; text: string | undefined };
}

export function findMoves(context: Context): Move[] {
  const references = new References(context.project, context.settings);
  const finders = { references, statements: new Statements(references), relatives: new Relatives(context) };
  const moves = inGroups(context).map((models) => new MoveDescriber(models, finders, context).describe());
  const all = moves.flatMap(({ interfaces }) => interfaces);
  // A type that serves two schemas, such as a common base, cannot be an alias for either.
  for (const move of moves) {
    move.interfaces = move.interfaces.filter((one) =>
      all.every(
        (other) =>
          other.declaration !== one.declaration ||
          (other.schema === one.schema && other.path?.join() === one.path?.join()),
      ),
    );
  }
  return moves;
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
