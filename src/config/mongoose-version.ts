import { ancestorsOf, type Files } from "../files/index.js";
import type { MongooseMajor } from "./settings.js";

const [OLDEST, NEWEST] = [6, 9] as const;

type Manifest = { version?: unknown } & Partial<
  Record<"dependencies" | "devDependencies" | "peerDependencies", { mongoose?: unknown }>
>;

/** The major that is installed for the project, else the one that a package.json asks for. */
export function detectMongooseMajor(files: Files, root: string, include: string[]): MongooseMajor {
  const installed = (directory: string): unknown =>
    readManifest(files, `${directory}/node_modules/mongoose/package.json`)?.version;
  const declared = (directory: string): unknown => {
    const manifest = readManifest(files, `${directory}/package.json`);
    return { ...manifest?.peerDependencies, ...manifest?.devDependencies, ...manifest?.dependencies }
      .mongoose;
  };
  const firstIn = (directories: string[]): MongooseMajor | undefined => {
    for (const versionIn of [installed, declared]) {
      for (const directory of directories) {
        const major = majorOf(versionIn(directory));
        if (major) return major;
      }
    }
    return undefined;
  };
  return (
    firstIn([...new Set([...include.slice(0, 1), root].flatMap(ancestorsOf))]) ??
    firstIn(packagesBelow(files, root)) ??
    NEWEST
  );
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
function majorOf(range: unknown): MongooseMajor | undefined {
  const last = typeof range === "string" ? range.split("||").at(-1) : undefined;
  const digits = last && /^\s*(?:npm:.+@)?[\s^~=>v]*(\d+)/.exec(last)?.[1];
  return digits ? (Math.min(Math.max(Number(digits), OLDEST), NEWEST) as MongooseMajor) : undefined;
}

function readManifest(files: Files, path: string): Manifest | undefined {
  try {
    return JSON.parse(files.read(path) ?? "null") as Manifest | undefined;
  } catch {
    return undefined;
  }
}
