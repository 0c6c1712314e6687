import { ts } from "@ts-morph/common";
import { compareText } from "../../diagnostics/index.js";
import type { SchemaModel } from "../../model/index.js";
import type { TypedMember } from "../looseness.js";
import { isFunction, RESOLUTION, resolutionHost, type References } from "../../names/index.js";
import { DRAFT_PREFIX, type SignatureOptions } from "../options.js";
import { spell } from "../spelling.js";
import type { MemberTyping } from "../schema-members.js";
import type { ProbedMember } from "./plan-probes.js";
import type { CheckerInput } from "./checker-input.js";
import { Slices } from "./slices.js";
import { draftModuleOf, importsOf } from "./draft-module.js";
import { areLeanFields } from "./lean-this.js";

/**
 * Types a member as `typeof` its probe for the draft, so that members that call each other are inferred in one pass.
 */
export function linkedToProbes({ typed, expression, functions }: ProbedMember): TypedMember {
  const { member, typing } = typed;
  const probes = expression ? [expression] : functions.filter((probe) => probe !== undefined);
  const isComplete = expression !== undefined || probes.length === functions.length;
  const needsProbe =
    typing.kind === "value" || expression || typing.signatures.some(({ returns }) => returns.open);
  if (!isComplete || !needsProbe || member.use === "setter") return typed;
  const type = probes.map(({ id }) => `typeof ${id}`).join(" & ");
  const returns = spell({ kind: "global", name: "ReturnType" }, `<${type}>`);
  const linked: MemberTyping =
    member.use === "member"
      ? { kind: "value", type: spell(type) }
      : { kind: "function", signatures: [{ typeParameters: spell(), parameters: [], returns }] };
  return { ...typed, typing: linked };
}

export function assembleInput(
  plan: readonly ProbedMember[],
  linked: SchemaModel,
  options: SignatureOptions,
  references: References,
): CheckerInput {
  // Inlined types get placeholder names in the draft, since their final names depend on what is inferred.
  const inlined = [...linked.inlined].map(
    ([id, type], index) => [id, { ...type, name: `${DRAFT_PREFIX}inlined${index}` }] as const,
  );
  const draft = options.draft({ ...linked, inlined: new Map(inlined) });
  const module = draftModuleOf(draft.file);
  const { settings, project, modules } = references;
  const slices = new Slices(references);
  const probes: CheckerInput["probes"] = [];
  const asked = new Set<string>();
  for (const { typed, expression, functions } of plan) {
    const { schema, self } = typed.member;
    const isDeclared = self === "document" || draft.names.roots.has(schema.id);
    for (const probe of [expression, ...functions]) {
      if (!probe || asked.has(probe.id)) continue;
      asked.add(probe.id);
      const { id, node, fields, isQueryHelper, usesThis } = probe;
      const names = usesThis && isDeclared ? draft.names.families.get(schema.id) : undefined;
      // A wrapper, as in `wrap(function () {…})`, may use more of `this` than the function does.
      const isLean = !!names && !!fields && isFunction(node) && areLeanFields(module, names, fields);
      const owner = names?.[isLean ? "lean" : self];
      slices.addProbe({ ...probe, self: owner, isLean });
      probes.push({ id, file: node.getSourceFile().fileName, self: owner, fields, isQueryHelper });
    }
  }

  const imports = slices.addImports(settings.output, importsOf(module));
  const users = [settings.output, ...plan.slice(0, 1).map(({ typed }) => typed.member.schema.location.file)];
  const mongoose = users.map((user) => modules.installedTypes("mongoose", user)).find(Boolean);
  const host = resolutionHost(project.files);
  const node = [...users, ...(mongoose ? [mongoose] : [])]
    .map((user) => ts.resolveTypeReferenceDirective("node", user, { ...RESOLUTION, typeRoots: [] }, host))
    .find((found) => found.resolvedTypeReferenceDirective)?.resolvedTypeReferenceDirective?.resolvedFileName;
  const config = project.tsconfigs.of(settings.output);
  return {
    root: settings.root,
    draft: { ...module, file: settings.output, imports },
    slices: slices.finish(),
    mongoose,
    node,
    packages: [...slices.packages].sort(([a], [b]) => compareText(a, b)),
    carried: Object.fromEntries(inlined.map(([id, { name }]) => [name, id])),
    noUncheckedIndexedAccess: config?.options.noUncheckedIndexedAccess ?? false,
    probes,
  };
}
