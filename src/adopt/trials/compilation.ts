import { getLibFiles, ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import { parentOf, type StampedFiles } from "../../files/index.js";
import { includes, isInstalled, type Tsconfig } from "../../project/index.js";
import { overlay, type Texts } from "./overlay.js";

const LIBRARY_FOLDER = "/mtgen/lib";

/**
 * Makes programs under the project's tsconfig. A file is parsed once for all of them, unless its text changes.
 * ts-morph's own program will not do: it takes no file for an ES module, and so resolves imports unlike tsc.
 */
export class Compilation {
  readonly options: ts.CompilerOptions;
  private readonly rootNames: string[];
  private readonly trees = new Map<string, ts.SourceFile | undefined>();
  private readonly editedTrees = new Map<string, ts.SourceFile>();
  private readonly libraries = new Map(
    getLibFiles().map(({ fileName, text }) => [`${LIBRARY_FOLDER}/${fileName}`, text]),
  );
  /** By whether the output exists, since a failed look-up is remembered too. */
  private readonly resolutions = new Map<boolean, ts.ModuleResolutionCache>();

  constructor(
    readonly tsconfig: Tsconfig,
    private readonly settings: Settings,
    private readonly files: StampedFiles,
  ) {
    const { path } = tsconfig;
    const { config } = ts.parseConfigFileTextToJson(path, files.read(path) ?? "");
    const parsed = ts.parseJsonConfigFileContent(config ?? {}, ts.sys, parentOf(path), undefined, path);
    const isOlder = (settings.typescriptVersion?.[0] ?? 6) < 6;
    this.options = isOlder ? withOlderDefaults(parsed.options) : parsed.options;
    this.rootNames = parsed.fileNames.filter((file) => file !== settings.output);
  }

  program(texts: Texts): ts.Program {
    const { output } = this.settings;
    const files = overlay(this.files, texts);
    const hasOutput = files.kind(output) === "file";
    const rootNames = [...this.rootNames, ...(hasOutput && includes(this.tsconfig, output) ? [output] : [])];
    const folder = parentOf(this.tsconfig.path);
    if (!this.resolutions.has(hasOutput)) {
      this.resolutions.set(
        hasOutput,
        ts.createModuleResolutionCache(folder, (name) => name, this.options),
      );
    }
    const host: ts.CompilerHost = {
      getSourceFile: (file, options) => this.tree(file, options, texts.get(file)),
      readFile: (file) => files.read(file),
      fileExists: (file) => files.kind(file) === "file",
      directoryExists: (path) => files.kind(path) === "directory",
      getDirectories: (path) =>
        files.list(path).flatMap(({ name, kind }) => (kind === "directory" ? [name] : [])),
      realpath: (path) => files.realPath(path),
      ...resolvers(this.options, () => host, this.resolutions.get(hasOutput)),
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getDefaultLibLocation: () => LIBRARY_FOLDER,
      getDefaultLibFileName: (options) => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => folder,
      getCanonicalFileName: (file) => file,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => undefined,
    };
    return ts.createProgram({ rootNames, options: this.options, host });
  }

  private tree(
    file: string,
    options: ts.CreateSourceFileOptions | ts.ScriptTarget,
    edited: string | undefined,
  ): ts.SourceFile | undefined {
    if (edited !== undefined) {
      if (this.editedTrees.get(file)?.text !== edited)
        this.editedTrees.set(file, ts.createSourceFile(file, edited, options));
      return this.editedTrees.get(file);
    }
    if (!this.trees.has(file)) {
      const text = this.libraries.get(file) ?? this.files.read(file);
      this.trees.set(file, text === undefined ? undefined : ts.createSourceFile(file, text, options));
    }
    return this.trees.get(file);
  }
}

function resolvers(
  options: ts.CompilerOptions,
  host: () => ts.CompilerHost,
  cache: ts.ModuleResolutionCache | undefined,
): Pick<ts.CompilerHost, "resolveModuleNameLiterals" | "getModuleResolutionCache"> {
  return {
    getModuleResolutionCache: () => cache,
    resolveModuleNameLiterals: (literals, importer, reference, _, tree) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(tree, literal, options);
        return ts.resolveModuleName(literal.text, importer, options, host(), cache, reference, mode);
      }),
  };
}

/** What a tsconfig left unsaid meant something else before TypeScript 6, which is the one that mtgen carries. */
function withOlderDefaults(options: ts.CompilerOptions): ts.CompilerOptions {
  const { CommonJS, ES2015, Node16, Preserve } = ts.ModuleKind;
  const { target = options.module && options.module >= Node16 ? undefined : ts.ScriptTarget.ES5 } = options;
  const { module = target === ts.ScriptTarget.ES5 ? CommonJS : ES2015 } = options;
  const isModern = module >= Node16 || options.moduleResolution === ts.ModuleResolutionKind.Bundler;
  const defaults: ts.CompilerOptions = {
    strict: false,
    types: ["*"],
    noUncheckedSideEffectImports: false,
    target: module === Preserve ? undefined : target,
    module,
    ...(!isModern && { moduleResolution: ts.ModuleResolutionKind.Node10, esModuleInterop: false }),
  };
  // `configFile`, which resolution needs, is not enumerable.
  for (const [name, value] of Object.entries(defaults)) options[name] ??= value;
  return options;
}

/** The files that are the project's own, and that can have type errors. */
export function ownFiles(program: ts.Program): ts.SourceFile[] {
  return program
    .getSourceFiles()
    .filter(({ fileName }) => !isInstalled(fileName) && !fileName.startsWith(LIBRARY_FOLDER))
    .filter(({ fileName }) => !fileName.endsWith(".json"));
}
