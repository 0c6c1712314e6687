import { readdirSync } from "node:fs";
import { loadConfiguration, type Request } from "../config/index.js";
import { CODES, Failure } from "../diagnostics/index.js";
import { diskFiles, parentOf, relativePath } from "../files/index.js";
import { scaffoldModels, type Scaffold } from "../scaffold/index.js";
import type { ScaffoldChoices } from "./arguments.js";
import { writeFiles } from "./output.js";
import { report } from "./reporters.js";
import { InputProgress } from "./scaffold-progress.js";
import { pathList, print, printable } from "./terminal.js";

export async function scaffold(request: Request, choices: ScaffoldChoices): Promise<number> {
  const { cwd } = request;
  const { settings, command } = loadConfiguration(request, diskFiles);
  const isPretty = (command.reporter ?? "pretty") === "pretty";
  const folder = choices.folder ?? cwd;
  if (diskFiles.kind(folder) === "file") {
    throw new Failure(
      CODES.badFlag,
      `--output must be a folder, and ${relativePath(cwd, folder)} is a file.`,
    );
  }
  const listed = (values: string[]): string[] =>
    values.flatMap((value) => value.split(/\s*,\s*/)).filter(Boolean);
  const progress = isPretty ? new InputProgress() : undefined;
  const sources = {
    ...choices,
    embed: listed(choices.embed),
    exclude: listed(choices.exclude),
    onProgress: progress?.show.bind(progress),
  };
  const { files, notes } = await scaffoldModels(sources, folder, settings).finally(() => progress?.end());

  const shown = (path: string): string => printable(relativePath(cwd, path));
  if (!command.dryRun) {
    rejectExisting(files, cwd);
    writeFiles(files);
  }
  const text = command.dryRun ? files.map(({ path, text }) => `// ${shown(path)}\n${text}`).join("\n") : "";
  const result = { text, files, diagnostics: notes, models: files.length, standalone: 0, statedModels: [] };
  const status = command.dryRun ? "printed" : "written";
  report({ status, exitCode: 0, diagnostics: notes, output: folder, result, milliseconds: 0 }, command, cwd);
  if (isPretty && !command.dryRun) {
    print("stderr", files.map(({ model, path }) => `${printable(model)} → ${shown(path)}\n`).join(""));
  }
  return 0;
}

/** A name that differs only in case is the same file on macOS and Windows, so it counts everywhere. */
function rejectExisting(files: Scaffold["files"], cwd: string): void {
  const folder = parentOf(files[0]!.path);
  // Files lists no link that leads nowhere, and writing would replace one.
  const names = diskFiles.kind(folder) === "directory" ? readdirSync(folder) : [];
  const wanted = new Set(files.map(({ path }) => path.toLowerCase()));
  const [first, ...others] = names
    .map((name) => `${folder}/${name}`)
    .filter((path) => wanted.has(path.toLowerCase()));
  if (!first) return;
  const also = others.length > 0 ? ` Also in the way: ${pathList(others, cwd)}.` : "";
  throw new Failure(CODES.existingModel, `This file already exists, so no model was written.${also}`, {
    location: { file: first, line: 1, column: 1 },
    hint: "Choose another folder, or see what would be written with --dry-run.",
  });
}
