import { CODES, Failure } from "../diagnostics/index.js";
import { absolutePath, diskFiles, git, relativePath } from "../files/index.js";
import { quoted } from "./shell.js";

export interface HookEdit {
  path: string;
  /** Undefined where the hook already runs mtgen for this project. */
  text: string | undefined;
  isNew: boolean;
}

/** Works out the pre-commit hook that keeps the project at `root` fresh. `args` lead mtgen to its config. */
export function planHook(root: string, args: string[]): HookEdit {
  const ask = (...question: string[]): string =>
    absolutePath(
      root,
      git(root, "rev-parse", ...question)
        .toString()
        .trim(),
    );
  const top = ask("--show-toplevel");
  const usesHusky = [root, top].find((folder) => diskFiles.kind(`${folder}/.husky`) === "directory");
  const path = usesHusky ? `${usesHusky}/.husky/pre-commit` : ask("--git-path", "hooks/pre-commit");

  const installed = diskFiles.kind(`${root}/node_modules/.bin/mtgen`);
  // npx adds some tenths of a second to each commit.
  const program = installed ? "node_modules/.bin/mtgen" : "npx --no-install mtgen";
  const command = [program, "--staged", ...args.map(quoted)].join(" ");
  const folder = quoted(relativePath(top, root) || ".");
  const line = `${root === top ? command : `(cd ${folder} && ${command})`} || exit 1`;
  const refusal = (reason: string): Failure =>
    new Failure(CODES.unwritableFile, `${path} ${reason}, so mtgen leaves it alone.`, {
      hint: `Have it run: ${line}`,
    });

  if (![top, ask("--git-common-dir")].some((own) => path.startsWith(`${own}/`))) {
    throw refusal("serves other repositories too");
  }
  const existing = diskFiles.read(path);
  if (!existing?.trim()) return { path, text: `#!/bin/sh\n${line}\n`, isNew: existing === undefined };

  const lines = existing.split("\n");
  const isOurs = (each: string): boolean =>
    /^[^#]*\bmtgen\b/.test(each) && (root === top ? !each.includes("(cd ") : each.includes(`cd ${folder} `));
  if (lines.some(isOurs)) return { path, text: undefined, isNew: false };
  if (/^#!(?!.*\b(ba|da|z|k)?sh\b)/.test(existing)) throw refusal("is not a shell script");
  // At the top, since a line added below an `exec` or `exit` would never run, and below others would hide their failure.
  const start = lines.findIndex((each) => !/^\s*(#|$|(\.|source|set|export) )/.test(each));
  lines.splice(start < 0 ? lines.length - (lines.at(-1) ? 0 : 1) : start, 0, line);
  return { path, text: lines.join("\n"), isNew: false };
}
