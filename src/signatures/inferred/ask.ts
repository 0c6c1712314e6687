import { ts } from "@ts-morph/common";
import { compareText } from "../../diagnostics/index.js";
import type { SchemaModel } from "../../model/index.js";
import type { Outcome } from "../looseness.js";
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
import type { Reading } from "../subjects.js";
import type { Inquiry } from "./inquiries.js";
import { leanFieldTest } from "./lean-this.js";
import type { Question } from "./question.js";
import { Slices } from "./slices.js";
import { usesOf } from "./uses.js";

/** A getter and its setter. What may be assigned to a field has no say in any result. */
const ACCESSORS = /^( +)get ([\w$]+)\(\): (.*);\n +set \2\(.*\);$/gm;

/** What the draft says of a subject that is being inferred: that it is whatever its probe turns out to be. */
export function draftOutcome({ outcome, expression, functions }: Inquiry): Outcome {
  const { subject, reading } = outcome;
  const probes = expression ? [expression] : functions.filter((probe) => probe !== undefined);
  const isComplete = expression !== undefined || probes.length === functions.length;
  const needsProbe =
    reading.kind === "value" || expression || reading.signatures.some(({ returns }) => returns.open);
  if (!isComplete || !needsProbe || subject.use === "setter") return outcome;
  const type = probes.map(({ id }) => `typeof ${id}`).join(" & ");
  const returns = spell({ kind: "global", name: "ReturnType" }, `<${type}>`);
  const linked: Reading =
    subject.use === "member"
      ? { kind: "value", type: spell(type) }
      : { kind: "function", signatures: [{ typeParameters: spell(), parameters: [], returns }] };
  return { ...outcome, reading: linked };
}

export function questionFor(
  inquiries: readonly Inquiry[],
  linked: SchemaModel,
  options: SignatureOptions,
  references: References,
): Question {
  // The output may call an inlined type otherwise than the draft would, so the draft's names for them are made up.
  const inlined = [...linked.inlined].map(
    ([id, type], index) => [id, { ...type, name: `${DRAFT_PREFIX}inlined${index}` }] as const,
  );
  const draft = options.draft({ ...linked, inlined: new Map(inlined) });
  const { settings, project, modules } = references;
  const slices = new Slices(references);
  const probes: Question["probes"] = [];
  const areLeanFields = leanFieldTest(draft.text);
  const asked = new Set<string>();
  for (const { outcome, expression, functions } of inquiries) {
    const { schema, self } = outcome.subject;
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
  const users = [
    settings.output,
    ...inquiries.slice(0, 1).map(({ outcome }) => outcome.subject.schema.location.file),
  ];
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

/** Only the lines that import are parsed: when the answers are remembered, nothing else parses the draft. */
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
