import type { Files } from "./files.js";
import { libraries } from "./libraries.js";
import { absolutePath, isDeclarationFile } from "./paths.js";

const NEVER_SOURCE = /^(dist|__(tests?|mocks|fixtures|snapshots)__|bower_components)$/;
const TESTS = /^(tests?|specs?|e2e|cypress|test-fixtures)$/;
const BUILT = /^(build|out|coverage)$/;
const TEST_FILE = /\.(test|spec|e2e|e2e-spec|integ|cy|stories|min)\.\w+$/;

/** A glob that spells out one of these asks for what would otherwise be passed over. */
export const NAMES_TESTS_OR_BUILD = /\b_*(tests?|specs?|e2e|mocks|fixtures|dist|build|out)_*\b/;

export function isSourceFile(name: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(name) && !isDeclarationFile(name);
}

/**
 * Tells which of a folder's entries are tests or build output. Deeper in a package, `build` or `test` may well
 * be what the application is about, so such names count only at its top.
 */
export function testsAndBuildIn(
  files: Files,
  directory: string,
  names: ReadonlySet<string>,
  root: string,
): { hasFolder(name: string): boolean; hasFile(name: string): boolean } {
  const isTop = directory === root || names.has("package.json");
  const outDir = names.has("tsconfig.json") ? outDirOf(files, directory) : undefined;
  return {
    hasFolder: (name) =>
      NEVER_SOURCE.test(name) ||
      (isTop && BUILT.test(name)) ||
      ((isTop || directory.endsWith("/src")) && TESTS.test(name)) ||
      `${directory}/${name}` === outDir,
    hasFile: (name) => TEST_FILE.test(name) || name === "mongoose.gen.ts" || isCompiledInPlace(name, names),
  };
}

function isCompiledInPlace(name: string, names: ReadonlySet<string>): boolean {
  const source = name.replace(/\.([cm]?)js(x?)$/, ".$1ts$2");
  return source !== name && (names.has(source) || names.has(`${source}x`));
}

function outDirOf(files: Files, directory: string): string | undefined {
  const text = files.read(`${directory}/tsconfig.json`);
  if (!text?.includes("outDir")) return undefined;
  const config = libraries.jsonc().parse(text) as { compilerOptions?: { outDir?: unknown } } | undefined;
  const outDir = config?.compilerOptions?.outDir;
  return typeof outDir === "string" ? absolutePath(directory, outDir) : undefined;
}
