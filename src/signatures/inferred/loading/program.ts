import { isBuiltin } from "node:module";
import { ts } from "@ts-morph/common";
import { isDeclarationFile, parentOf, type Files } from "../../../files/index.js";
import { Inputs, NO_SOURCE, type Memo, type Read } from "../../../memo/index.js";
import { RESOLUTION, resolutionHost, isJavaScript } from "../../../names/index.js";
import { withLazyFiles, type LazyProgram, type Postponed } from "./lazy-files.js";
import { withLazyBodies } from "./lazy-bodies.js";
import { MAIN_LIBRARY, standardLibrary } from "./standard-library.js";
import { outlineOf } from "./outline.js";
import { DRAFT_MODULE } from "../probes.js";
import { sharedSectionIn } from "../question-parts.js";
import type { Question } from "../question.js";
import { STAND_IN, STAND_IN_FILE } from "./stand-in.js";

const LIBRARY_FOLDER = "/mtgen/lib";

export interface Checked extends LazyProgram {
  /** The symbol of each probe. */
  links: Map<string, ts.Symbol>;
}

/** The project's own strictness is not used: without it, `null` would vanish from what is inferred. */
const OPTIONS: ts.CompilerOptions = {
  ...RESOLUTION,
  target: ts.ScriptTarget.ESNext,
  lib: [MAIN_LIBRARY],
  types: [],
  strict: true,
  allowJs: true,
  maxNodeModuleJsDepth: Infinity,
  jsx: ts.JsxEmit.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  resolveJsonModule: true,
  skipLibCheck: true,
  noEmit: true,
};

/** Notes in `reads` what it learns from the disk. A file in `trees` stays parsed and bound. */
export function check(question: Question, files: Files, reads: Set<Read>, trees: Memo): Checked {
  const { draft, slices, mongoose = STAND_IN_FILE, node, noUncheckedIndexedAccess } = question;
  const shown = [draft, ...slices];
  const { host, postponed, resolved } = hostFor(question, files, reads, trees);
  const program = ts.createProgram({
    rootNames: [...(node ? [node] : []), mongoose, ...shown.map(({ file }) => file)],
    options: { ...OPTIONS, noUncheckedIndexedAccess },
    host,
  });

  const lazy = withLazyFiles(program, postponed, resolved);
  const links = new Map<string, ts.Symbol>();
  for (const slice of slices) {
    const tree = program.getSourceFile(slice.file);
    for (const [name, position] of slice.links) {
      const symbol = tree && symbolAt(tree, position);
      if (!symbol) continue;
      links.set(name, symbol);
      declare(tree, name, symbol);
      declare(program.getSourceFile(draft.file), name, symbol);
    }
  }
  return { ...lazy, links };
}

/**
 * No syntax lets the draft name a variable inside a function, where many schemas get their members. Putting its
 * symbol in the binder's table does, so that members that call each other are inferred in one pass.
 */
function declare(tree: ts.SourceFile | undefined, name: string, symbol: ts.Symbol): void {
  (tree as { locals?: Map<string, ts.Symbol> } | undefined)?.locals?.set(name, symbol);
}

function symbolAt(tree: ts.SourceFile, position: number): ts.Symbol | undefined {
  let found: ts.Node | undefined;
  for (let node: ts.Node | undefined = tree; node;) {
    if (ts.isVariableDeclaration(node) || ts.isParameter(node)) found = node;
    node = ts.forEachChild(node, (child) =>
      child.pos <= position && position < child.end ? child : undefined,
    );
  }
  return (found as { symbol?: ts.Symbol } | undefined)?.symbol;
}

interface Hosting {
  host: ts.CompilerHost;
  /** Filled as the program takes in its files. */
  postponed: Map<string, Postponed>;
  resolved(specifier: string, importer: string): ts.ResolvedModuleWithFailedLookupLocations;
}

function hostFor(question: Question, files: Files, reads: Set<Read>, trees: Memo): Hosting {
  const postponed = new Map<string, Postponed>();
  const { draft, slices, mongoose = STAND_IN_FILE, node, root } = question;
  const shown = new Map([draft, ...slices].map((slice) => [slice.file, slice]));
  const recorded = Inputs.of(files).recordingIn(reads);
  const lookUps = resolutionHost(recorded);
  const cache = ts.createModuleResolutionCache(root, (path) => path, RESOLUTION);

  function getSourceFile(
    file: string,
    options: ts.ScriptTarget | ts.CreateSourceFileOptions,
  ): ts.SourceFile | undefined {
    const parse = (text: string | undefined): ts.SourceFile | undefined =>
      text === undefined ? undefined : ts.createSourceFile(file, text, options);
    const parseLazily = (text: string | undefined): ts.SourceFile | undefined =>
      text && isDeclarationFile(file) ? withLazyBodies(text, (part) => parse(part)!) : parse(text);
    // The draft is about to be given symbols of this program, so it must be bound anew.
    // Most of a model's own declarations will be needed, and few of those that all share.
    if (file === draft.file)
      return withLazyBodies(draft.text, (part) => parse(part)!, sharedSectionIn(draft.text));
    const key = `${file} ${typeof options === "object" && options.impliedNodeFormat}`;
    if (file.startsWith(LIBRARY_FOLDER))
      return trees.get(key, NO_SOURCE, () =>
        parseLazily(standardLibrary(file.slice(LIBRARY_FOLDER.length + 1))),
      );
    const text = file === STAND_IN_FILE ? STAND_IN : shown.get(file)?.text;
    if (text !== undefined) return trees.get(`${key} ${text}`, NO_SOURCE, () => parse(text));
    const whole = (): ts.SourceFile | undefined =>
      trees.get(key, recorded, ({ read }) => parseLazily(read(file)));
    const outlined = trees.get(`outline ${key}`, recorded, ({ read }) => {
      const text = isDeclarationFile(file) ? read(file) : undefined;
      const outline = text === undefined ? undefined : outlineOf(text);
      return outline && { outline, stub: parse(outline.stub) };
    });
    if (!outlined) return whole();
    postponed.set(file, { outline: outlined.outline, parse: () => whole()! });
    return outlined.stub;
  }

  function resolve(specifier: string, importer: string): string | undefined {
    if (specifier === "mongoose") return mongoose;
    if (specifier === DRAFT_MODULE) return draft.file;
    const slice = shown.get(importer);
    if (slice) return slice.imports.find(([each]) => each === specifier)?.[1];
    // Node's declarations have a module of this name, and that wins over any package.
    if (node !== undefined && isBuiltin(specifier)) return undefined;
    const file = trees.get(`import ${specifier} ${parentOf(importer)}`, recorded, (source) => {
      const { resolvedModule } = ts.resolveModuleName(
        specifier,
        importer,
        RESOLUTION,
        resolutionHost(source),
      );
      return resolvedModule?.resolvedFileName;
    });
    return file !== undefined && !isJavaScript(file) ? file : undefined;
  }

  function resolved(specifier: string, importer: string): ts.ResolvedModuleWithFailedLookupLocations {
    const file = resolve(specifier, importer);
    const extension = /(\.d)?\.\w+$/.exec(file ?? "")?.[0] ?? "";
    return { resolvedModule: file === undefined ? undefined : { resolvedFileName: file, extension } };
  }

  const host: ts.CompilerHost = {
    ...lookUps,
    getSourceFile,
    getModuleResolutionCache: () => cache,
    resolveModuleNameLiterals: (literals, importer) => literals.map(({ text }) => resolved(text, importer)),
    // Two copies of Node's declarations would clash, and take twice as long to load.
    resolveTypeReferenceDirectiveReferences: (references, importer) =>
      references.map((reference) => {
        const name = typeof reference === "string" ? reference : reference.fileName;
        if (name !== "node")
          return ts.resolveTypeReferenceDirective(name, importer, { ...RESOLUTION, typeRoots: [] }, lookUps);
        const resolved = node === undefined ? undefined : { primary: true, resolvedFileName: node };
        return { resolvedTypeReferenceDirective: resolved };
      }),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/${MAIN_LIBRARY}`,
    getCurrentDirectory: () => root,
    getCanonicalFileName: (file) => file,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile: () => undefined,
  };
  return { host, postponed, resolved };
}
