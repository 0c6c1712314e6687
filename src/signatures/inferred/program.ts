import { ts } from "@ts-morph/common";
import { libraryText } from "../names/globals.js";
import { RESOLUTION, resolutionHost, type FileLookUps } from "../names/modules.js";
import { isJavaScript } from "../names/trees.js";
import { DRAFT_MODULE } from "./probes.js";
import type { Question } from "./question.js";
import type { Remains } from "./remains.js";
import { STAND_IN, STAND_IN_FILE } from "./stand-in.js";

const LIBRARY_FOLDER = "/mtgen/lib";

export interface Checked {
  program: ts.Program;
  checker: ts.TypeChecker;
  /** The symbol of each probe. */
  links: Map<string, ts.Symbol>;
}

/** The project's own strictness is not used: without it, `null` would vanish from what is inferred. */
const OPTIONS: ts.CompilerOptions = {
  ...RESOLUTION,
  target: ts.ScriptTarget.ESNext,
  lib: ["lib.esnext.d.ts"],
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

export function check(question: Question, files: FileLookUps, remains: Remains): Checked {
  const { draft, slices, mongoose = STAND_IN_FILE, node, noUncheckedIndexedAccess } = question;
  const shown = [draft, ...slices];
  const program = ts.createProgram({
    rootNames: [...(node ? [node] : []), mongoose, ...shown.map(({ file }) => file)],
    options: { ...OPTIONS, noUncheckedIndexedAccess },
    host: hostFor(question, files, remains),
  });
  remains.keepOnly(program);

  const checker = program.getTypeChecker();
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
  return { program, checker, links };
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

function hostFor(question: Question, files: FileLookUps, remains: Remains): ts.CompilerHost {
  const { draft, slices, mongoose = STAND_IN_FILE, node, root } = question;
  const shown = new Map([draft, ...slices].map((slice) => [slice.file, slice]));
  const lookUps = resolutionHost(files);
  const cache = remains.resolutions(root);

  function textOf(file: string): string | undefined {
    if (file === STAND_IN_FILE) return STAND_IN;
    if (file.startsWith(LIBRARY_FOLDER)) return libraryText(file.slice(LIBRARY_FOLDER.length + 1));
    return shown.get(file)?.text ?? files.read(file);
  }

  function resolve(specifier: string, importer: string): string | undefined {
    if (specifier === "mongoose") return mongoose;
    if (specifier === DRAFT_MODULE) return draft.file;
    const slice = shown.get(importer);
    if (slice) return slice.imports.find(([each]) => each === specifier)?.[1];
    const file = ts.resolveModuleName(specifier, importer, RESOLUTION, lookUps, cache).resolvedModule
      ?.resolvedFileName;
    return file !== undefined && !isJavaScript(file) ? file : undefined;
  }

  return {
    ...lookUps,
    getSourceFile(file, options) {
      const text = textOf(file);
      // The draft is about to be given symbols of this program, so it must be bound anew.
      return text === undefined ? undefined : remains.tree(file, text, options, file === draft.file);
    },
    getModuleResolutionCache: () => cache,
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => {
        const file = resolve(text, importer);
        const extension = /(\.d)?\.\w+$/.exec(file ?? "")?.[0] ?? "";
        return { resolvedModule: file === undefined ? undefined : { resolvedFileName: file, extension } };
      }),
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
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/lib.esnext.d.ts`,
    getCurrentDirectory: () => root,
    getCanonicalFileName: (file) => file,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile: () => undefined,
  };
}
