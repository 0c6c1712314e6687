import { CODES, Failure } from "../diagnostics/index.js";
import { libraries } from "./libraries.js";
import { absolutePath } from "./paths.js";

/** Editors commit with some of these set, and they change what every path in a command means. */
const PATHSPEC_MODES = /^GIT_(LITERAL|GLOB|NOGLOB|ICASE)_PATHSPECS$/;
/** The variables that point a hook at the repository that is being committed to. */
const REPOSITORY = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX)$/;

/** What the command printed. Throws a Failure with git's own words where it does not succeed. */
export function git(directory: string, ...args: string[]): Buffer {
  return gitGiven("", directory, ...args);
}

/** As `git`, with text on its standard input. */
export function gitGiven(input: string, directory: string, ...args: string[]): Buffer {
  // A hook in a linked work tree gets GIT_DIR alone, and git would then take any subfolder for the top.
  return run(directory, args, (name) => name === "GIT_DIR" && !process.env.GIT_WORK_TREE, input);
}

/** The top of the work tree that holds a folder. */
export function topOf(directory: string): string {
  // Spelled from the folder, since git may give the same path another letter case or drive.
  return absolutePath(directory, git(directory, "rev-parse", "--show-cdup").toString().trim());
}

/** As `git`, in whichever repository holds the folder, which need not be the one whose hook is running. */
export function gitOfOther(directory: string, ...args: string[]): Buffer {
  // A file system monitor is a program that the repository's config names.
  return run(directory, ["-c", "core.fsmonitor=", ...args], (name) => REPOSITORY.test(name));
}

export function pathsKnownToGit(directory: string): string[] | undefined {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "--exclude=node_modules"];
  try {
    const names = gitOfOther(directory, ...args);
    const paths = recordsOf(names).map((name) => `${directory}/${name.replace(/\/$/, "")}`);
    return [...new Set(paths)].sort();
  } catch {
    return undefined;
  }
}

/** Splits what a command prints under `-z`. */
export function recordsOf(printed: Buffer): string[] {
  return printed.toString().split("\0").filter(Boolean);
}

function run(
  directory: string,
  args: string[],
  isWithheld: (variable: string) => boolean,
  input?: string,
): Buffer {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !PATHSPEC_MODES.test(name) && !isWithheld(name)),
  );
  const { status, stdout, stderr, error } = libraries
    .childProcess()
    .spawnSync("git", args, { cwd: directory, env, input, maxBuffer: Infinity });
  if (status === 0) return stdout;
  const reason = error ? error.message : stderr.toString().trim();
  throw new Failure(
    CODES.gitFailed,
    `git ${args.find((word) => /^[a-z][a-z-]*$/.test(word))} failed: ${reason}`,
  );
}

/** What the command printed, trimmed. Undefined where it fails. */
export function tryGit(directory: string, ...args: string[]): string | undefined {
  try {
    return git(directory, ...args)
      .toString()
      .trim();
  } catch {
    return undefined;
  }
}
