import { placeOutput, schemaPath, withJsonValue } from "../adopt/index.js";
import {
  CONFIG_NAME,
  isRecord,
  loadConfiguration,
  parseJsonObject,
  SPELLINGS,
  type AllOptions,
  type Request,
  type Settings,
} from "../config/index.js";
import { CODES, Failure } from "../diagnostics/index.js";
import { absolutePath, diskFiles, generatorOf, parentOf, relativePath } from "../files/index.js";
import type { Invocation } from "./arguments.js";
import { Edits, type Edit } from "./edits.js";
import { addHook } from "./hook/index.js";
import { ignoreInPrettier, markAsGenerated } from "./ignore-files.js";
import { scriptedRequest } from "./scripts.js";
import { quoted } from "./shell.js";

const SCRIPTS = {
  mtgen: "mtgen",
  "mtgen:watch": "mtgen --watch",
  "mtgen:check": "mtgen --check",
  "mtgen:lint": "mtgen lint",
};

interface Setup {
  edits: Edits;
  /** What the user has to know or do beyond the edits. */
  remarks: string[];
  /** As the package's scripts will run mtgen. */
  request: Request;
  configPath: string;
  /** The output of an earlier run, where the config now names another. */
  formerOutput: string | undefined;
}

/** Plans the config, the scripts, the ignore files and the hook. It adds what is missing, and changes nothing else. */
export function planSetup({ request, hook }: Invocation): Setup {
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
  const { dryRun, debug, verbose, reporter, ...options } = { ...scripted?.options, ...request.options };
  const config = diskFiles.kind(absolutePath(cwd, chosen ?? ".")) ? chosen : undefined;
  const likeMontype = request.likeMontype || scripted?.likeMontype;
  const settings = (): Settings =>
    loadConfiguration({ cwd, config, options, likeMontype }, diskFiles).settings;
  const { output } = settings();
  if (likeMontype) options.output ??= output;
  if (hasTsgen || generatorOf(diskFiles.read(output) ?? "") === "mongoose-tsgen")
    options.compat = "mongoose-tsgen";
  const stated = keysIn(configPath);
  const isOpen = (key: keyof typeof options): boolean => options[key] === undefined && !stated.includes(key);
  // A montype.ini, or the mode for mongoose-tsgen, decides where the output goes.
  const isFree =
    isOpen("output") && isOpen("compat") && !diskFiles.kind(`${parentOf(configPath)}/montype.ini`);
  const place = isFree ? placeOutput(settings(), diskFiles) : undefined;
  if (place) options.output = place.output;
  const elsewhere = place && isOpen("include") ? place.others : [];
  if (place && elsewhere.length > 0) options.include = [place.home];

  const isUsual = configPath === `${cwd}/${CONFIG_NAME}`;
  const args = isUsual ? [] : ["--config", relativePath(cwd, configPath)];
  const edits = new Edits();
  edits.add(configPath, configEdit(configPath, options, cwd));
  edits.add(manifestPath, scriptsEdit(manifestText, scripts, args));
  const asScripted = { cwd, config: isUsual ? undefined : configPath, options: {} };
  const configured = loadConfiguration(asScripted, edits.files()).settings;
  if (parseJsonObject(configPath, edits.read(configPath) ?? "").format !== true)
    ignoreInPrettier(configured, edits);
  markAsGenerated(configured, edits);
  const remarks = [
    ...(hook ? addHook(cwd, args, edits) : []),
    ...(hasTsgen ? ["Uninstall mongoose-tsgen: its command is called mtgen too."] : []),
    ...elsewhere.map((folder) => `${relativePath(cwd, folder)} has models too: run mtgen init there.`),
  ];
  const formerOutput = place && generatorOf(diskFiles.read(output) ?? "") === "mtgen" ? output : undefined;
  return { edits, remarks, request: asScripted, configPath, formerOutput };
}

/** The options that a config file states, whatever their spelling. */
function keysIn(configPath: string): unknown[] {
  const config = parseJsonObject(configPath, diskFiles.read(configPath) ?? "");
  return Object.keys(config).map((name) => SPELLINGS.get(name)?.key);
}

function configPathOf(cwd: string, chosen: string | undefined): string {
  const path = absolutePath(cwd, chosen ?? ".");
  if (/\.ini$/i.test(path)) return `${parentOf(path)}/${CONFIG_NAME}`;
  return /\.jsonc?$/.test(path) ? path : `${path}/${CONFIG_NAME}`;
}

function configEdit(path: string, options: AllOptions, cwd: string): Edit {
  const existing = diskFiles.read(path);
  const stated = keysIn(path);
  const base = options.compat ? cwd : parentOf(path);
  const moved = (each: string): string =>
    each.replace(
      /^(!?)(.*)/,
      (_, not: string, rest: string) => not + (relativePath(base, absolutePath(cwd, rest)) || "."),
    );
  const { include, exclude, output, project } = options;
  const wanted = {
    $schema: existing === undefined ? schemaPath(diskFiles, parentOf(path), cwd) : undefined,
    ...options,
    include: include?.map(moved),
    exclude: exclude?.map(moved),
    output: output && moved(output),
    project: project && moved(project),
  };
  const missing = Object.entries(wanted).filter(
    ([key, value]) => value !== undefined && !stated.includes(key),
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

function scriptsEdit(manifest: string, scripts: Record<string, unknown>, args: string[]): Edit {
  const missing = Object.entries(SCRIPTS).filter(([name]) => !(name in scripts));
  if (missing.length === 0) return { summary: "kept" };
  const text = missing.reduce(
    (edited, [name, command]) =>
      withJsonValue(edited, ["scripts", name], [command, ...args.map(quoted)].join(" ")),
    manifest,
  );
  return { text, summary: `added the scripts ${missing.map(([name]) => name).join(", ")}` };
}
