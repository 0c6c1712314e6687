import { ancestorsOf, diskFiles, isWithin, relativePath } from "../../files/index.js";
import { quoted } from "../shell.js";

/** The package whose types a hook keeps fresh. */
export interface HookedPackage {
  root: string;
  /** The top of its work tree. */
  top: string;
  /** What leads mtgen to its config. */
  args: string[];
}

/**
 * The shell statement for a hook that runs in the folder `from`. One hook serves every branch and work tree, so the
 * statement lets a commit through where the package is missing, does not use mtgen, or is not installed (127).
 */
export function hookLine(hooked: HookedPackage, from: string): string {
  const { program, condition } = launcherOf(hooked, from);
  const command = [program, "--staged", ...hooked.args.map(quoted)].join(" ");
  const usesMtgen = `grep -qs mtgen ${pathFrom(from, `${hooked.root}/package.json`)}`;
  const conditions = [usesMtgen, ...(condition ? [condition] : [])].join(" && ");
  return `if ${conditions}; then ${inFolder(hooked, from, command)} || [ $? = 127 ] || exit 1; fi`;
}

/** Whether a script or a command already runs mtgen for the package. */
export function runsMtgen(script: string, { root }: HookedPackage, from: string): boolean {
  return script
    .split(/\n|(?<=\bfi); /)
    .filter((line) => /\bmtgen(?![\w./-])/.test(line) && !/^[^"']*#.*mtgen|^\s*echo [^;&|]*$/.test(line))
    .some((line) => (root === from ? !/\bcd /.test(line) : line.includes(`cd ${pathFrom(from, root)} `)));
}

function launcherOf(hooked: HookedPackage, from: string): { program: string; condition?: string } {
  const { root, top } = hooked;
  for (const folder of ancestorsOf(root).filter((each) => isWithin(top, each))) {
    // npx would add some tenths of a second to each commit.
    const bin = `${folder}/node_modules/.bin/mtgen`;
    if (diskFiles.kind(bin)) return { program: pathFrom(root, bin) };
    if (diskFiles.kind(`${folder}/.pnp.cjs`)) {
      const isOwn =
        folder === root || /"mtgen"\s*:\s*"(?!mtgen\b)/.test(diskFiles.read(`${root}/package.json`) ?? "");
      return {
        program: `yarn run ${isOwn ? "" : "--top-level "}--binaries-only mtgen`,
        condition: `[ -f ${pathFrom(from, `${folder}/.pnp.cjs`)} ]`,
      };
    }
  }
  const program = "npx --no-install mtgen";
  return { program, condition: inFolder(hooked, from, `${program} --version >/dev/null`) };
}

function inFolder({ root }: HookedPackage, from: string, command: string): string {
  return root === from ? command : `(cd ${pathFrom(from, root)} && ${command})`;
}

function pathFrom(folder: string, path: string): string {
  return quoted(relativePath(folder, path).replace(/^-/, "./-"));
}
