import { ts } from "@ts-morph/common";
import { isRecord, parseIni } from "../config/index.js";
import { ancestorsOf, libraries, parentOf, relativePath, type Files } from "../files/index.js";
import type { Project } from "../project/index.js";
import { editorConfig } from "./editorconfig.js";
import { exportedLiteral } from "./exported-literal.js";

export type PrettierOptions = Record<string, unknown>;

/** Options are undefined for a config that only running code could tell. */
export interface PrettierConfig {
  file: string;
  options: PrettierOptions | undefined;
}

const SCRIPTS = ["js", "ts", "mjs", "mts", "cjs", "cts"];
/** In the order in which Prettier looks. */
const NAMES = [
  "package.json",
  ...["", ".json", ".yaml", ".yml", ".json5"].map((ending) => `.prettierrc${ending}`),
  ...SCRIPTS.flatMap((ending) => [`.prettierrc.${ending}`, `prettier.config.${ending}`]),
  ".prettierrc.toml",
];
const MAX_SHARED_CONFIGS = 5;

/** The config that Prettier would apply to `target`. Its own lookup is not used, because that runs scripts. */
export function findPrettierConfig(project: Project, target: string): PrettierConfig | undefined {
  const { files } = project;
  const directories = ancestorsOf(parentOf(target));
  for (const directory of directories) {
    for (const file of NAMES.map((name) => `${directory}/${name}`)) {
      if (files.kind(file) !== "file") continue;
      const isManifest = file.endsWith("/package.json");
      const stated = isManifest
        ? project.packages.at(directory)?.manifest.prettier
        : contentOf(project, file);
      if (isManifest && !stated) continue;
      if (directories.some((each) => isPrettierIgnored(files, each, target))) return undefined;
      const config = followShared(project, file, stated);
      const options = config && {
        ...editorConfig(files, target),
        ...withOverrides(config, directory, target),
      };
      return { file, options };
    }
  }
  return undefined;
}

/** A config that is a string names the module that holds the real one. */
function followShared(project: Project, file: string, stated: unknown): PrettierOptions | undefined {
  let [importer, config] = [file, stated];
  for (let step = 0; typeof config === "string" && step < MAX_SHARED_CONFIGS; step++) {
    const shared = project.resolve(config, importer);
    if (!shared) return undefined;
    [importer, config] = [shared, contentOf(project, shared)];
  }
  return isRecord(config) ? config : undefined;
}

function contentOf(project: Project, file: string): unknown {
  const text = project.text(file) ?? "";
  try {
    if (/\.[cm]?[jt]s$/.test(file)) return exportedLiteral(project.parse(file));
    if (file.endsWith(".toml")) return flatToml(text);
    const isJson = /\.json5?$/.test(file) || (!/\.ya?ml$/.test(file) && /^\s*(\{|\/[/*])/.test(text));
    if (isJson) return exportedLiteral({ source: asModule(text) });
    return libraries.yaml().parse(text, { logLevel: "error" }) ?? {};
  } catch {
    return undefined;
  }
}

function asModule(json: string): ts.SourceFile {
  return ts.createSourceFile("config.js", `export default (\n${json}\n);`, ts.ScriptTarget.Latest);
}

function flatToml(text: string): unknown {
  const entries = parseIni(text);
  if (entries.some(({ section, key }) => section || !key)) return undefined;
  return libraries.yaml().parse(entries.map(({ key, value }) => `${key}: ${value}`).join("\n")) ?? {};
}

function withOverrides(
  { overrides, ...base }: PrettierOptions,
  directory: string,
  target: string,
): PrettierOptions {
  const path = relativePath(directory, target);
  const globs = (value: unknown): string[] =>
    [value].flat().filter((glob): glob is string => !!glob && typeof glob === "string");
  const applies = ({ files, excludeFiles }: PrettierOptions): boolean =>
    globs(files).some((glob) => {
      const options = { dot: true, basename: !glob.includes("/"), ignore: globs(excludeFiles) };
      return libraries.picomatch()(glob, options)(path);
    });
  const applying = (Array.isArray(overrides) ? overrides : []).filter(isRecord).filter(applies);
  return Object.assign(base, ...applying.map((override) => override.options)) as PrettierOptions;
}

function isPrettierIgnored(files: Files, directory: string, target: string): boolean {
  const text = files.read(`${directory}/.prettierignore`);
  return !!text && libraries.ignore()().add(text).ignores(relativePath(directory, target));
}
