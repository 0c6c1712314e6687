import { isBuiltin } from "node:module";
import { ts } from "@ts-morph/common";
import type { Settings } from "../config/index.js";
import { isJavaScript, ancestorsOf, parentOf, type Files } from "../files/index.js";
import { isInstalled, openProject, packageName, type Project } from "../project/index.js";

/** Where an import's types are. `specifier` is set when the output can import them by that name. */
type TypesModule =
  | { kind: "generated" }
  | { kind: "source"; file: string; specifier?: string }
  | { kind: "package"; specifier: string }
  /** Installed where the importer finds it, but the output does not. */
  | { kind: "hidden"; file: string }
  | { kind: "missing" };

export const RESOLUTION: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

type FileLookUps = Pick<Files, "read" | "kind" | "realPath">;

export function resolutionHost(files: FileLookUps): ts.ModuleResolutionHost {
  return {
    fileExists: (path) => files.kind(path) === "file",
    directoryExists: (path) => files.kind(path) === "directory",
    readFile: (path) => files.read(path),
    realpath: (path) => files.realPath(path),
    useCaseSensitiveFileNames: true,
  };
}

/** Resolves imports to their types, where the project's own resolver looks for their values. */
export class Modules {
  private readonly resolved = new Map<string, TypesModule>();
  private cache: ts.ModuleResolutionCache | undefined;
  private withOutput: Project | undefined;

  constructor(
    private readonly project: Project,
    private readonly settings: Settings,
  ) {}

  resolve(specifier: string, importer: string): TypesModule {
    const key = `${parentOf(importer)}\0${this.project.tsconfigs.of(importer)?.path}\0${specifier}`;
    let found = this.resolved.get(key);
    if (!found) this.resolved.set(key, (found = this.search(specifier, importer)));
    return found;
  }

  /** The declaration file of an installed package. */
  installedTypes(specifier: string, importer: string): string | undefined {
    const host = resolutionHost(this.project.files);
    const customConditions = this.project.tsconfigs.of(importer)?.options.customConditions;
    this.cache ??= ts.createModuleResolutionCache("/", (path) => path, RESOLUTION);
    const [options, cache] = customConditions
      ? [{ ...RESOLUTION, customConditions }]
      : [RESOLUTION, this.cache];
    const file = ts.resolveModuleName(specifier, importer, options, host, cache).resolvedModule
      ?.resolvedFileName;
    return file !== undefined && /\.[cm]?tsx?$/.test(file) ? file : undefined;
  }

  private search(specifier: string, importer: string): TypesModule {
    if (specifier === "mongoose") return { kind: "package", specifier };
    const file = this.project.resolve(specifier, importer);
    if (file === undefined && isBuiltin(specifier)) return { kind: "package", specifier };
    if (file === this.settings.output || (file === undefined && this.isOutput(specifier, importer))) {
      return { kind: "generated" };
    }
    if (file !== undefined && (!isInstalled(file) || specifier.startsWith("."))) {
      return { kind: "source", file: this.withTypes(file), specifier: this.linkedAs(specifier, file) };
    }
    const types = this.installedTypes(specifier, importer);
    if (types === undefined) return { kind: "missing" };
    const isShared = !/^[.#]/.test(specifier) && this.installedTypes(specifier, this.settings.output);
    return isShared ? { kind: "package", specifier } : { kind: "hidden", file: types };
  }

  private withTypes(file: string): string {
    const declarations = file.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
    return isJavaScript(file) && this.project.files.kind(declarations) === "file" ? declarations : file;
  }

  /** A linked workspace is imported by name: a relative path would pull its sources into this package's build. */
  private linkedAs(specifier: string, file: string): string | undefined {
    if (/^[./#]/.test(specifier)) return undefined;
    const { files } = this.project;
    const link = ancestorsOf(parentOf(this.settings.output))
      .map((directory) => `${directory}/node_modules/${packageName(specifier)}`)
      .find((path) => files.kind(path) === "directory");
    return link && file.startsWith(`${files.realPath(link)}/`) ? specifier : undefined;
  }

  /** The project hides the output, so that a first run and a second agree. This resolves as though it existed. */
  private isOutput(specifier: string, importer: string): boolean {
    const { files } = this.project;
    const { output } = this.settings;
    const folders = ancestorsOf(parentOf(output));
    this.withOutput ??= openProject(this.settings, {
      read: (path) => files.read(path),
      list: (path) => files.list(path),
      kind: (path) => (path === output ? "file" : folders.includes(path) ? "directory" : files.kind(path)),
      realPath: (path) => (path === output ? path : files.realPath(path)),
    });
    // TypeScript lets `./types.js` stand for `types.d.ts`, which holds no values for the resolver to find.
    const spellings = new Set([specifier, specifier.replace(/\.([cm]?)js$/, ".d.$1ts"), `${specifier}.ts`]);
    return [...spellings].some((each) => this.withOutput?.resolve(each, importer) === output);
  }
}
