import {
  CONFIG_NAME,
  isRecord,
  loadConfiguration,
  outputsOf,
  parseJsonObject,
  SPELLINGS,
  type AllOptions,
  type Settings,
} from "../config/index.js";
import { CODES, Failure } from "../diagnostics/index.js";
import {
  absolutePath,
  ancestorsOf,
  diskFiles,
  generatorOf,
  isWithin,
  parentOf,
  relativePath,
} from "../files/index.js";
import { configFilesFor, isPrettierIgnored } from "../format/index.js";
import type { Invocation } from "./arguments.js";
import { Edits, withJsonValue, type Edit } from "./edits.js";
import { addHook } from "./hook/index.js";
import { scriptedRequest } from "./scripts.js";
import { quoted } from "./shell.js";

const SCRIPTS = { mtgen: [], "mtgen:watch": ["--watch"], "mtgen:check": ["--check"] };
const SCHEMA = "node_modules/mtgen/mtgen.schema.json";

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
  const { dryRun, debug, verbose, ...options } = { ...scripted?.options, ...request.options };
  const config = diskFiles.kind(absolutePath(cwd, chosen ?? ".")) ? chosen : undefined;
  const likeMontype = request.likeMontype || scripted?.likeMontype;
  const settings = (): Settings =>
    loadConfiguration({ cwd, config, options, likeMontype }, diskFiles).settings;
  const { output } = settings();
  if (likeMontype) options.output ??= output;
  if (hasTsgen || generatorOf(diskFiles.read(output) ?? "") === "mongoose-tsgen")
    options.compat = "mongoose-tsgen";

  const args = configPath === `${cwd}/${CONFIG_NAME}` ? [] : ["--config", relativePath(cwd, configPath)];
  const edits = new Edits();
  edits.add(configPath, configEdit(configPath, options, cwd));
  edits.add(manifestPath, scriptsEdit(manifestText, scripts, args));
  if (parseJsonObject(configPath, edits.read(configPath) ?? "").format !== true)
    ignoreInPrettier(settings(), edits);
  const remarks = hook ? addHook(cwd, args, edits) : [];
  if (!dryRun) edits.write();
  const packageManager = /^(pnpm|yarn|bun)\//.exec(process.env.npm_config_user_agent ?? "")?.[1] ?? "npm";
  return [
    ...edits.summaries().map(([path, summary]) => `${relativePath(cwd, path)}: ${summary}`),
    ...remarks,
    ...(hasTsgen ? ["Uninstall mongoose-tsgen: its command is called mtgen too."] : []),
    dryRun ? "Nothing was written, because of --dry-run." : `Next: ${packageManager} run mtgen`,
  ];
}

function configPathOf(cwd: string, chosen: string | undefined): string {
  const path = absolutePath(cwd, chosen ?? ".");
  if (/\.ini$/i.test(path)) return `${parentOf(path)}/${CONFIG_NAME}`;
  return /\.jsonc?$/.test(path) ? path : `${path}/${CONFIG_NAME}`;
}

function configEdit(path: string, options: AllOptions, cwd: string): Edit {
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
    $schema: existing === undefined ? schemaFrom(parentOf(path), cwd) : undefined,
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
    return { text, summary: added.length > 0 ? `created, with ${added.join(", ")}` : "created" };
  }
  if (missing.length === 0) return { summary: "kept" };
  const text = missing.reduce((edited, [key, value]) => withJsonValue(edited, [key], value), existing);
  return { text, summary: `added ${added.join(", ")}` };
}

/** A workspace may have mtgen installed further up, and under Yarn PnP there is no file for an editor to read. */
function schemaFrom(folder: string, cwd: string): string | undefined {
  const holding = (name: string): string | undefined =>
    ancestorsOf(cwd).find((each) => diskFiles.kind(`${each}/${name}`));
  const home = holding(SCHEMA) ?? (holding(".pnp.cjs") ? undefined : cwd);
  return home && relativePath(folder, `${home}/${SCHEMA}`).replace(/^(?!\.\.\/)/, "./");
}

function scriptsEdit(manifest: string, scripts: Record<string, unknown>, args: string[]): Edit {
  const missing = Object.entries(SCRIPTS).filter(([name]) => !(name in scripts));
  if (missing.length === 0) return { summary: "kept" };
  const text = missing.reduce(
    (edited, [name, flags]) =>
      withJsonValue(edited, ["scripts", name], ["mtgen", ...args.map(quoted), ...flags].join(" ")),
    manifest,
  );
  return { text, summary: `added the scripts ${missing.map(([name]) => name).join(", ")}` };
}

/** Formatting is the slowest part of a small run, and a generated file gains little from it. */
function ignoreInPrettier(settings: Settings, edits: Edits): void {
  for (const output of outputsOf({ ...settings, declarationMap: false })) {
    const [config] = configFilesFor(diskFiles, output);
    if (!config || !isWithin(settings.root, output) || isPrettierIgnored(diskFiles, output)) continue;
    // Prettier reads only the file of the folder that it is run in, and that is where the config is, as a rule.
    const packages = ancestorsOf(settings.root).filter(
      (each) => isWithin(parentOf(config), each) && diskFiles.kind(`${each}/package.json`),
    );
    const folder =
      packages.find((each) => diskFiles.kind(`${each}/.prettierignore`)) ?? packages.at(-1) ?? settings.root;
    const path = `${folder}/.prettierignore`;
    const pattern = relativePath(folder, output).replace(/[[\]*?]|^[#!]/g, "\\$&");
    const before = (edits.read(path) ?? "").replace(/(?<=[^\n])$/, "\n");
    edits.add(path, { text: `${before}${pattern}\n`, summary: `added ${pattern}` });
  }
}
