import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import type { SchemaModel } from "../model/index.js";
import { draftOutcome, questionFor } from "./inferred/ask.js";
import { infer } from "./inferred/infer.js";
import { inquiriesFor, type Inquiry } from "./inferred/inquiries.js";
import { answeredInlinings, answeredOutcome } from "./inferred/merge.js";
import { inlinedTypes, type Inlinings } from "./inlinings.js";
import { looseTypeWarnings, type Outcome } from "./looseness.js";
import type { References } from "../names/index.js";
import { unlessTooDeep } from "./nesting.js";
import type { SignatureOptions } from "./options.js";
import { withAny } from "./spelling.js";
import { spellingsOf, subjectsOf, withTypes } from "./subjects.js";
import { readSource } from "./written/sources.js";
import { TypeNames } from "./written/type-names.js";

/** Gives each method, static, query helper and virtual its type. The model that is passed in is not changed. */
export function resolveSignatures(
  model: SchemaModel,
  references: References,
  options: SignatureOptions,
): { model: SchemaModel; diagnostics: Diagnostic[] } {
  const { settings } = options;
  let generated: Set<string | undefined> | undefined;
  const names = new TypeNames(references, (name) => {
    generated ??= new Set([...options.draft(model).text.matchAll(EXPORTED)].map((match) => match[1]));
    return generated.has(name);
  });

  const written = subjectsOf(model, settings).map((subject): Outcome => {
    const source = readSource(subject, names);
    return { subject, source, reading: source.reading };
  });
  const { outcomes, inlinings, lacksMongoose } = withInferred(model, written, names, options);
  return {
    model: typed(model, outcomes, inlinings, settings),
    diagnostics: looseTypeWarnings(outcomes, inlinings, lacksMongoose),
  };
}

const EXPORTED = /^export (?:interface|type) ([^\s<={]+)/gm;

/** Asks the checker what syntax left open, if anything. */
function withInferred(
  model: SchemaModel,
  written: Outcome[],
  names: TypeNames,
  options: SignatureOptions,
): { outcomes: Outcome[]; inlinings: Inlinings; lacksMongoose: boolean } {
  const { references, inlinings } = names;
  const inquiries = inquiriesFor(written, names);
  const unanswered = { outcomes: written, inlinings, lacksMongoose: false };
  if (inquiries.length === 0) return unanswered;
  const replaced = (replace: (inquiry: Inquiry) => Outcome): Outcome[] => {
    const replacements = new Map(inquiries.map((inquiry) => [inquiry.outcome, replace(inquiry)]));
    return written.map((outcome) => replacements.get(outcome) ?? outcome);
  };
  const linked = typed(model, replaced(draftOutcome), inlinings, options.settings);
  const question = unlessTooDeep(() => questionFor(inquiries, linked, options, references));
  if (!question) return unanswered;
  const answers = infer(question, references.project);
  return {
    outcomes: replaced((inquiry) => answeredOutcome(inquiry, answers)),
    inlinings: answeredInlinings(inlinings, answers),
    lacksMongoose: question.mongoose === undefined,
  };
}

function typed(
  model: SchemaModel,
  outcomes: readonly Outcome[],
  inlinings: Inlinings,
  { compat }: Settings,
): SchemaModel {
  const types = outcomes.map(({ subject, reading }) => {
    const spellings = spellingsOf(subject, reading);
    return {
      subject,
      isFunction: reading.kind === "function",
      // mongoose-tsgen says `any` for what it cannot work out, and code written against it relies on that.
      spellings: compat ? spellings.map(withAny) : spellings,
    };
  });
  const needed = inlinedTypes(
    types.flatMap(({ spellings }) => spellings),
    inlinings,
  );
  return { ...withTypes(model, types), inlined: new Map([...model.inlined, ...needed]) };
}
