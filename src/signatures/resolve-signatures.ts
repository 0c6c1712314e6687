import type { Diagnostic } from "../diagnostics/index.js";
import type { SchemaModel } from "../mongoose/index.js";
import type { Project } from "../project/index.js";
import { checkDrift } from "./drift/drift.js";
import { checkInclusion } from "./inclusion.js";
import { draftOutcome, questionFor } from "./inferred/ask.js";
import { inquiriesFor, type Inquiry } from "./inferred/inquiries.js";
import { answeredInlinings, answeredOutcome } from "./inferred/merge.js";
import { inlinedTypes, type Inlinings } from "./inlinings.js";
import { looseTypeWarnings, type Outcome } from "./looseness.js";
import { SignatureMemory } from "./memory.js";
import { References } from "./names/references.js";
import type { SignatureOptions } from "./options.js";
import { spellingsOf, subjectsOf, withReadings } from "./subjects.js";
import { readSource } from "./written/sources.js";
import { TypeNames } from "./written/type-names.js";

/** Gives each method, static, query helper and virtual its type. The model that is passed in is not changed. */
export function resolveSignatures(
  model: SchemaModel,
  project: Project,
  options: SignatureOptions,
): { model: SchemaModel; diagnostics: Diagnostic[] } {
  const { settings } = options;
  const references = new References(project, settings);
  let generated: Set<string | undefined> | undefined;
  const names = new TypeNames(references, (name) => {
    generated ??= new Set([...options.draft(model).text.matchAll(EXPORTED)].map((match) => match[1]));
    return generated.has(name);
  });

  const written = subjectsOf(model, settings).map((subject): Outcome => {
    const source = readSource(subject, names);
    return { subject, source, reading: source.reading };
  });
  const { outcomes, inlinings } = withInferred(model, written, names, options);
  return {
    model: typed(model, outcomes, inlinings),
    diagnostics: [
      ...looseTypeWarnings(outcomes, inlinings),
      ...checkDrift(model, references),
      ...checkInclusion(model, project, settings),
    ],
  };
}

const EXPORTED = /^export (?:interface|type) ([^\s<={]+)/gm;

/** Asks the checker what syntax left open, if anything. */
function withInferred(
  model: SchemaModel,
  written: Outcome[],
  names: TypeNames,
  { draft, memory = new SignatureMemory() }: SignatureOptions,
): { outcomes: Outcome[]; inlinings: Inlinings } {
  const { references, inlinings } = names;
  const inquiries = inquiriesFor(written, names);
  if (inquiries.length === 0) return { outcomes: written, inlinings };
  const replaced = (replace: (inquiry: Inquiry) => Outcome): Outcome[] => {
    const replacements = new Map(inquiries.map((inquiry) => [inquiry.outcome, replace(inquiry)]));
    return written.map((outcome) => replacements.get(outcome) ?? outcome);
  };
  const question = questionFor(inquiries, draft(typed(model, replaced(draftOutcome), inlinings)), references);
  const answers = memory.answers(question, references.project.files);
  return {
    outcomes: replaced((inquiry) => answeredOutcome(inquiry, answers)),
    inlinings: answeredInlinings(inlinings, answers),
  };
}

function typed(model: SchemaModel, outcomes: readonly Outcome[], inlinings: Inlinings): SchemaModel {
  const spellings = outcomes.flatMap(({ subject, reading }) => spellingsOf(subject, reading));
  return {
    ...withReadings(model, new Map(outcomes.map(({ subject, reading }) => [subject, reading]))),
    inlined: new Map([...model.inlined, ...inlinedTypes(spellings, inlinings)]),
  };
}
