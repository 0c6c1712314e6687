import { ancestorsOf, relativePath, type Files } from "../files/index.js";
import { LOCK_FILES } from "./lock-files.js";
import type { Version } from "./settings.js";

type Manifest = { name?: unknown; version?: unknown } & Partial<
  Record<"dependencies" | "devDependencies" | "peerDependencies", Record<string, unknown>>
>;

/**
 * The version of a package that the project uses, found without loading it: the installed one, else the one in the
 * lock file, else the lowest that package.json allows.
 */
export function findVersion(
  files: Files,
  name: string,
  root: string,
  include: string[],
): Version | undefined {
  const installed = (directory: string): Version | undefined =>
    lowestOf(readManifest(files, `${directory}/node_modules/${name}`)?.version);
  const declared = (directory: string): Version | undefined => declaredVersion(files, name, directory);
  const firstIn = (directories: string[]): Version | undefined => {
    for (const versionIn of [installed, declared]) {
      for (const directory of directories) {
        const version = versionIn(directory);
        if (version) return version;
      }
    }
    return undefined;
  };
  return (
    firstIn([...new Set([...include.slice(0, 1), root].flatMap(ancestorsOf))]) ??
    firstIn(packagesBelow(files, root))
  );
}

function declaredVersion(files: Files, name: string, directory: string): Version | undefined {
  const manifest = readManifest(files, directory);
  const range = { ...manifest?.peerDependencies, ...manifest?.devDependencies, ...manifest?.dependencies }[
    name
  ];
  if (typeof range !== "string") return undefined;
  for (const top of ancestorsOf(directory)) {
    const dependency = { name, range, folder: relativePath(top, directory), owner: String(manifest?.name) };
    for (const [fileName, lookUp] of Object.entries(LOCK_FILES)) {
      const text = files.read(`${top}/${fileName}`);
      const locked = text && lowestOf(lookUp(text, dependency));
      if (locked) return locked;
    }
  }
  return lowestOf(range);
}

/** Such as `server` and `packages/api`, for a run from the top of a monorepo. */
function packagesBelow(files: Files, root: string): string[] {
  const foldersIn = (directory: string): string[] =>
    files
      .list(directory)
      .filter(({ name, kind }) => kind === "directory" && !/^(\.|(node_modules|src)$)/.test(name))
      .map(({ name }) => `${directory}/${name}`);
  const isPackage = (directory: string): boolean => files.kind(`${directory}/package.json`) === "file";
  return foldersIn(root).flatMap((folder) =>
    isPackage(folder) ? [folder] : foldersIn(folder).filter(isPackage),
  );
}

/** Of `^7 || ^8`, an install takes the last. */
function lowestOf(range: unknown): Version | undefined {
  const last = typeof range === "string" ? range.split("||").at(-1) : undefined;
  const [, major, minor = 0] =
    /^\s*(?:npm:(?:.+@)?)?[\s^~=>v]*(\d+)(?:\.(\d+))?(?![\w/-])/.exec(last ?? "") ?? [];
  return major ? [Number(major), Number(minor)] : undefined;
}

function readManifest(files: Files, directory: string): Manifest | undefined {
  try {
    return JSON.parse(files.read(`${directory}/package.json`) ?? "null") as Manifest | undefined;
  } catch {
    return undefined;
  }
}
