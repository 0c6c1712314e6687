import { loadConfiguration, outputsOf, validateOptions } from "./config/index.js";
import type { Options } from "./config/options.js";
import { applyLevels, Failure, type Diagnostic } from "./diagnostics/index.js";
import { absolutePath, diskFiles, withoutOutput } from "./files/index.js";
import { build } from "./pipeline/index.js";

// Not through the config's index, whose declarations need type packages that a user may not have.
export type { Options } from "./config/options.js";
export type { MongooseMajor, PluginDescription, ValidatorFormat } from "./config/settings.js";
export type { Code, Diagnostic, Location } from "./diagnostics/index.js";

/** The keys of `mtgen.config.json`, which is read too. These win over it, and their paths are relative to `cwd`. */
export interface GenerateOptions extends Options {
  /** By default, the working directory. */
  cwd?: string;
  /** A config file, or its folder. */
  config?: string;
}

export interface Generated {
  /** The declarations. Undefined where there is an error among the diagnostics. */
  text: string | undefined;
  /** The absolute path that the text's imports are relative to. Undefined where the options are at fault. */
  output: string | undefined;
  /** What `emit` and `declarationMap` ask for, by absolute path. */
  files: { path: string; text: string }[];
  diagnostics: Diagnostic[];
}

/** Works out the types of a project's Mongoose schemas. Runs none of its code, and writes nothing. */
export async function generate({ cwd = ".", config, ...given }: GenerateOptions = {}): Promise<Generated> {
  try {
    const { options } = validateOptions(given, { kind: "key" });
    const request = { cwd: diskFiles.realPath(absolutePath(cwd)), config, options };
    const { settings, notes } = loadConfiguration(request, diskFiles);
    const files = withoutOutput(diskFiles, outputsOf(settings));
    const result = await build({ settings, files, task: { kind: "declarations" } });
    const diagnostics = [...applyLevels(notes, settings.diagnostics, diskFiles.read), ...result.diagnostics];
    return { text: result.text, output: settings.output, files: result.files, diagnostics };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { text: undefined, output: undefined, files: [], diagnostics: [error.diagnostic] };
  }
}
