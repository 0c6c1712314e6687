import type { Settings } from "../config/index.js";
import type { Files } from "../files/index.js";
import { Packages } from "./packages.js";
import { ParseCache, type Parsed } from "./parse.js";
import { Resolver } from "./resolve.js";
import { Tsconfigs } from "./tsconfig.js";

/** The user's code for one run: read, parsed and resolved on demand, each once. */
export interface Project {
  files: Files;
  tsconfigs: Tsconfigs;
  packages: Packages;
  text(path: string): string | undefined;
  /** Empty when there is no such file. */
  parse(path: string): Parsed;
  /** The file that holds an import's values, which is not always the one that holds its types. */
  resolve(specifier: string, importer: string): string | undefined;
}

export function openProject(settings: Settings, files: Files, cache: ParseCache = new ParseCache()): Project {
  const tsconfigs = new Tsconfigs(files, settings.project);
  const packages = new Packages(files);
  const resolver = new Resolver(files, tsconfigs, packages);
  const texts = new Map<string, string | undefined>();
  const trees = new Map<string, Parsed>();
  cache.startRun();

  function text(path: string): string | undefined {
    if (!texts.has(path)) texts.set(path, files.read(path));
    return texts.get(path);
  }

  function parse(path: string): Parsed {
    let parsed = trees.get(path);
    if (!parsed) {
      const content = text(path);
      trees.set(path, (parsed = content === undefined ? {} : cache.get(path, content)));
    }
    return parsed;
  }

  return {
    files,
    tsconfigs,
    packages,
    text,
    parse,
    resolve: (specifier, importer) => resolver.resolve(specifier, importer),
  };
}
