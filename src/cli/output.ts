import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { CODES, Failure } from "../diagnostics/index.js";
import { diskFiles, generatorOf, libraries, parentOf } from "../files/index.js";
import type { OutputFile } from "../pipeline/index.js";

/** `existing` has been read through Files, which gives every line ending as `\n`. */
export function isSameText(existing: string | undefined, text: string): boolean {
  return existing === text || (text.includes("\r") && existing === text.replace(/\r\n?/g, "\n"));
}

/** Whether the two differ at most in what a formatter decides, such as line breaks, quotes and commas. */
export async function isSameCode(existing: string, text: string): Promise<boolean> {
  const skeleton = (code: string): string => code.replace(/[\s"'\\;,()|&]/g, "");
  if (skeleton(existing) !== skeleton(text)) return false;
  const canonical = async (code: string): Promise<string> => {
    if (/^\s*\{/.test(code)) return JSON.stringify(JSON.parse(code));
    const formatted = await libraries.prettier()(code, { objectWrap: "collapse", printWidth: Infinity });
    return formatted.replace(/^\s+/gm, "");
  };
  try {
    return (await canonical(existing)) === (await canonical(text));
  } catch {
    return false;
  }
}

export function rejectForeign(path: string, existing: string | undefined): void {
  if (!existing?.trim() || generatorOf(existing)) return;
  throw new Failure(CODES.foreignOutput, "This file was not generated, so mtgen will not overwrite it.", {
    location: { file: path, line: 1, column: 1 },
    hint: "Choose another output, or delete this file.",
  });
}

/** The outputs that differ from the disk. Fails where writing one would overwrite a file that was not generated. */
export function outdatedOnDisk(outputs: OutputFile[]): OutputFile[] {
  return outputs.filter(({ path, text }) => {
    const existing = diskFiles.read(path);
    if (isSameText(existing, text)) return false;
    rejectForeign(path, existing);
    return true;
  });
}

/** Writes all the files or none: where one cannot be written, those before it are put back. */
export function writeFiles(
  files: { path: string; text: string | Buffer; mode?: number }[],
  options: { fsync?: boolean } = {},
): void {
  const written: { path: string; before: Buffer | undefined }[] = [];
  try {
    for (const [position, { path, text, mode }] of files.entries()) {
      const before = position < files.length - 1 && existsSync(path) ? readFileSync(path) : undefined;
      writeFile(path, text, { ...options, mode });
      written.push({ path, before });
    }
  } catch (error) {
    for (const { path, before } of written) {
      if (before) writeFile(path, before, options);
      else rmSync(path);
    }
    throw error;
  }
}

/** A reader sees the old file or the new one, never a part. */
function writeFile(path: string, text: string | Buffer, options: { mode?: number; fsync?: boolean }): void {
  try {
    mkdirSync(parentOf(path), { recursive: true });
    libraries.writeFileAtomic().sync(path, text, options);
  } catch (error) {
    const reason = (error as Error).message.replace(/^\w+: |, \w+ '.*$/g, "");
    throw new Failure(CODES.unwritableFile, `Cannot write ${path}: ${reason}.`);
  }
}
