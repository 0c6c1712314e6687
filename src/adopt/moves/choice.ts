import type { Fact, Interface, Move, SchemaTyping, Signature } from "./move.js";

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
  /** Whether a function gets the annotations that it lacks from the interface's member. */
  fillsSignatures: boolean;
  /** The functions whose own annotations are replaced too. */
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
  /** For a trial only: adds the output to every program that has a model, as the import in a moved model would. */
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

export function withChoices(plan: Plan, choices: (readonly [Move, Choice])[]): Plan {
  return { ...plan, choices: new Map([...plan.choices, ...choices]) };
}

/** Whether an interface stays as it is written, and does not become an alias. */
export function isKept({ role }: Interface, { data, keepsAll }: Choice): boolean {
  return keepsAll || (role === "lean" && data === "kept");
}
