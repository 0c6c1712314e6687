import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename } from "node:path";
import { ts } from "@ts-morph/common";
import { isRecord } from "../config/index.js";
import { absolutePath, ancestorsOf, libraries, parentOf, type Files } from "../files/index.js";
import type { Project } from "../project/index.js";
import { configFilesFor, configInManifest, isManifest, isPrettierIgnored } from "./config-files.js";
import { exportedLiteral } from "./exported-literal.js";
import { prettier } from "./prettier-thread.js";

export type PrettierOptions = Record<string, unknown>;

export interface PrettierConfig {
  file: string;
  /** Undefined for a config that cannot be used. */
  options: PrettierOptions | undefined;
  /** Prettier's complaint about such a config. Without one, only running it could tell its options. */
  complaint?: string;
}

const MAX_SHARED_CONFIGS = 5;

/** How an object starts, in JSON or YAML. */
const MAPPING = /^\s*(?:\{|\w+:\s)/;

/**
 * The config that Prettier would apply to `target`. Prettier reads the disk and runs what it finds there, so it is
 * given a copy: the texts that this build sees, which may be the staged ones, with data in the place of any code.
 */
export async function findPrettierConfig(
  project: Project,
  target: string,
): Promise<PrettierConfig | undefined> {
  const { files } = project;
  const candidates = configFilesFor(files, target);
  let [file] = candidates;
  if (!file || isPrettierIgnored(files, target)) return undefined;
  const { resolveConfig, resolveConfigFile } = prettier();
  let scratch: string | undefined;
  try {
    const top = (scratch = absolutePath(mkdtempSync(`${tmpdir()}/mtgen-`)));
    const copyOf = (path: string): string => absolutePath(top, `./${path.replace(":", "")}`);
    const put = (path: string, text: string): string => {
      mkdirSync(parentOf(copyOf(path)), { recursive: true });
      writeFileSync(copyOf(path), text);
      return copyOf(path);
    };
    // Prettier looks for no .editorconfig above a repository's top.
    mkdirSync(`${top}/.git`);
    for (const path of [...candidates, ...editorConfigsFor(files, target)]) put(path, files.read(path) ?? "");

    if (candidates.length > 1)
      file = `${parentOf(file)}/${basename((await resolveConfigFile(copyOf(target))) ?? file)}`;
    let config = copyOf(file);
    const content = codeOrName(project, file);
    if (content !== "data") {
      const options = followShared(project, file, content.value);
      if (!options) return { file, options };
      config = put(`${file}.json`, JSON.stringify(options));
    }
    const resolved = await resolveConfig(copyOf(target), { config, editorconfig: true, useCache: false });
    const { parser, plugins, ...options } = resolved ?? {};
    return { file, options };
  } catch (error) {
    const complaint = (error as Error).message.replace(/ in .*mtgen-.*:\n/, ": ").split("\n", 1)[0];
    return { file, options: undefined, complaint };
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}

function editorConfigsFor(files: Files, target: string): string[] {
  const directories = ancestorsOf(parentOf(target));
  const top = directories.findIndex((each) => files.kind(`${each}/.git`) || files.kind(`${each}/.hg`));
  return directories
    .slice(0, top < 0 ? undefined : top + 1)
    .map((directory) => `${directory}/.editorconfig`)
    .filter((path) => files.kind(path) === "file");
}

/** Prettier runs a config that is a script, and loads the module that one names by being a string. */
function codeOrName(project: Project, file: string): "data" | { value: unknown } {
  const isObject = file.endsWith(".toml") || (!isManifest(file) && MAPPING.test(project.text(file) ?? ""));
  if (isObject && !isScript(file)) return "data";
  const value = valueOf(project, file);
  return isRecord(value) && !isScript(file) ? "data" : { value };
}

function followShared(project: Project, file: string, stated: unknown): PrettierOptions | undefined {
  let [importer, config] = [file, stated];
  for (let step = 0; typeof config === "string" && step < MAX_SHARED_CONFIGS; step++) {
    const shared = project.resolve(config, importer);
    if (!shared) return undefined;
    [importer, config] = [shared, valueOf(project, shared)];
  }
  return isRecord(config) ? config : undefined;
}

function valueOf(project: Project, file: string): unknown {
  if (isScript(file)) return exportedLiteral(project.parse(file));
  const text = project.text(file) ?? "";
  if (isManifest(file)) return configInManifest(file, text);
  if (!/\.json5?$/.test(file)) return libraries.yaml().parse(text, { logLevel: "error" }) ?? {};
  return exportedLiteral({
    source: ts.createSourceFile("config.js", `export default (\n${text}\n);`, ts.ScriptTarget.Latest),
  });
}

function isScript(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file);
}
