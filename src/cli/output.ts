import { mkdirSync } from "node:fs";
import { CODES, Failure } from "../diagnostics/index.js";
import { generatorOf, git, libraries, parentOf, tryGit } from "../files/index.js";

/** `existing` has been read through Files, which gives every line ending as `\n`. */
export function isSameText(existing: string | undefined, text: string): boolean {
  return existing === text || (text.includes("\r") && existing === text.replace(/\r\n?/g, "\n"));
}

/** Whether the two differ at most in what a formatter decides, such as line breaks, quotes and commas. */
export async function isSameCode(existing: string, text: string): Promise<boolean> {
  const skeleton = (code: string): string => code.replace(/[\s"'\\;,()|&]/g, "");
  if (skeleton(existing) !== skeleton(text)) return false;
  const canonical = async (code: string): Promise<string> => {
    const formatted = await libraries.prettier()(code, { objectWrap: "collapse", printWidth: Infinity });
    return formatted.replace(/^\s+/gm, "");
  };
  try {
    return (await canonical(existing)) === (await canonical(text));
  } catch {
    return false;
  }
}

/** `existing` is what the disk holds. Says whether the file had to be written. */
export function writeOutput(path: string, text: string, existing: string | undefined): boolean {
  if (isSameText(existing, text)) return false;
  if (existing?.trim() && !generatorOf(existing)) {
    throw new Failure(CODES.foreignOutput, "This file was not generated, so mtgen will not overwrite it.", {
      location: { file: path, line: 1, column: 1 },
      hint: "Choose another file with --output, or delete this one.",
    });
  }
  // The output can be made again, so it is not worth waiting for the disk.
  writeFile(path, text, { fsync: false });
  return true;
}

/** A reader sees the old file or the new one, never a part. */
export function writeFile(path: string, text: string, options: { mode?: number; fsync?: boolean }): void {
  try {
    mkdirSync(parentOf(path), { recursive: true });
    libraries.writeFileAtomic().sync(path, text, options);
  } catch (error) {
    const reason = (error as Error).message.replace(/^\w+: |, \w+ '.*$/g, "");
    throw new Failure(CODES.unwritableFile, `Cannot write ${path}: ${reason}.`);
  }
}

/** An output that git ignores is not meant to be committed. */
export function stageOutput(path: string): void {
  const folder = parentOf(path);
  const literal = `:(literal)${path.slice(folder.length + 1)}`;
  if (tryGit(folder, "check-ignore", "--quiet", "--", path) === undefined) git(folder, "add", "--", literal);
}
