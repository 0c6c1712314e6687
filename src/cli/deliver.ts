import type { Settings } from "../config/index.js";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { diskFiles, generatorOf, type Files, type GitIndex } from "../files/index.js";
import type { OutputFile } from "../pipeline/index.js";
import type { Invocation } from "./arguments.js";
import type { Outcome } from "./outcome.js";
import { isSameCode, isSameText, outdatedOnDisk, rejectForeign, writeFiles } from "./output.js";
import { describeStale } from "./stale.js";

interface Delivery {
  outputs: OutputFile[];
  settings: Settings;
  /** Under `--staged`, what is being committed. */
  index: GitIndex | undefined;
}

/** An output, with the text that the disk has for it, or under `--staged` the index. */
type Compared = OutputFile & { existing: string | undefined };

type Delivered = Pick<Outcome, "status" | "diagnostics" | "diff">;

/** Writes and stages the outputs, or under `--check` compares them. */
export async function deliver(
  invocation: Invocation,
  { outputs, settings, index }: Delivery,
): Promise<Delivered> {
  const files: Files = index?.files ?? diskFiles;
  const toCommit = new Set(outputs.map(({ path }) => path).filter((path) => index?.covers(path)));
  const compared = outputs.map((output) => ({ ...output, existing: files.read(output.path) }));
  const notes = compared
    .filter(({ existing = "" }) => !settings.compat && generatorOf(existing) === "mongoose-tsgen")
    .map(({ path }) => switchingNote(path));
  if (invocation.check) {
    const { status, diagnostics, diff } = await check(invocation, compared);
    return { status, diagnostics: [...notes, ...diagnostics], diff };
  }

  const changed = compared.filter(({ existing, text }) => !isSameText(existing, text));
  for (const { path, existing } of changed) rejectForeign(path, existing);
  // An output that a sparse checkout keeps off the disk is not written, unless it has changed.
  const isLeftOut = (output: Compared): boolean =>
    !changed.includes(output) && index?.isLeftOut(output.path) === true;
  const toWrite = index ? outdatedOnDisk(compared.filter((output) => !isLeftOut(output))) : changed;
  // The outputs can be made again, so it is not worth waiting for the disk.
  writeFiles(toWrite, { fsync: false });
  const touched = new Set([...changed, ...toWrite].map(({ path }) => path));
  index?.stage([...touched].filter((path) => toCommit.has(path)));
  return { status: touched.size > 0 ? "written" : "unchanged", diagnostics: notes };
}

async function check(invocation: Invocation, outputs: Compared[]): Promise<Delivered> {
  const stale: ReturnType<typeof describeStale>[] = [];
  for (const { path, text, existing } of outputs) {
    const isFresh = isSameText(existing, text) || (existing && (await isSameCode(existing, text)));
    if (!isFresh) stale.push(describeStale(invocation, path, existing, text));
  }
  return {
    status: stale.length > 0 ? "stale" : "unchanged",
    diagnostics: stale.map(({ diagnostic }) => diagnostic),
    diff: stale.find(({ diff }) => diff)?.diff,
  };
}

function switchingNote(file: string): Diagnostic {
  return {
    severity: "note",
    code: CODES.replacedOutput,
    message: "mongoose-tsgen wrote this file, and mtgen's own types differ from that tool's.",
    location: { file, line: 1, column: 1 },
    hint: "To keep code written against them compiling, run mtgen init, or pass --compat mongoose-tsgen.",
  };
}
