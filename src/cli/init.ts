import { readFileSync } from "node:fs";
import {
  CONFIG_NAME,
  isRecord,
  loadConfiguration,
  parseJsonObject,
  SPELLINGS,
  type AllOptions,
} from "../config/index.js";
import { CODES, Failure } from "../diagnostics/index.js";
import { absolutePath, diskFiles, generatorOf, libraries, parentOf, relativePath } from "../files/index.js";
import type { Invocation } from "./arguments.js";
import { planHook } from "./hook.js";
import { writeFiles } from "./output.js";
import { scriptedRequest } from "./scripts.js";
import { quoted } from "./shell.js";

const SCRIPTS = { mtgen: [], "mtgen:watch": ["--watch"], "mtgen:check": ["--check"] };
const SCHEMA = "node_modules/mtgen/mtgen.schema.json";

interface Change {
  path: string;
  /** Undefined where the file stays as it is. */
  text: string | undefined;
  summary: string;
  mode?: number;
}

/** Adds what is missing and changes nothing that is there. Gives the lines that tell the user so. */
export function init({ request, hook }: Invocation): string[] {
  const { cwd } = request;
  const manifestPath = `${cwd}/package.json`;
  const manifestText = diskFiles.read(manifestPath);
  if (manifestText === undefined) {
    const hint = "Run mtgen init in your project's folder, or run npm init first.";
    throw new Failure(CODES.pathNotFound, "There is no package.json here.", { hint });
  }
  const manifest = parseJsonObject(manifestPath, manifestText);
  const scripts = isRecord(manifest.scripts) ? manifest.scripts : {};
  const { dependencies, devDependencies } = manifest;
  const hasTsgen = [dependencies, devDependencies].some((each) => isRecord(each) && "mongoose-tsgen" in each);

  const scripted = scriptedRequest(scripts, cwd);
  const chosen = request.config ?? scripted?.config;
  const configPath = configPathOf(cwd, chosen);
  const { dryRun, debug: _debug, ...options } = { ...scripted?.options, ...request.options };
  const config = diskFiles.kind(absolutePath(cwd, chosen ?? ".")) ? chosen : undefined;
  const likeMontype = request.likeMontype || scripted?.likeMontype;
  const { output } = loadConfiguration({ cwd, config, options, likeMontype }, diskFiles).settings;
  if (likeMontype) options.output ??= output;
  if (hasTsgen || generatorOf(diskFiles.read(output) ?? "") === "mongoose-tsgen")
    options.compat = "mongoose-tsgen";

  const args = configPath === `${cwd}/${CONFIG_NAME}` ? [] : ["--config", relativePath(cwd, configPath)];
  const changes = [configChange(configPath, options, cwd), scriptsChange(manifestPath, scripts, args)];
  if (hook) {
    const { path, text, isNew } = planHook(cwd, args);
    const summary = text ? `${isNew ? "created" : "changed"} to run mtgen --staged` : "already runs mtgen";
    changes.push({ path, text, summary, mode: 0o755 });
  }
  if (!dryRun)
    writeFiles(changes.flatMap(({ path, text, mode }) => (text === undefined ? [] : [{ path, text, mode }])));
  return [
    ...changes.map(({ path, summary }) => `${relativePath(cwd, path)}: ${summary}`),
    ...(hasTsgen ? ["Uninstall mongoose-tsgen: its command is called mtgen too."] : []),
    dryRun ? "Nothing was written, because of --dry-run." : "Next: npm run mtgen",
  ];
}

function configPathOf(cwd: string, chosen: string | undefined): string {
  const path = absolutePath(cwd, chosen ?? ".");
  if (/\.ini$/i.test(path)) return `${parentOf(path)}/${CONFIG_NAME}`;
  return /\.jsonc?$/.test(path) ? path : `${path}/${CONFIG_NAME}`;
}

function configChange(path: string, options: AllOptions, cwd: string): Change {
  const existing = diskFiles.read(path);
  const stated = Object.keys(parseJsonObject(path, existing ?? "")).map((name) => SPELLINGS.get(name)?.key);
  const base = options.compat ? cwd : parentOf(path);
  const moved = (each: string): string =>
    each.replace(
      /^(!?)(.*)/,
      (_, not: string, rest: string) => not + (relativePath(base, absolutePath(cwd, rest)) || "."),
    );
  const { include, exclude, output, project } = options;
  const wanted = {
    ...(existing === undefined && { $schema: `./${relativePath(parentOf(path), `${cwd}/${SCHEMA}`)}` }),
    ...options,
    include: include?.map(moved),
    exclude: exclude?.map(moved),
    output: output && moved(output),
    project: project && moved(project),
  };
  const missing = Object.entries(wanted).filter(
    ([key, value]) => value !== undefined && !stated.includes(key as keyof AllOptions),
  );
  const added = missing.map(([key]) => key).filter((key) => key !== "$schema");
  if (existing === undefined) {
    const text = `${JSON.stringify(Object.fromEntries(missing), null, 2)}\n`;
    return { path, text, summary: added.length > 0 ? `created, with ${added.join(", ")}` : "created" };
  }
  if (missing.length === 0) return { path, text: undefined, summary: "kept" };
  return { path, text: withEntries(path, [], missing), summary: `added ${added.join(", ")}` };
}

function scriptsChange(path: string, scripts: Record<string, unknown>, args: string[]): Change {
  const missing = Object.entries(SCRIPTS)
    .filter(([name]) => !(name in scripts))
    .map(([name, flags]): [string, string] => [name, ["mtgen", ...args.map(quoted), ...flags].join(" ")]);
  if (missing.length === 0) return { path, text: undefined, summary: "kept" };
  const summary = `added the scripts ${missing.map(([name]) => name).join(", ")}`;
  return { path, text: withEntries(path, ["scripts"], missing), summary };
}

/** Edits the text in place, so that comments, order, indentation and line endings stay. */
function withEntries(path: string, parent: string[], entries: [string, unknown][]): string {
  const { applyEdits, modify } = libraries.jsonc();
  let text = diskFiles.read(path) ?? "";
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length, eol: "\n" };
  for (const [key, value] of entries) {
    text = applyEdits(text, modify(text, [...parent, key], value, { formattingOptions }));
  }
  return readFileSync(path).includes("\r") ? text.replaceAll("\n", "\r\n") : text;
}
