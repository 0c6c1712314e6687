import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const PACKAGES = fileURLToPath(new URL("../../node_modules", import.meta.url));
const TYPESCRIPT = { "5.0": "typescript50", 5: "typescript", 6: "typescript6" };
export const MONGOOSE = { 6: "mongoose6", 7: "mongoose7", 8: "mongoose8", 9: "mongoose" };

/** The cursors of Mongoose 6 and 7 disagree with today's `@types/node`, in any project. */
const NOT_OURS = /^\S*mongoose[67]\/types\/cursor\.d\.ts\(\d+,\d+\): error TS2416/;

const STRICT = {
  strict: true,
  checkJs: true,
  target: "ES2022",
  lib: ["ESNext"],
  module: "NodeNext",
  noEmit: true,
  skipLibCheck: false,
  skipDefaultLibCheck: true,
};

/**
 * Makes a temporary project: a copy of `folder`, then `files` by relative path, with Mongoose (a major, or the
 * folder of any version) and any further `packages` installed. With `mongoose: false` it has neither Mongoose nor Node's types.
 */
export function installedProject({ folder, files = {}, mongoose = 9, packages = [], compilerOptions = {} }) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "mtgen-compile-")));
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  if (folder) cpSync(folder, root, { recursive: true });
  const installed = mongoose && resolve(PACKAGES, MONGOOSE[mongoose] ?? mongoose);
  const types = mongoose ? ["node"] : [];
  // Packages import "mongoose" from their real folder, where it would always be the newest major.
  const paths = {
    ...(mongoose && { mongoose: [join(installed, "types/index.d.ts")] }),
    ...compilerOptions.paths,
  };
  write(
    "tsconfig.json",
    JSON.stringify({ compilerOptions: { ...STRICT, types, ...compilerOptions, paths } }),
  );
  for (const [path, text] of Object.entries(files)) write(path, text);
  const links = new Map(packages.map((name) => [name, name]));
  if (mongoose) links.set("mongoose", installed).set("@types/node", "@types/node");
  for (const [name, source] of links) {
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve(PACKAGES, source), link, "junction");
  }
  return { root, write, remove: () => rmSync(root, { recursive: true, force: true }) };
}

/** On projects this small, each further checker of the native compiler only repeats the work of the first. */
function commandOf(typescript) {
  const platform = `@typescript/typescript-${process.platform}-${process.arch}`;
  return String(typescript) === "7"
    ? [join(PACKAGES, platform, "lib/tsc"), "--singleThreaded"]
    : [process.execPath, "--no-turbo-inlining", join(PACKAGES, TYPESCRIPT[typescript], "bin/tsc")];
}

/** Runs the real tsc of one major on a project. Each of `errors` is one whole message. */
export function runTsc(root, { typescript = 7, flags = [] } = {}) {
  const [command, ...args] = [...commandOf(typescript), "--project", ".", "--pretty", "false", ...flags];
  // Go then collects garbage a quarter as often.
  const env = { ...process.env, GOGC: "400" };
  return new Promise((fulfil, reject) => {
    execFile(command, args, { cwd: root, env, maxBuffer: 1 << 28 }, (failure, stdout, stderr) => {
      const errors = stdout.split(/\n(?=\S)/).filter((message) => /\berror TS\d+/.test(message));
      if (failure && errors.length === 0) reject(new Error(`tsc did not run: ${stdout}${stderr}`));
      else fulfil({ errors: errors.filter((message) => !NOT_OURS.test(message)), stdout });
    });
  });
}

/** The errors that tsc finds in a project, described as for `installedProject`. TypeScript 7 is by far the fastest. */
export async function compile({ typescript, ...description }) {
  const project = installedProject(description);
  try {
    return (await runTsc(project.root, { typescript })).errors;
  } finally {
    project.remove();
  }
}
