import { readFileSync } from "node:fs";
import { encodeLike, planAdoption, type Adoption } from "../adopt/index.js";
import { loadConfiguration, type Request } from "../config/index.js";
import { CODES, Failure } from "../diagnostics/index.js";
import { diskFiles, libraries, relativePath, tryGit } from "../files/index.js";
import { reportAdoption } from "./adopt-report.js";
import type { AdoptChoices } from "./arguments.js";
import { outdatedOnDisk, writeFiles } from "./output.js";
import { pathList, print } from "./terminal.js";
import { trialProgress } from "./trial-progress.js";

/** Runs `mtgen adopt`, and gives its exit code. */
export async function adopt(request: Request, { models, force }: AdoptChoices): Promise<number> {
  const { cwd } = request;
  const { settings, command } = loadConfiguration(request, diskFiles);
  const isGuarded = !force && !command.dryRun;
  const progress = trialProgress("adopt", command);
  const adoption = await planAdoption({
    request,
    files: diskFiles,
    models: models.flatMap((list) => list.split(",")).map((name) => name.trim()),
    force,
    onProgress: progress.show,
    // Which files are edited is known only at the end, which can be minutes away.
    onFiles(paths) {
      const early = isGuarded ? uncommittedOf(paths, settings.root) : [];
      if (early.length > 0)
        progress.say(
          `nothing will be written if these uncommitted files need an edit: ${pathList(early, cwd)}`,
        );
    },
  }).finally(progress.end);

  // The config is edited key by key, and `init` has often just written it.
  const sources = adoption.edits.map(({ path }) => path).filter((path) => path !== adoption.configFile);
  const uncommitted = isGuarded ? uncommittedOf(sources, settings.root) : [];
  if (uncommitted.length > 0) {
    const message = `Nothing was written, since there are uncommitted changes in ${pathList(uncommitted, cwd)}.`;
    throw new Failure(CODES.uncommittedChanges, message, { hint: "Commit or stash them, or pass --force." });
  }
  if (command.dryRun) print("stdout", diffOf(adoption, cwd));
  else write(adoption);
  reportAdoption(adoption, command, cwd);
  return settings.strict && adoption.models.some(({ isMoved }) => !isMoved) ? 1 : 0;
}

/** Those of the files that have changes which git could not restore. Outside a repository, none. */
function uncommittedOf(paths: string[], root: string): string[] {
  function hasChanges(some: string[]): boolean {
    const pathspecs = some.map((path) => `:(literal)${relativePath(root, path)}`);
    return some.length > 0 && Boolean(tryGit(root, "status", "--porcelain", "--", ...pathspecs));
  }
  // Usually no file has changes, and then one call to git is enough.
  return hasChanges(paths) ? paths.filter((path) => hasChanges([path])) : [];
}

function write({ edits, outputs }: Adoption): void {
  const changed = edits.find(({ path, before }) => diskFiles.read(path) !== before);
  if (changed) {
    const message = "Nothing was written, since this file changed during the run.";
    const location = { file: changed.path, line: 1, column: 1 };
    throw new Failure(CODES.uncommittedChanges, message, { location });
  }
  const edited = edits.map(({ path, text, before }) => ({
    path,
    text: before === undefined ? text : encodeLike(readFileSync(path), text),
  }));
  writeFiles([...edited, ...outdatedOnDisk(outputs)]);
}

/** The generated files are left out: they would bury the edits. */
function diffOf({ edits }: Adoption, cwd: string): string {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = libraries.diff();
  const patches = edits.map(({ path, text, before }) => {
    const name = relativePath(cwd, path);
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    const oldName = before === undefined ? "/dev/null" : `a/${name}`;
    return createTwoFilesPatch(oldName, `b/${name}`, before ?? "", text, undefined, undefined, options);
  });
  return patches.join("");
}
