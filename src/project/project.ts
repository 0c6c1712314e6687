import type { Settings } from "../config/index.js";
import { findSources, type Files } from "../files/index.js";
import { Inputs, Memo } from "../memo/index.js";
import { Packages } from "./packages.js";
import { parse, type Parsed } from "./parse.js";
import { Resolver } from "./resolve.js";
import { Tsconfigs } from "./tsconfig.js";

/** The user's code for one run: read, parsed and resolved on demand, each once. */
export interface Project {
  files: Files;
  /** What earlier runs have worked out. */
  memo: Memo;
  tsconfigs: Tsconfigs;
  packages: Packages;
  /** The source files that these patterns cover, less the excluded ones. With no pattern, all under the root. */
  sources(include: string[]): string[];
  text(path: string): string | undefined;
  /** Empty when there is no such file. */
  parse(path: string): Parsed;
  /** The file that holds an import's values, which is not always the one that holds its types. */
  resolve(specifier: string, importer: string): string | undefined;
  /** The same project with nothing read yet, so that all that a computation needs passes through `files`. */
  over(files: Files): Project;
}

export function openProject(settings: Settings, given: Files, memo: Memo = Memo.forOneBuild()): Project {
  const files = Inputs.tracking(given);
  const packages = new Packages(files);
  const tsconfigs = new Tsconfigs(files, settings.project, settings.root, memo);
  const resolver = new Resolver(files, tsconfigs, packages);
  return {
    files,
    memo,
    tsconfigs,
    packages,
    sources(include) {
      const patterns = { root: settings.root, include, exclude: settings.exclude };
      return memo.getSaved(`sources ${JSON.stringify(patterns)}`, files, (own) => findSources(own, patterns));
    },
    text: (path) => files.read(path),
    parse: (path) => memo.get(`tree ${path}`, files, (source) => parseFile(source, path)),
    resolve: (specifier, importer) => resolver.resolve(specifier, importer),
    over: (other) => openProject(settings, other, Inputs.of(other) === Inputs.of(files) ? memo : undefined),
  };
}

function parseFile(files: Files, path: string): Parsed {
  const text = files.read(path);
  return text === undefined ? {} : parse(path, text);
}
