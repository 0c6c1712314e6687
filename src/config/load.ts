import { CODES, Failure, type Diagnostic } from "../diagnostics/index.js";
import { isDeclarationFile, absolutePath, parentOf, relativePath, type Files } from "../files/index.js";
import { CONFIG_NAME, readConfigFile } from "./config-file.js";
import { MONTYPE_NAME, readMontypeIni } from "./montype.js";
import type { AllOptions, CommandOptions } from "./options.js";
import { outputFile, rejectSharedOutputs, validatorFiles } from "./output-path.js";
import type { MongooseMajor, Settings } from "./settings.js";
import { findVersion } from "./versions.js";

/** What a caller asks for. Its paths are relative to `cwd`, and its options win over the config file's. */
export interface Request {
  cwd: string;
  config: string | undefined;
  options: AllOptions;
  /** Set when a flag of montype's was used. */
  likeMontype?: boolean;
}

export interface Configuration {
  settings: Settings;
  command: CommandOptions;
  notes: Diagnostic[];
  /** The JSON config that was read, or where one would be. Undefined where an `.ini` file was named. */
  configFile: string | undefined;
}

const NO_MAP: Diagnostic = {
  severity: "note",
  code: CODES.obsoleteOption,
  message: "No declaration map is written: editors follow one only from a .d.ts file.",
  hint: "Name a .d.ts file with --output.",
};

export function loadConfiguration(request: Request, files: Files): Configuration {
  const { cwd } = request;
  const { json, ini } = findConfigFiles(request, files);
  const fromIni = ini ? readMontypeIni(ini, files.read(ini) ?? "") : {};
  const fromJson = json ? readConfigFile(json, files.read(json) ?? "") : { options: {}, notes: [] };
  const compat = request.options.compat ?? fromJson.options.compat;
  // mongoose-tsgen takes a config's paths from the working directory, wherever the file is.
  const root = json && !(compat && isPlainFolder(files, parentOf(json))) ? parentOf(json) : cwd;

  const [stored, given] = [anchored(fromJson.options, root), anchored(request.options, cwd)];
  const options = { ...stored, ...given };
  const include = options.include ?? [];
  const after = compat ?? (ini || request.likeMontype ? "montype" : undefined);
  const mongoose = findVersion(files, "mongoose", root, include);
  const mongooseMajor = options.mongoose ?? (Math.min(Math.max(mongoose?.[0] ?? 9, 6), 9) as MongooseMajor);
  const output = outputFile(files, { root, output: options.output, after });
  const canMap = isDeclarationFile(output);
  const settings: Settings = {
    root,
    include,
    exclude: [anchored(fromIni, root), stored, given].flatMap((layer) => layer.exclude ?? []),
    output,
    emit: validatorFiles(files, root, { ...stored.emit, ...given.emit }),
    declarationMap: Boolean(options.declarationMap) && canMap,
    project: options.project && tsconfigAt(files, options.project, cwd),
    imports: [...(fromIni.imports ?? []), ...(options.imports ?? [])],
    types: { ...fromIni.types, ...stored.types, ...given.types },
    overrides: { ...stored.overrides, ...given.overrides },
    assumePresent: options.assumePresent ?? [],
    untyped: options.untyped ?? [],
    serverOnly: options.serverOnly ?? [],
    plugins: { ...stored.plugins, ...given.plugins },
    refs: options.refs ?? (compat ? "union" : "id"),
    nullable: options.nullable ?? !compat,
    strictCreate: options.strictCreate ?? false,
    strictSelect: options.strictSelect ?? false,
    fastQueries: options.fastQueries ?? false,
    typedAggregates: options.typedAggregates ?? false,
    brandedIds: options.brandedIds ?? false,
    augment: options.augment ?? true,
    populateOverload: options.populateOverload ?? true,
    sharedOverloads: options.sharedOverloads ?? true,
    importMongoose: !options.noMongoose,
    datesAsStrings: options.datesAsStrings ?? false,
    mongooseMajor,
    mongooseVersion: mongoose?.[0] === mongooseMajor ? mongoose : undefined,
    typescriptVersion: findVersion(files, "typescript", root, include),
    compat,
    format: options.format ?? true,
    strict: options.strict ?? false,
    diagnostics: { ...stored.diagnostics, ...given.diagnostics },
  };
  rejectSharedOutputs(settings);
  const { cache, debug, dryRun, verbose, reporter } = options;
  const notes = [...fromJson.notes, ...(options.declarationMap && !canMap ? [NO_MAP] : [])];
  const isIniNamed = /\.ini$/i.test(request.config ?? "");
  const configFile = json ?? (isIniNamed ? undefined : `${ini ? parentOf(ini) : cwd}/${CONFIG_NAME}`);
  return { settings, command: { cache, debug, dryRun, verbose, reporter }, notes, configFile };
}

function isPlainFolder(files: Files, folder: string): boolean {
  return !["package.json", "tsconfig.json", "src"].some((name) => files.kind(`${folder}/${name}`));
}

function findConfigFiles({ cwd, config }: Request, files: Files): { json?: string; ini?: string } {
  const path = absolutePath(cwd, config ?? ".");
  if (files.kind(path) === "file") {
    const real = `${files.realPath(parentOf(path))}${path.slice(path.lastIndexOf("/"))}`;
    return /\.ini$/i.test(path) ? { ini: real } : { json: real };
  }
  const [json, ini] = [CONFIG_NAME, MONTYPE_NAME]
    .map((name) => absolutePath(files.realPath(path), name))
    .map((each) => (files.kind(each) === "file" ? each : undefined));
  if (config && !json && !ini) {
    throw new Failure(CODES.pathNotFound, `There is no config file at "${relativePath(cwd, path) || "."}".`);
  }
  return { json, ini };
}

/** An `include` that starts with `!` is an exclusion, but `!(a|b)` is a glob. */
export function isExclusion(path: string): boolean {
  return /^!(?!\()/.test(path);
}

/** Makes the paths absolute, and moves the exclusions from `include` to `exclude`. */
function anchored(options: AllOptions, directory: string): AllOptions {
  const absolute = (path: string): string =>
    absolutePath(directory, isExclusion(path) ? path.slice(1) : path);
  const { include = [], exclude = [], output, project, emit = {}, ...rest } = options;
  const wanted = include.filter((path) => !isExclusion(path));
  return {
    ...rest,
    ...(wanted.length > 0 && { include: wanted.map(absolute) }),
    ...(output && { output: absolutePath(directory, output) }),
    ...(project && { project: absolutePath(directory, project) }),
    emit: Object.fromEntries(
      Object.entries(emit).map(([format, path]) => [format, absolutePath(directory, path)]),
    ),
    exclude: [...exclude, ...include.filter(isExclusion)].map(absolute),
  };
}

function tsconfigAt(files: Files, path: string, cwd: string): string {
  const candidates = [path, `${path}/tsconfig.json`, `${path}/jsconfig.json`];
  const found = candidates.find((candidate) => files.kind(candidate) === "file");
  if (found) return found;
  const shown = relativePath(cwd, path) || ".";
  throw new Failure(CODES.pathNotFound, `There is no tsconfig.json or jsconfig.json at "${shown}".`);
}
