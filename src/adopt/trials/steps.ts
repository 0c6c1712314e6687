import type { Choice } from "../moves/choice.js";
import type { Fact, Move } from "../moves/move.js";
import type { NewError } from "./trial.js";

/** Something to try for a model that has errors. */
export interface Step {
  /** The choice to try. Undefined where the step cannot mend these errors. `facts` are those that it may use. */
  next(choice: Choice, move: Move, errors: NewError[], facts: Fact[]): Choice | undefined;
  /**
   * What it takes for the step to be kept. The compiler gives only the first reason for each error, so for a step
   * that may remove one reason of several, it is enough that the reasons have changed.
   */
  needs: "other errors" | "fewer errors" | "no errors";
}

/** Whether a step is worth a trial, given a model's errors. */
type Condition = (move: Move, errors: NewError[]) => boolean;

const ANYTHING = /./;

/** What an error's message has in it when a fact of this kind would mend it. */
const SYMPTOMS = {
  present: /undefined|null|optional/,
  nullable: /null/,
  wider: ANYTHING,
  narrower: ANYTHING,
};

function says(errors: NewError[], symptom: RegExp): boolean {
  return errors.some(({ message }) => symptom.test(message));
}

/** A step that makes a fixed change to the choice. */
function setting(change: Partial<Choice>, needs: Step["needs"], applies: Condition): Step {
  return {
    next: (choice, move, errors) => (applies(move, errors) ? { ...choice, ...change } : undefined),
    needs,
  };
}

/** A step that puts more facts into the config. */
function addingFacts(needs: Step["needs"], isWanted: (fact: Fact, errors: NewError[]) => boolean): Step {
  return {
    next(choice, _, errors, facts) {
      const fresh = facts.filter((fact) => !choice.facts.includes(fact) && isWanted(fact, errors));
      return fresh.length > 0 ? { ...choice, facts: [...choice.facts, ...fresh] } : undefined;
    },
    needs,
  };
}

const mentionedFacts = addingFacts("other errors", ({ key, kind }, errors) => {
  const name = key.slice(key.lastIndexOf(".") + 1);
  const mentioning = errors.filter(({ words }) => words.has(name));
  return says(mentioning, name === "id" && kind === "wider" ? /'string'/ : SYMPTOMS[kind]);
});

const allPresent = addingFacts(
  "fewer errors",
  ({ kind }, errors) => kind === "present" && says(errors, SYMPTOMS.present),
);

const mentionedSignatures: Step = {
  next(choice, { signatures }, errors) {
    const differing = signatures.filter(({ filled, replaced }) => replaced.length > filled.length);
    const mentioned = differing.filter(({ name }) => errors.some(({ words }) => words.has(name)));
    return mentioned.length > 0 ? { ...choice, replacedSignatures: mentioned } : undefined;
  },
  needs: "fewer errors",
};

function dataAs(data: Choice["data"], symptom: RegExp, needs: Step["needs"]): Step {
  const hasData = ({ interfaces }: Move): boolean => interfaces.some(({ role }) => role === "lean");
  return setting({ data }, needs, (move, errors) => hasData(move) && says(errors, symptom));
}

/** A step that is tried only for errors in the model's own files. */
function nearby(change: Partial<Choice>, applies: (move: Move) => boolean): Step {
  const isNear: Condition = ({ files }, errors) => errors.some(({ file }) => files.has(file.fileName));
  return setting(change, "fewer errors", (move, errors) => applies(move) && isNear(move, errors));
}

/**
 * In order of preference: the later steps lose more type safety, or leave more hand-written code. `mentionedFacts`
 * recurs because mending one property brings the next into an error's message.
 */
export const STEPS: Step[] = [
  mentionedFacts,
  dataAs("fitted", ANYTHING, "other errors"),
  mentionedFacts,
  mentionedFacts,
  allPresent,
  mentionedFacts,
  mentionedSignatures,
  nearby({ fillsSignatures: false }, ({ signatures }) => signatures.some(({ filled }) => filled.length > 0)),
  setting(
    { isPopulated: true },
    "fewer errors",
    ({ refs }, errors) => refs.has("document") && says(errors, /ObjectId/),
  ),
  nearby(
    { schema: "inferred" },
    ({ schemaEdits }) => schemaEdits.annotated.length > schemaEdits.inferred.length,
  ),
  nearby({ schema: "any" }, ({ schemaEdits }) => schemaEdits.any.length > 0),
  dataAs("input", /is missing|'string' is not assignable/, "fewer errors"),
  dataAs("document", /does not exist on|is missing/, "fewer errors"),
];

/** The injections in the files that have errors keep their types, so that the other services can still move. */
const someInjections: Step = {
  next(choice, { injectionEdits }, errors) {
    const files = [...new Set(injectionEdits.map(({ file }) => file))];
    const keptFiles = files.filter((file) => errors.some(({ sources }) => sources.has(file)));
    const isPartial = keptFiles.length > 0 && keptFiles.length < files.length;
    return isPartial ? { ...choice, keepsAll: true, keptFiles } : undefined;
  },
  needs: "no errors",
};

/** The model moves, but hand-written types stay. */
export const LAST_RESORTS: Step[] = [
  dataAs("kept", ANYTHING, "no errors"),
  setting(
    { keepsAll: true },
    "no errors",
    ({ interfaces, usageEdits }) => interfaces.some(({ role }) => role !== "lean") || usageEdits.length > 0,
  ),
  someInjections,
];

/** Undefined where the choice has nothing of the kind to undo. */
export type Undoing = (choice: Choice) => Choice | undefined;

/** The steps that are worth a trial to undo: hand-written types that stayed, and overrides that loosen a type. */
export const UNDOINGS: Undoing[] = [
  (choice) =>
    choice.keepsAll || choice.data === "kept"
      ? { ...choice, keepsAll: false, data: choice.data === "kept" ? "fitted" : choice.data }
      : undefined,
  (choice) =>
    choice.facts.some(({ kind }) => kind === "wider")
      ? { ...choice, facts: choice.facts.filter(({ kind }) => kind !== "wider") }
      : undefined,
];

export function isProgress({ needs }: Step, before: NewError[], after: NewError[]): boolean {
  const reasons = (errors: NewError[]): string => errors.map(({ message }) => lastReason(message)).join("\n");
  if (needs === "no errors") return after.length === 0;
  if (after.length !== before.length) return after.length < before.length;
  return needs === "other errors" && reasons(after) !== reasons(before);
}

/** The last line of an error's message, less the names of object types, which change with every alias. */
function lastReason(message: string): string {
  return message
    .slice(message.lastIndexOf("\n") + 1)
    .replace(/'[^']*[A-Z{][^']*'(?! is missing)/g, "")
    .trim();
}

/** Whether the code uses a member that the schema lacks, which no step can mend. */
export function isBeyondSteps({ message, moves }: NewError): boolean {
  const [, type = ""] =
    /^Property '.+?' does not exist on type '(\w+(?:Document|Model))'/.exec(message) ?? [];
  return moves.some(({ typeNames }) => typeNames.includes(type));
}
