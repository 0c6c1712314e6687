import { ts } from "@ts-morph/common";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { absolutePath, parentOf, type Files } from "../files/index.js";
import { packageName, Packages } from "./packages.js";
import { locationAt } from "./parse.js";
import { coverageOf, type Coverage } from "./tsconfig-includes.js";

export interface Tsconfig {
  path: string;
  /** With `extends` applied. A base that cannot be found, as in a fresh clone, is passed over. */
  options: ts.CompilerOptions;
  coverage: Coverage;
  references: string[];
  /** The folder that `paths` are relative to. */
  pathsBase: string;
}

/** Empty where there is no such file. One that is not valid gives what can be read of it, and the problem. */
export function readTsconfig(files: Files, path: string): { config?: Tsconfig; problem?: Diagnostic } {
  const text = files.read(path);
  if (text === undefined) return {};
  const { config: json, error } = ts.parseConfigFileTextToJson(path, text);
  const directory = parentOf(path);
  const parsed = ts.parseJsonConfigFileContent(json ?? {}, hostFor(files), directory, undefined, path);
  const { options } = parsed;
  const config: Tsconfig = {
    path,
    options,
    coverage: coverageOf(directory, parsed),
    references: (parsed.projectReferences ?? []).map(ts.resolveProjectReferencePath),
    pathsBase: absolutePath(options.baseUrl ?? (options.pathsBasePath as string | undefined) ?? directory),
  };
  if (!error?.file) return { config };
  const problem: Diagnostic = {
    severity: "warning",
    code: CODES.badTsconfig,
    message: `This file is not valid, so some imports may not resolve: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`,
    location: locationAt(error.file, error.start ?? 0),
  };
  return { config, problem };
}

function hostFor(files: Files): ts.ParseConfigHost {
  const packages = new Packages(files);

  /** Where a path in `node_modules` leads, also when it is a workspace that no install has linked there. */
  function linked(path: string): string {
    const [, from, specifier] = /^(.*)\/node_modules\/((?:@[^/]+\/)?[^@].*)$/.exec(path) ?? [];
    if (!from || !specifier || files.kind(path)) return path;
    const name = packageName(specifier);
    const found = packages.find(name, from);
    return found ? found.directory + specifier.slice(name.length) : path;
  }

  return {
    useCaseSensitiveFileNames: true,
    readDirectory: () => [],
    fileExists: (file) => files.kind(linked(file)) === "file",
    readFile: (file) => files.read(linked(file)),
    realpath: (file) => files.realPath(linked(file)),
  };
}
