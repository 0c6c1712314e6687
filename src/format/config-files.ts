import { ancestorsOf, libraries, parentOf, relativePath, type Files } from "../files/index.js";

const MANIFESTS = ["package.json", "package.yaml"];

const NAMES = [
  ...MANIFESTS,
  ...["", ".json", ".json5", ".yaml", ".yml", ".toml"].map((ending) => `.prettierrc${ending}`),
  ...["js", "ts", "mjs", "mts", "cjs", "cts"].flatMap((ending) => [
    `.prettierrc.${ending}`,
    `prettier.config.${ending}`,
  ]),
];

/**
 * The files among which Prettier will find a target's config: those of the nearest folder that has any. They are
 * looked for here so that the cache knows them, and so that a project without one never loads Prettier.
 */
export function configFilesFor(files: Files, target: string): string[] {
  for (const directory of ancestorsOf(parentOf(target))) {
    const found = NAMES.map((name) => `${directory}/${name}`).filter((file) => holdsConfig(files, file));
    if (found.length > 0) return found;
  }
  return [];
}

function holdsConfig(files: Files, file: string): boolean {
  if (!isManifest(file)) return files.kind(file) === "file";
  try {
    return Boolean(configInManifest(file, files.read(file) ?? ""));
  } catch {
    return false;
  }
}

export function isManifest(file: string): boolean {
  return MANIFESTS.some((name) => file.endsWith(`/${name}`));
}

export function configInManifest(file: string, text: string): unknown {
  if (!text.includes("prettier")) return undefined;
  const manifest: unknown = file.endsWith(".json")
    ? JSON.parse(text)
    : libraries.yaml().parse(text, { logLevel: "error" });
  return (manifest as { prettier?: unknown } | null)?.prettier;
}

/** Prettier reads the `.prettierignore` of the folder that it is run in, which may be any above the target. */
export function isPrettierIgnored(files: Files, target: string): boolean {
  return ancestorsOf(parentOf(target)).some((directory) => {
    const text = files.read(`${directory}/.prettierignore`);
    return !!text && libraries.ignore()().add(text).ignores(relativePath(directory, target));
  });
}
