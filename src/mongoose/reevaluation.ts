import { isDeepStrictEqual } from "node:util";
import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { Obj } from "../evaluate/index.js";
import { Inputs, type Read } from "../memo/index.js";
import type { Project } from "../project/index.js";
import type { Findings, Root } from "./describe/findings.js";
import { evaluateEntries, type Evaluation } from "./evaluation.js";
import type { Survey } from "./survey.js";

interface CachedFindings {
  findings: Findings;
  /** The text of each isolated entry (see `Isolation`) when it was evaluated. */
  isolated: Map<string, string>;
}

/** The findings of evaluating every entry, from the memo, patched after an edit, or else made afresh. */
export function findingsFor(whole: Project, survey: Survey, settings: Settings): Findings {
  const { memo, files } = whole;
  const key = `findings ${JSON.stringify([settings, survey.entries, [...survey.wrapperNames]])}`;
  const known = memo.recall<CachedFindings>(key, files);
  if (known) return known.findings;
  const reads = new Set<Read>();
  const project = whole.over(Inputs.of(files).recordingIn(reads));
  const texts = (paths: string[]): CachedFindings["isolated"] =>
    new Map(paths.map((path) => [path, project.text(path)!]));

  const last = memo.last<CachedFindings>(key, files);
  const patched = last && patch(last.value, last.stale, project, survey, settings);
  if (patched) {
    const isolated = new Map([...last.value.isolated, ...texts(last.stale.map(({ argument }) => argument))]);
    memo.keep(
      key,
      { findings: patched, isolated } satisfies CachedFindings,
      new Set([...last.holding, ...reads]),
    );
    return patched;
  }
  const { findings, isolated } = evaluateEntries(project, survey, settings);
  memo.keep(
    key,
    { findings, isolated: texts(withRoots(isolated, findings)) } satisfies CachedFindings,
    reads,
  );
  return findings;
}

/**
 * Updates the cached findings after an edit to isolated entries, without evaluating the other isolated entries. The
 * reduced set of entries is evaluated twice, with the old text and with the new. The patch is trusted only if the old
 * text reproduces its cached findings, and the edit changes nothing outside the edited files. Undefined otherwise.
 */
function patch(
  cached: CachedFindings,
  changed: Read[],
  project: Project,
  survey: Survey,
  settings: Settings,
): Findings | undefined {
  if (!changed.every(({ operation, argument }) => operation === "read" && cached.isolated.has(argument)))
    return undefined;
  const oldTexts = new Map(changed.map(({ argument }) => [argument, cached.isolated.get(argument)]));
  const isEdited = (file: string | undefined): boolean => oldTexts.has(file ?? "");
  // One unedited isolated entry is kept as a control: an edit that affects every model, such as a new global plugin,
  // shows in its findings.
  const control = [...cached.isolated.keys()].find((file) => !isEdited(file));
  const entries = survey.entries.filter(
    (file) => isEdited(file) || file === control || !cached.isolated.has(file),
  );
  // Two evaluations of more than half of the entries cost more than one of all.
  if (entries.length * 2 > survey.entries.length) return undefined;

  const leftOut = cached.findings.roots.filter((root) => !entries.includes(fileOf(root)));
  const otherNames = leftOut.flatMap(({ models }) => models.map(({ name }) => name));
  const [before, after] = [withTexts(project, oldTexts), project].map((each) =>
    evaluateEntries(each, { ...survey, entries }, settings, otherNames),
  ) as [Evaluation, Evaluation];

  const isEditedRoot = (root: Root): boolean => isEdited(fileOf(root));
  const isInEdited = ({ location }: Diagnostic): boolean => isEdited(location?.file);
  const inside = ({ roots, diagnostics }: Findings): unknown => [
    roots.filter(isEditedRoot),
    diagnostics.filter(isInEdited),
  ];
  const outside = ({ findings, context }: Evaluation): unknown => [
    findings.roots.map((root) => (isEditedRoot(root) ? root.name : root)),
    { ...findings, roots: [], diagnostics: findings.diagnostics.filter((each) => !isInEdited(each)) },
    fingerprint([context, context.library], isEdited),
  ];
  const isSound =
    [...oldTexts.keys()].every((file) => after.isolated.has(file)) &&
    isDeepStrictEqual(inside(before.findings), inside(cached.findings)) &&
    isDeepStrictEqual(outside(before), outside(after));
  if (!isSound) return undefined;

  const roots = after.findings.roots.filter(isEditedRoot);
  return {
    ...cached.findings,
    roots: cached.findings.roots.map((root) => (isEditedRoot(root) ? roots.shift()! : root)),
    diagnostics: [
      ...cached.findings.diagnostics.filter((each) => !isInEdited(each)),
      ...after.findings.diagnostics.filter(isInEdited),
    ],
  };
}

function withTexts(project: Project, texts: Map<string, string | undefined>): Project {
  const { files, tsconfigs, packages, resolve } = project;
  const changed = project.over({ ...files, read: (path) => texts.get(path) ?? files.read(path) });
  const parse: Project["parse"] = (path) => (texts.has(path) ? changed : project).parse(path);
  // The text of a model file has no bearing on how imports resolve.
  return { ...changed, tsconfigs, packages, resolve, parse };
}

function fileOf({ models, schemas }: Root): string {
  return models[0]?.registrations[0]?.from ?? schemas[0]?.location.file ?? "";
}

/** The entries that define a model or a schema. Any other is run only for its effects, so it is never left out. */
function withRoots(entries: Set<string>, { roots }: Findings): string[] {
  return roots.map(fileOf).filter((file) => entries.has(file));
}

/** The fields of `Library` and `Context` that `fingerprint` skips: they hold no state, or are compared elsewhere. */
const NOT_STATE = new Set(["m", "library", "siteIndex", "references", "settings", "findings", "described"]);

/**
 * A comparable summary of the state in `Library` and `Context`, made by reflection so that a new field is covered. An
 * object or a node becomes the name of its file, and a Map or a Set its keys, less those from the edited files.
 */
function fingerprint(state: unknown, isEdited: (file: string) => boolean, depth = 0): unknown {
  const homeOf = (value: unknown): string | undefined =>
    value instanceof Obj
      ? value.home
      : (value as { getSourceFile?(): { fileName: string } } | undefined)?.getSourceFile?.().fileName;
  if (typeof state === "function") return "function";
  if (typeof state !== "object" || state === null) return state;
  const home = homeOf(state);
  if (home !== undefined) return home;
  const inner = (value: unknown): unknown => fingerprint(value, isEdited, depth + 1);
  if (state instanceof Map || state instanceof Set)
    return [...state.keys()]
      .filter((key) => !isEdited(homeOf(key) ?? ""))
      .map((key) => (typeof key === "object" ? homeOf(key) : key));
  if (depth > 4) return undefined;
  return Object.entries(state).map(([name, value]) => (NOT_STATE.has(name) ? name : inner(value)));
}
