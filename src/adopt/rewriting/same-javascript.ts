import { ts } from "@ts-morph/common";
import { isDeclarationFile } from "../../files/index.js";

/** A file's JavaScript without its comments, since those of an interface move into the schema. */
export function compiled(fileName: string, text: string, options: ts.CompilerOptions): string {
  if (isDeclarationFile(fileName)) return "";
  const compilerOptions: ts.CompilerOptions = {
    verbatimModuleSyntax: options.verbatimModuleSyntax || options.preserveValueImports,
    experimentalDecorators: options.experimentalDecorators,
    emitDecoratorMetadata: options.emitDecoratorMetadata,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    jsx: ts.JsxEmit.Preserve,
    removeComments: true,
  };
  return ts.transpileModule(text, { fileName, compilerOptions }).outputText;
}

/** A line break that stood in a type goes with it, so white space does not count. */
export function isSameJavaScript(tree: ts.SourceFile, text: string, options: ts.CompilerOptions): boolean {
  const code = (source: string): string => compiled(tree.fileName, source, options).replace(/\s/g, "");
  return code(tree.text) === code(text);
}
