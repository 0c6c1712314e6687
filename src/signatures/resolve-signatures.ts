import type { Diagnostic } from "../diagnostics/index.js";
import type { SchemaModel } from "../mongoose/index.js";
import type { Project } from "../project/index.js";
import { checkInclusion } from "./inclusion.js";
import { inlinedTypes, type Inlinings } from "./inlinings.js";
import { looseTypeWarnings, type Outcome } from "./looseness.js";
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

  const outcomes = subjectsOf(model, settings).map((subject): Outcome => {
    const source = readSource(subject, names);
    return { subject, source, reading: source.reading };
  });
  const { inlinings } = names;
  return {
    model: typed(model, outcomes, inlinings),
    diagnostics: [...looseTypeWarnings(outcomes, inlinings), ...checkInclusion(model, project, settings)],
  };
}

const EXPORTED = /^export (?:interface|type) ([^\s<={]+)/gm;

function typed(model: SchemaModel, outcomes: readonly Outcome[], inlinings: Inlinings): SchemaModel {
  const spellings = outcomes.flatMap(({ subject, reading }) => spellingsOf(subject, reading));
  return {
    ...withReadings(model, new Map(outcomes.map(({ subject, reading }) => [subject, reading]))),
    inlined: new Map([...model.inlined, ...inlinedTypes(spellings, inlinings)]),
  };
}
