import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import type { Statement } from "../dts/index.js";
import type { SchemaModel } from "../model/index.js";
import { linkedToProbes, assembleInput } from "./inferred/assemble-input.js";
import { infer } from "./inferred/infer.js";
import { planProbes, type ProbedMember } from "./inferred/plan-probes.js";
import { mergeInlinings, mergeTyping } from "./inferred/merge.js";
import { inlinedTypes, type Inlinings } from "./inlinings.js";
import { looseTypeWarnings, type TypedMember } from "./looseness.js";
import type { References } from "../names/index.js";
import { unlessTooDeep } from "./nesting.js";
import type { SignatureOptions } from "./options.js";
import { withAny } from "./spelling.js";
import { spellingsOf, membersToType, withTypes } from "./schema-members.js";
import { readSyntax } from "./written/member-syntax.js";
import { TypeNames } from "./written/type-names.js";

/** Gives each method, static, query helper and virtual its type. The model that is passed in is not changed. */
export function resolveSignatures(
  model: SchemaModel,
  references: References,
  options: SignatureOptions,
): { model: SchemaModel; diagnostics: Diagnostic[] } {
  const { settings } = options;
  let generated: Set<string> | undefined;
  const names = new TypeNames(references, (name) => {
    generated ??= new Set(options.draft(model).file.sections.flat().flatMap(typeName));
    return generated.has(name);
  });

  const written = membersToType(model, settings).map((member): TypedMember => {
    const syntax = readSyntax(member, names);
    return { member, syntax, typing: syntax.typing };
  });
  const { members, inlinings, lacksMongoose } = withInferred(model, written, names, options);
  return {
    model: typedModel(model, members, inlinings, settings),
    diagnostics: looseTypeWarnings(members, inlinings, lacksMongoose),
  };
}

function typeName(statement: Statement): string[] {
  const isFunction = statement.kind === "verbatim" && statement.keyword === "function";
  return "name" in statement && !isFunction ? [statement.name] : [];
}

/** Infers the types that syntax alone did not settle. If there are none, the checker is not loaded. */
function withInferred(
  model: SchemaModel,
  written: TypedMember[],
  names: TypeNames,
  options: SignatureOptions,
): { members: TypedMember[]; inlinings: Inlinings; lacksMongoose: boolean } {
  const { references, inlinings } = names;
  const plan = planProbes(written, names);
  const asWritten = { members: written, inlinings, lacksMongoose: false };
  if (plan.length === 0) return asWritten;
  const replaced = (replace: (probed: ProbedMember) => TypedMember): TypedMember[] => {
    const replacements = new Map(plan.map((probed) => [probed.typed, replace(probed)]));
    return written.map((typed) => replacements.get(typed) ?? typed);
  };
  const linked = typedModel(model, replaced(linkedToProbes), inlinings, options.settings);
  const input = unlessTooDeep(() => assembleInput(plan, linked, options, references));
  if (!input) return asWritten;
  const results = infer(input, references.project);
  return {
    members: replaced((probed) => mergeTyping(probed, results)),
    inlinings: mergeInlinings(inlinings, results),
    lacksMongoose: input.mongoose === undefined,
  };
}

function typedModel(
  model: SchemaModel,
  members: readonly TypedMember[],
  inlinings: Inlinings,
  { compat }: Settings,
): SchemaModel {
  const types = members.map(({ member, typing }) => {
    const spellings = spellingsOf(member, typing);
    return {
      member,
      isFunction: typing.kind === "function",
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
