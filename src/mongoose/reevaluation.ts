import { isDeepStrictEqual } from "node:util";
import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { Obj } from "../evaluate/index.js";
import { Inputs, NO_SOURCE, type Read } from "../memo/index.js";
import type { Project } from "../project/index.js";
import type { Findings, Root } from "./describe/findings.js";
import { evaluateEntries, type Evaluation } from "./evaluation.js";
import { Survey } from "./survey.js";

interface Past {
  findings: Findings;
  reads: Read[];
  /** The entries that keep to themselves. */
  isolated: Set<string>;
}

/**
 * The findings of evaluating every entry. Where only isolated files have been edited, the other isolated ones are
 * left out. No rule says what it shares: the old and the new text are both evaluated so, and the result stands only
 * if the old gives what it gave among all, and the two leave everything else the same.
 */
export function findingsFor(project: Project, survey: Survey, settings: Settings): Findings {
  const inputs = Inputs.of(project.files);
  const key = `findings ${JSON.stringify([settings, [...survey.entries]])}`;
  const kept = project.memo.get(key, NO_SOURCE, (): { past?: Past } => ({}));
  const { past } = kept;
  const changed = past?.reads.filter((read) => !inputs.confirm(read)) ?? [];
  const patched =
    past && (changed.length === 0 ? past.findings : patch(past, changed, project, survey, settings));
  const { findings, isolated } = patched
    ? { ...past, findings: patched }
    : evaluateEntries(project, survey, settings);
  kept.past = {
    findings,
    reads: [...inputs.reads],
    isolated: patched ? isolated : withRoots(isolated, findings),
  };
  return findings;
}

function patch(
  past: Past,
  changed: Read[],
  project: Project,
  survey: Survey,
  settings: Settings,
): Findings | undefined {
  const oldTexts = new Map(changed.map((read) => [read.argument, textOf(read)]));
  const isEdited = (file: string | undefined): boolean => oldTexts.has(file ?? "");
  if (![...oldTexts].every(([file, text]) => text !== undefined && past.isolated.has(file))) return undefined;
  // One that could be left out stays, to show any effect that the edit has on all.
  const witness = [...past.isolated].find((file) => !isEdited(file));
  const entries = [...survey.entries].filter(
    (file) => isEdited(file) || file === witness || !past.isolated.has(file),
  );
  if (entries.length * 2 > survey.entries.size) return undefined;

  const leftOut = past.findings.roots.filter((root) => !entries.includes(fileOf(root)));
  const otherNames = leftOut.flatMap(({ models }) => models.map(({ name }) => name));
  const { files } = project;
  const before = project.over({ ...files, read: (path) => oldTexts.get(path) ?? files.read(path) });
  const [then, now] = [before, project].map((each) =>
    evaluateEntries(each, new Survey(each, entries), settings, otherNames),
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
    isDeepStrictEqual(own(then.findings), own(past.findings)) &&
    isDeepStrictEqual(rest(then), rest(now));
  if (!holds) return undefined;

  const roots = now.findings.roots.filter(isOwnRoot);
  return {
    ...past.findings,
    roots: past.findings.roots.map((root) => (isOwnRoot(root) ? roots.shift()! : root)),
    diagnostics: [
      ...past.findings.diagnostics.filter((each) => !isOwn(each)),
      ...now.findings.diagnostics.filter(isOwn),
    ],
  };
}

function textOf({ operation, outcome }: Read): string | undefined {
  return operation === "read" && outcome && "answer" in outcome
    ? (outcome.answer as string | undefined)
    : undefined;
}

function fileOf({ models, schemas }: Root): string {
  return models[0]?.registrations[0]?.from ?? schemas[0]?.location.file ?? "";
}

/** An entry that has no schema of its own is there for its effect on others. */
function withRoots(entries: Set<string>, { roots }: Findings): Set<string> {
  return new Set(roots.map(fileOf).filter((file) => entries.has(file)));
}

/** The fields of the library and the context that hold no state of theirs, or that are compared in full. */
const NOT_STATE = new Set(["m", "library", "survey", "references", "settings", "findings", "described"]);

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
