import { getLibFiles, ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import { isDeclarationFile, parentOf, type StampedFiles } from "../../files/index.js";
import { isInstalled, packageOf, type Tsconfig } from "../../project/index.js";
import { parseTsconfig } from "./compiler-options.js";
import { overlay, throughPackageLinks, type Texts } from "./overlay.js";

const LIBRARY_FOLDER = "/mtgen/lib";

/** A baseline program has the output only if a file imports it. A trial's also has it if the tsconfig includes it. */
export type ProgramKind = "baseline" | "trial";

/** The parsed `.d.ts` files, which compilations share as the projects of `tsc --build` do. */
export type DeclarationTrees = Map<string, ts.SourceFile | undefined>;

/**
 * Makes programs under one tsconfig. A file is parsed once for all of them, unless its text changes.
 * ts-morph's own program will not do: it takes no file for an ES module, and so resolves imports unlike tsc.
 */
export class Compilation {
  readonly options: ts.CompilerOptions;
  /** The files that the tsconfig includes, less the output. */
  readonly rootNames: string[];
  private readonly sourceTrees = new Map<string, ts.SourceFile | undefined>();
  private readonly editedTrees = new Map<string, ts.SourceFile>();
  private readonly libraries = new Map(
    getLibFiles().map(({ fileName, text }) => [`${LIBRARY_FOLDER}/${fileName}`, text]),
  );
  /** One for each kind of program, since an import of the output may resolve to another file in each. */
  private readonly resolutions: Record<ProgramKind, ts.ModuleResolutionCache>;

  /** `generated` are the output, and any older output that it replaces. */
  constructor(
    readonly tsconfig: Tsconfig,
    settings: Settings,
    private readonly files: StampedFiles,
    generated: string[],
    private readonly declarationTrees: DeclarationTrees,
  ) {
    const { options, fileNames } = parseTsconfig(tsconfig.path, files, settings.typescriptVersion);
    this.options = options;
    this.rootNames = fileNames.filter((file) => !generated.includes(file));
    const cache = (packages?: ts.PackageJsonInfoCache): ts.ModuleResolutionCache =>
      ts.createModuleResolutionCache(parentOf(tsconfig.path), (name) => name, options, packages);
    const baseline = cache();
    this.resolutions = { baseline, trial: cache(baseline.getPackageJsonInfoCache()) };
  }

  program(texts: Texts, kind: ProgramKind, moreRoots: string[]): ts.Program {
    const { options } = this;
    const files = throughPackageLinks(overlay(this.files, texts));
    const cache = this.resolutions[kind];
    const host: ts.CompilerHost = {
      getSourceFile: (file, parsing) => this.tree(file, parsing, texts.get(file)),
      readFile: (file) => files.read(file),
      fileExists: (file) => files.kind(file) === "file",
      directoryExists: (path) => files.kind(path) === "directory",
      getDirectories: (path) =>
        files.list(path).flatMap(({ name, kind }) => (kind === "directory" ? [name] : [])),
      realpath: (path) => files.realPath(path),
      getModuleResolutionCache: () => cache,
      resolveModuleNameLiterals: (literals, importer, reference, _, tree) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(tree, literal, options);
          return ts.resolveModuleName(literal.text, importer, options, host, cache, reference, mode);
        }),
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getDefaultLibLocation: () => LIBRARY_FOLDER,
      getDefaultLibFileName: () => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => parentOf(this.tsconfig.path),
      getCanonicalFileName: (file) => file,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => undefined,
    };
    return ts.createProgram({ rootNames: [...this.rootNames, ...moreRoots], options, host });
  }

  private tree(
    file: string,
    parsing: ts.CreateSourceFileOptions | ts.ScriptTarget,
    edited: string | undefined,
  ): ts.SourceFile | undefined {
    if (edited !== undefined) {
      if (this.editedTrees.get(file)?.text !== edited)
        this.editedTrees.set(file, ts.createSourceFile(file, edited, parsing));
      return this.editedTrees.get(file);
    }
    const trees = isDeclarationFile(file) ? this.declarationTrees : this.sourceTrees;
    const key = `${typeof parsing === "object" ? parsing.impliedNodeFormat : ""} ${file}`;
    if (!trees.has(key)) {
      const text = this.libraries.get(file) ?? this.files.read(file);
      trees.set(key, text === undefined ? undefined : ts.createSourceFile(file, text, parsing));
    }
    return trees.get(key);
  }
}

/** The project's own files. Without `skipLibCheck`, tsc also checks Mongoose's declarations, which the output adds to. */
export function checkedFiles(program: ts.Program): string[] {
  const { skipLibCheck } = program.getCompilerOptions();
  const isChecked = (file: string): boolean =>
    isInstalled(file)
      ? !skipLibCheck && /mongoose|typegoose/.test(packageOf(file) ?? "")
      : !file.startsWith(LIBRARY_FOLDER);
  return program
    .getSourceFiles()
    .map(({ fileName }) => fileName)
    .filter((file) => isChecked(file) && !file.endsWith(".json"));
}

/** The `.d.ts` files that a build would write, by path. */
export function builtDeclarations(program: ts.Program): Map<string, string> {
  const texts = new Map<string, string>();
  const keep = (path: string, text: string): void => void (isDeclarationFile(path) && texts.set(path, text));
  // File by file, so that under `noEmitOnError` one file's error does not hold back the others.
  for (const tree of program.getSourceFiles())
    if (!tree.isDeclarationFile) program.emit(tree, keep, undefined, true);
  return texts;
}
