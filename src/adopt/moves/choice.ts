import type { Fact, Move, SchemaTyping, Signature } from "./move.js";

/** One of the ways to make a move. */
export interface Choice {
  schema: SchemaTyping;
  /**
   * What the interfaces for plain data become: the lean type, that type cut to their old keys, the Input type or the
   * document. Or they stay as they are.
   */
  data: "lean" | "fitted" | "input" | "document" | "kept";
  /** Whether the aliases have those refs populated that the interfaces typed as documents. */
  isPopulated: boolean;
  /** Whether the interfaces for documents and models stay too. */
  keepsAll: boolean;
  fillsSignatures: boolean;
  replacedSignatures: Signature[];
  /** Those that go into the config. */
  facts: Fact[];
}

/** The models that move, and the options that are set for all of them. */
export interface Plan {
  choices: Map<Move, Choice>;
  options: { nullable?: false; refs?: "union"; populateOverload?: false };
}

/** The one that leaves the least behind. */
export function firstPlan(moves: Move[]): Plan {
  return { choices: new Map(moves.map((move) => [move, firstChoice(move)])), options: {} };
}

function firstChoice({ facts }: Move): Choice {
  return {
    schema: "annotated",
    data: "lean",
    isPopulated: false,
    keepsAll: false,
    fillsSignatures: true,
    replacedSignatures: [],
    facts: facts.filter(({ kind }) => kind === "narrower"),
  };
}

export function isKept({ role }: Move["interfaces"][number], { data, keepsAll }: Choice): boolean {
  return keepsAll || (role === "lean" && data === "kept");
}
