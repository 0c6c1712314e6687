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
  /** The entries that keep to themselves, with the texts that they had. */
  isolated: Map<string, string>;
}

/**
 * The findings of evaluating every entry. Where only isolated files have been edited, the other isolated ones are
 * left out. No rule says what it shares: the old and the new text are both evaluated so, and the result stands only
 * if the old gives what it gave among all, and the two leave everything else the same.
 */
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
  // One that could be left out stays, to show any effect that the edit has on all.
  const witness = [...cached.isolated.keys()].find((file) => !isEdited(file));
  const entries = survey.entries.filter(
    (file) => isEdited(file) || file === witness || !cached.isolated.has(file),
  );
  if (entries.length * 2 > survey.entries.length) return undefined;

  const leftOut = cached.findings.roots.filter((root) => !entries.includes(fileOf(root)));
  const otherNames = leftOut.flatMap(({ models }) => models.map(({ name }) => name));
  const [then, now] = [withTexts(project, oldTexts), project].map((each) =>
    evaluateEntries(each, { ...survey, entries }, settings, otherNames),
  ) as [Evaluation, Evaluation];

  const isOwnRoot = (root: Root): boolean => isEdited(fileOf(root));
  const isOwn = ({ location }: Diagnostic): boolean => isEdited(location?.file);
  const own = ({ roots, diagnostics }: Findings): unknown => [
    roots.filter(isOwnRoot),
    diagnostics.filter(isOwn),
  ];
  const rest = ({ findings, context }: Evaluation): unknown => [
    findings.roots.map((root) => (isOwnRoot(root) ? root.name : root)),
    { ...findings, roots: [], diagnostics: findings.diagnostics.filter((each) => !isOwn(each)) },
    outline([context, context.library], isEdited),
  ];
  const holds =
    [...oldTexts.keys()].every((file) => now.isolated.has(file)) &&
    isDeepStrictEqual(own(then.findings), own(cached.findings)) &&
    isDeepStrictEqual(rest(then), rest(now));
  if (!holds) return undefined;

  const roots = now.findings.roots.filter(isOwnRoot);
  return {
    ...cached.findings,
    roots: cached.findings.roots.map((root) => (isOwnRoot(root) ? roots.shift()! : root)),
    diagnostics: [
      ...cached.findings.diagnostics.filter((each) => !isOwn(each)),
      ...now.findings.diagnostics.filter(isOwn),
    ],
  };
}

function withTexts(project: Project, texts: Map<string, string | undefined>): Project {
  const { files } = project;
  const changed = project.over({ ...files, read: (path) => texts.get(path) ?? files.read(path) });
  return { ...changed, parse: (path) => (texts.has(path) ? changed : project).parse(path) };
}

function fileOf({ models, schemas }: Root): string {
  return models[0]?.registrations[0]?.from ?? schemas[0]?.location.file ?? "";
}

/** An entry that has no schema of its own is there for its effect on others. */
function withRoots(entries: Set<string>, { roots }: Findings): string[] {
  return roots.map(fileOf).filter((file) => entries.has(file));
}

/** The fields of the library and the context that hold no state of theirs, or that are compared in full. */
const NOT_STATE = new Set(["m", "library", "siteIndex", "references", "settings", "findings", "described"]);

/** The state that rules keep outside the evaluator, whatever it is, less what is filed under the edited files. */
function outline(state: unknown, isEdited: (file: string) => boolean, depth = 0): unknown {
  const homeOf = (value: unknown): string | undefined =>
    value instanceof Obj
      ? value.home
      : (value as { getSourceFile?(): { fileName: string } } | undefined)?.getSourceFile?.().fileName;
  if (typeof state === "function") return "function";
  if (typeof state !== "object" || state === null) return state;
  const home = homeOf(state);
  if (home !== undefined) return home;
  const inner = (value: unknown): unknown => outline(value, isEdited, depth + 1);
  if (state instanceof Map || state instanceof Set)
    return [...state.keys()]
      .filter((key) => !isEdited(homeOf(key) ?? ""))
      .map((key) => (typeof key === "object" ? homeOf(key) : key));
  if (depth > 4) return undefined;
  return Object.entries(state).map(([name, value]) => (NOT_STATE.has(name) ? name : inner(value)));
}
