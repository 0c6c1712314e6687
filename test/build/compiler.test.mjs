import assert from "node:assert/strict";

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { test } from "node:test";
import { getLibFiles, ts } from "@ts-morph/common";
import fastGlob from "fast-glob";
import { REPOSITORY } from "../support/cli.mjs";

const require = createRequire(import.meta.url);
const bundled = Object.assign(
  {},
  ...["syntax", "checker"].map((part) => require(`../../dist/bundles/typescript-${part}.js`).api),
);
const libraries = new Map(getLibFiles().map(({ fileName, text }) => [fileName, text]));

/** Every node of the files with its type, and every error. */
function findingsOf(compiler, rootNames) {
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    lib: ["lib.es2022.d.ts"],
    types: [],
    strict: true,
    allowJs: true,
    checkJs: true,
    noResolve: true,
  };
  function readFile(file) {
    try {
      return libraries.get(basename(file)) ?? readFileSync(file, "utf8");
    } catch {
      return undefined;
    }
  }
  const host = {
    readFile,
    fileExists: (file) => readFile(file) !== undefined,
    getSourceFile: (file, given) => compiler.createSourceFile(file, readFile(file) ?? "", given),
    getDefaultLibFileName: () => "/lib.es2022.d.ts",
    getCurrentDirectory: () => REPOSITORY,
    getCanonicalFileName: (file) => file,
    useCaseSensitiveFileNames: () => true,
  };
  const program = compiler.createProgram({ rootNames, options, host });
  const checker = program.getTypeChecker();
  const findings = [];
  for (const tree of rootNames.map((file) => program.getSourceFile(file))) {
    for (const { code, start } of program.getSemanticDiagnostics(tree)) findings.push(`TS${code} ${start}`);
    (function visit(node) {
      const type = ts.isIdentifier(node) ? checker.typeToString(checker.getTypeAtLocation(node)) : "";
      findings.push(`${node.kind} ${node.flags} ${node.pos} ${node.end} ${type}`);
      compiler.forEachChild(node, visit);
    })(tree);
  }
  return findings;
}

test("the command's compiler finds the trees, types and errors that the whole one does", () => {
  const patterns = ["src/{memo,diagnostics}/*.ts", "test-fixtures/**/{booking,ranges}.js"];
  const files = fastGlob.sync(patterns, { cwd: REPOSITORY, absolute: true });
  const wanted = findingsOf(ts, files);
  assert.ok(wanted.length > 3000 && wanted.some((each) => each.startsWith("TS")));
  assert.deepEqual(findingsOf(bundled, files), wanted);
});
