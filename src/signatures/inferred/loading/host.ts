import { isBuiltin } from "node:module";
import { ts } from "@ts-morph/common";
import { isJavaScript, isDeclarationFile, parentOf, type Files } from "../../../files/index.js";
import { Inputs, NO_SOURCE, type Memo, type Read } from "../../../memo/index.js";
import { RESOLUTION, resolutionHost } from "../../../names/index.js";
import { DRAFT_MODULE } from "../probes.js";
import type { CheckerInput } from "../checker-input.js";
import { withLazyBodies } from "./lazy-bodies.js";
import { lazyDraft, type LazyDraft } from "./lazy-draft.js";
import { stubOf, type Postponed } from "./lazy-files.js";
import { skeletonOf } from "./skeleton.js";
import { STAND_IN, STAND_IN_FILE } from "./stand-in.js";
import { MAIN_LIBRARY, standardLibrary, withoutPolyfills } from "./standard-library.js";

const LIBRARY_FOLDER = "/mtgen/lib";

interface Hosting {
  host: ts.CompilerHost;
  /** Filled while the program loads its files. */
  postponed: Map<string, Postponed>;
  /** Set once the program has loaded it. */
  draft?: LazyDraft;
  resolved(specifier: string, importer: string): ts.ResolvedModuleWithFailedLookupLocations;
}

/** A compiler host that serves the draft, the slices, and the installed declarations that they import. */
export function hostFor(input: CheckerInput, files: Files, reads: Set<Read>, trees: Memo): Hosting {
  const postponed = new Map<string, Postponed>();
  const { draft, slices, mongoose = STAND_IN_FILE, node, root } = input;
  const shown = new Map(slices.map((slice) => [slice.file, slice]));
  const recorded = Inputs.of(files).recordingIn(reads);
  const lookUps = resolutionHost(recorded);
  const cache = ts.createModuleResolutionCache(root, (path) => path, RESOLUTION);

  function getSourceFile(
    file: string,
    options: ts.ScriptTarget | ts.CreateSourceFileOptions,
  ): ts.SourceFile | undefined {
    const parse = (text: string): ts.SourceFile => ts.createSourceFile(file, text, options);
    // The draft is never reused, since `loadProgram` adds this program's probes to its scope.
    if (file === draft.file) return (hosting.draft = lazyDraft(draft, parse)).tree;
    const key = `${file} ${typeof options === "object" && options.impliedNodeFormat}`;
    if (file.startsWith(LIBRARY_FOLDER)) {
      const text = standardLibrary(file.slice(LIBRARY_FOLDER.length + 1));
      return text === undefined
        ? text
        : trees.get(key, NO_SOURCE, () => withLazyBodies(skeletonOf(text), parse));
    }
    const text = file === STAND_IN_FILE ? STAND_IN : shown.get(file)?.text;
    if (text !== undefined) return trees.get(`${key} ${text}`, NO_SOURCE, () => parse(text));
    const installed = trees.get(key, recorded, ({ read }) => parseInstalled(file, read(file), parse));
    if (installed?.postponed) postponed.set(file, installed.postponed);
    return installed?.tree;
  }

  function resolve(specifier: string, importer: string): string | undefined {
    if (specifier === "mongoose") return mongoose;
    if (specifier === DRAFT_MODULE) return draft.file;
    const slice = importer === draft.file ? draft : shown.get(importer);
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
  const hosting: Hosting = { host, postponed, resolved };
  return hosting;
}

/** The tree to give the program. For a file that can wait until it is imported, that is a stub. */
function parseInstalled(
  file: string,
  text: string | undefined,
  parse: (text: string) => ts.SourceFile,
): { tree: ts.SourceFile; postponed?: Postponed } | undefined {
  if (text === undefined) return undefined;
  if (!isDeclarationFile(file)) return { tree: parse(text) };
  const skeleton = skeletonOf(withoutPolyfills(file, text));
  if (!skeleton.isSelfContained) return { tree: withLazyBodies(skeleton, parse) };
  let tree: ts.SourceFile | undefined;
  const { ambientModules } = skeleton;
  return {
    tree: parse(stubOf(skeleton)),
    postponed: { ambientModules, parse: () => (tree ??= withLazyBodies(skeleton, parse)) },
  };
}
