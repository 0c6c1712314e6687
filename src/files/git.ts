import { CODES, Failure } from "../diagnostics/index.js";
import { libraries } from "./libraries.js";

/** What the command printed. Throws a Failure with git's own words where it does not succeed. */
export function git(directory: string, ...args: string[]): Buffer {
  const env = { ...process.env };
  // A hook in a linked work tree gets GIT_DIR alone, and git would then take any subfolder for the top.
  if (!env.GIT_WORK_TREE) delete env.GIT_DIR;
  const { status, stdout, stderr, error } = libraries
    .childProcess()
    .spawnSync("git", args, { cwd: directory, env, maxBuffer: Infinity });
  if (status === 0) return stdout;
  const reason = error ? error.message : stderr.toString().trim();
  throw new Failure(CODES.gitFailed, `git ${args[0]} failed: ${reason}`);
}

/** For questions that git answers with its exit code. */
export function tryGit(directory: string, ...args: string[]): string | undefined {
  try {
    return git(directory, ...args)
      .toString()
      .trim();
  } catch {
    return undefined;
  }
}
