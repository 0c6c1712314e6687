import { ts } from "@ts-morph/common";
import type { TypedMember } from "../looseness.js";
import { isJavaScript } from "../../files/index.js";
import { declaredIn, importOf, isFunction } from "../../names/index.js";
import { DRAFT_PREFIX } from "../options.js";
import type { Signature, Spelling } from "../spelling.js";
import type { SchemaMember } from "../schema-members.js";
import { isThisParameter } from "../written/parameters.js";
import type { TypeNames } from "../written/type-names.js";
import { filteredQueries } from "./filters.js";
import { usesOfThis, type Probe } from "./probes.js";

/** A probe without the name of its `this` type, which is known only once the draft is made. */
export type PlannedProbe = Omit<Probe, "self" | "isLean"> & { usesThis: boolean };

/** A member with the probes that will complete its type. */
export interface ProbedMember {
  typed: TypedMember;
  expression: PlannedProbe | undefined;
  /** One for each signature, or undefined where the signature is written in full. */
  functions: (PlannedProbe | undefined)[];
}

export function planProbes(members: readonly TypedMember[], names: TypeNames): ProbedMember[] {
  const shared = new Map<ts.Node, PlannedProbe>();
  const counts = new Map<string, number>();

  /** Numbered within the file, so that a new member leaves the ids in other files as they were. */
  function idFor(node: ts.Node): string {
    const stem = node.getSourceFile().fileName.replace(/.*\//, "").replace(/\W/g, "_");
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    return `${DRAFT_PREFIX}${stem}$${counts.get(stem)}`;
  }

  function probe(node: Probe["node"], { self, schema, given }: SchemaMember): PlannedProbe {
    const known = given === undefined ? shared.get(node) : undefined;
    if (known) return known;
    const contextual = isFunction(node) && given === undefined ? contextualParameters(node, names) : [];
    const read = usesOfThis(node);
    const usesThis = read.length > 0;
    const queries = self === "model" ? filteredQueries(schema.statics) : [];
    const isField = (name?: string): name is string => schema.fields.some((field) => field.name === name);
    const made = {
      id: idFor(node),
      node,
      usesThis,
      fields: self === "document" && read.every(isField) ? read : undefined,
      isQueryHelper: self === "query",
      contextual,
      given,
      queries,
      distrusted: names.unresolvedTags,
    };
    // A function that never mentions `this` needs one probe, however many schemas share it.
    if (!usesThis && given === undefined) shared.set(node, made);
    return made;
  }

  return members.flatMap((typed) => {
    const { member, syntax, typing } = typed;
    const signatures = typing.kind === "function" ? typing.signatures : [];
    const functions = syntax.functions.map((node, index) =>
      wantedParts(member, signatures[index]).some(({ open }) => open) ? probe(node, member) : undefined,
    );
    const expression = syntax.expression && probe(syntax.expression, member);
    return expression || functions.some(Boolean) ? [{ typed, expression, functions }] : [];
  });
}

function wantedParts({ use }: SchemaMember, signature: Signature | undefined): Spelling[] {
  if (!signature) return [];
  const parameters = signature.parameters.map(({ type }) => type);
  if (use === "member") return [signature.typeParameters, ...parameters, signature.returns];
  return use === "getter" ? [signature.returns] : parameters.slice(0, 1);
}

function contextualParameters(node: ts.FunctionLikeDeclaration, names: TypeNames): ts.ParameterDeclaration[] {
  const tree = node.getSourceFile();
  const hasContext = ts.isExpression(node) || ts.isObjectLiteralExpression(node.parent);
  const untyped = node.parameters.filter((each) => !each.type && !each.initializer && !isThisParameter(each));
  if (!hasContext || untyped.length === 0 || isJavaScript(tree.fileName)) return [];
  // If the schema is annotated with its generated type, a parameter's contextual type would depend on its own probe.
  const isAnnotated = [...declaredIn(tree).values()].flat().some((declaration) => {
    const imported = importOf(declaration);
    return (
      imported && names.references.modules.resolve(imported.specifier, tree.fileName).kind === "generated"
    );
  });
  return isAnnotated ? [] : untyped;
}
