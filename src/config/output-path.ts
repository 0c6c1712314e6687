import { extname } from "node:path";
import { CODES, Failure } from "../diagnostics/index.js";
import { ancestorsOf, generatorOf, relativePath, type Files } from "../files/index.js";
import { outputsOf, type Settings } from "./settings.js";

interface OutputChoice {
  root: string;
  /** The file or folder that was asked for. */
  output: string | undefined;
  /** The tool whose habits the user has, where that is known. */
  after: "mongoose-tsgen" | "montype" | undefined;
}

/** The file to write, by its real path, as sources are. */
export function outputFile(files: Files, choice: OutputChoice): string {
  return realPathToBe(files, choose(files, choice));
}

export function validatorFiles(files: Files, root: string, emit: Settings["emit"]): Settings["emit"] {
  return Object.fromEntries(
    Object.entries(emit).map(([format, path]) => {
      const isFit = format !== "zod" || /(?<!\.d)\.[cm]?ts$/.test(path);
      if (isFit && files.kind(path) !== "directory") return [format, realPathToBe(files, path)];
      const wanted = format === "zod" ? "a .ts file" : "a file";
      const message = `The output for ${format} must be ${wanted}, not "${relativePath(root, path) || "."}".`;
      throw new Failure(CODES.badConfig, message);
    }),
  );
}

export function rejectSharedOutputs(settings: Settings): void {
  const shared = outputsOf(settings).find((path, index, all) => all.indexOf(path) !== index);
  if (shared) {
    throw new Failure(
      CODES.badConfig,
      `Two outputs would be written to "${relativePath(settings.root, shared)}".`,
    );
  }
}

function realPathToBe(files: Files, path: string): string {
  const existing = ancestorsOf(path).find((each) => files.kind(each)) ?? path;
  return files.realPath(existing) + path.slice(existing.length);
}

function choose(files: Files, { root, output, after }: OutputChoice): string {
  const isGenerated = (path: string): boolean => generatorOf(files.read(path) ?? "") !== undefined;
  if (output && files.kind(output) !== "directory") {
    if (/\.[cm]?ts$/.test(output)) return output;
    if (extname(output)) {
      const message = `The output must be a folder, a .d.ts file or a .ts file, not "${relativePath(root, output)}".`;
      throw new Failure(CODES.badConfig, message);
    }
  }
  if (!output && after === "montype" && isGenerated(`${root}/MonType.ts`)) return `${root}/MonType.ts`;

  const usual = `${root}/src/interfaces`;
  const hasSrc = after === "mongoose-tsgen" || files.kind(`${root}/src`) === "directory";
  const folder = output ?? (hasSrc ? usual : `${root}/types`);
  // TypeScript prefers x.ts to x.d.ts, so the older file would hide the new one.
  const wantsSource = after === "mongoose-tsgen" || isGenerated(`${folder}/mongoose.gen.ts`);
  return `${folder}/mongoose.gen${wantsSource ? ".ts" : ".d.ts"}`;
}
