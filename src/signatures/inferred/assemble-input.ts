import { ts } from "@ts-morph/common";
import { compareText } from "../../diagnostics/index.js";
import type { SchemaModel } from "../../model/index.js";
import type { TypedMember } from "../looseness.js";
import {
  RESOLUTION,
  resolutionHost,
  type References,
  declaredIn,
  importOf,
  isFunction,
} from "../../names/index.js";
import { DRAFT_PREFIX, type SignatureOptions } from "../options.js";
import { spell } from "../spelling.js";
import type { MemberTyping } from "../schema-members.js";
import type { ProbedMember } from "./plan-probes.js";
import { leanFieldTest } from "./lean-this.js";
import type { CheckerInput } from "./checker-input.js";
import { Slices } from "./slices.js";
import { usesOf } from "./uses.js";

/** A getter and its setter. What may be assigned to a field has no say in any result. */
const ACCESSORS = /^( +)get ([\w$]+)\(\): (.*);\n +set \2\(.*\);$/gm;

/** What the draft says of a member that is being inferred: that it is whatever its probe turns out to be. */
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
  // The output may call an inlined type otherwise than the draft would, so the draft's names for them are made up.
  const inlined = [...linked.inlined].map(
    ([id, type], index) => [id, { ...type, name: `${DRAFT_PREFIX}inlined${index}` }] as const,
  );
  const draft = options.draft({ ...linked, inlined: new Map(inlined) });
  const { settings, project, modules } = references;
  const slices = new Slices(references);
  const probes: CheckerInput["probes"] = [];
  const areLeanFields = leanFieldTest(draft.text);
  const asked = new Set<string>();
  for (const { typed, expression, functions } of plan) {
    const { schema, self } = typed.member;
    for (const probe of [expression, ...functions]) {
      if (!probe || asked.has(probe.id)) continue;
      asked.add(probe.id);
      const { id, node, fields, isQueryHelper, usesThis } = probe;
      const names = usesThis ? draft.names.get(schema.id) : undefined;
      // What wraps a function may make more of its `this`.
      const isLean = !!names && !!fields && isFunction(node) && areLeanFields(names, fields);
      const owner = names?.[isLean ? "lean" : self];
      slices.addProbe({ ...probe, self: owner, isLean });
      probes.push({ id, file: node.getSourceFile().fileName, self: owner, fields, isQueryHelper });
    }
  }

  const imports = slices.addImports(settings.output, importsOf(draft.text));
  const users = [settings.output, ...plan.slice(0, 1).map(({ typed }) => typed.member.schema.location.file)];
  const mongoose = users.map((user) => modules.installedTypes("mongoose", user)).find(Boolean);
  const host = resolutionHost(project.files);
  const node = [...users, ...(mongoose ? [mongoose] : [])]
    .map((user) => ts.resolveTypeReferenceDirective("node", user, { ...RESOLUTION, typeRoots: [] }, host))
    .find((found) => found.resolvedTypeReferenceDirective)?.resolvedTypeReferenceDirective?.resolvedFileName;
  const config = project.tsconfigs.of(settings.output);
  return {
    root: settings.root,
    draft: {
      file: settings.output,
      text: draft.text.replace(ACCESSORS, "$1$2: $3;"),
      links: [],
      imports,
      importable: false,
    },
    slices: slices.finish(),
    mongoose,
    node,
    packages: [...slices.packages].sort(([a], [b]) => compareText(a, b)),
    carried: Object.fromEntries(inlined.map(([id, { name }]) => [name, id])),
    noUncheckedIndexedAccess: config?.options.noUncheckedIndexedAccess ?? false,
    probes,
  };
}

/** Only the lines that import are parsed: when the results are remembered, nothing else parses the draft. */
function importsOf(draft: string): ReturnType<typeof usesOf>["imports"] {
  const statements = draft.match(/^import\b[^"']*["'].*/gm) ?? [];
  const inline = (draft.match(/\bimport\("[^"]*"\)(\.[\w$]+)?/g) ?? []).map((type) => `type T = ${type};`);
  const tree = ts.createSourceFile(
    "draft.ts",
    [...statements, ...inline].join("\n"),
    ts.ScriptTarget.Latest,
    true,
  );
  const declared = [...declaredIn(tree).values()]
    .flat()
    .flatMap((declaration) => importOf(declaration) ?? []);
  return [...declared, ...usesOf(tree).imports];
}
