import type { Fact, Move, SchemaTyping, Signature } from "./move.js";

/** One of the ways to make a move. */
export interface Choice {
  schema: SchemaTyping;
  /**
   * What the interfaces for plain data become: the lean type, that type cut to their old keys, the Input type or the
   * document. Or they stay as they are.
   */
  data: "lean" | "fitted" | "input" | "document" | "kept";
  /** Whether a ref that an interface typed as a document is populated in its alias. */
  isPopulated: boolean;
  /** Whether the interfaces for documents and models stay too. */
  keepsAll: boolean;
  /** The files whose injections keep their types. */
  keptFiles: string[];
  fillsSignatures: boolean;
  replacedSignatures: Signature[];
  /** The facts that go into the config. */
  facts: Fact[];
}

/** The models that move, those that are held back, and the options that are set for all of them. */
export interface Plan {
  choices: Map<Move, Choice>;
  /** The models to add to the config's `untyped`, unless they move. */
  untyped: Move[];
  options: { nullable?: false; refs?: "union"; populateOverload?: false; sharedOverloads?: false };
  /** For a trial only: every compilation with a model in it has the output, as it would once a moved model imports it. */
  importsOutput?: boolean;
}

/** The plan that leaves the least hand-written code and needs the least config. */
export function firstPlan(moves: Move[]): Plan {
  return { choices: new Map(moves.map((move) => [move, firstChoice(move)])), untyped: [], options: {} };
}

function firstChoice({ facts }: Move): Choice {
  return {
    schema: "annotated",
    data: "lean",
    isPopulated: false,
    keepsAll: false,
    keptFiles: [],
    fillsSignatures: true,
    replacedSignatures: [],
    facts: facts.filter(({ kind }) => kind === "narrower"),
  };
}

export function isKept({ role }: Move["interfaces"][number], { data, keepsAll }: Choice): boolean {
  return keepsAll || (role === "lean" && data === "kept");
}
