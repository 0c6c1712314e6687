import { ts } from "@ts-morph/common";
import { isDeclarationFile } from "../../files/index.js";

/**
 * A file's JavaScript without comments, since an interface's comments move into the schema. Decorator metadata is left
 * out too: the only annotations with metadata that are edited are those of `@InjectModel()`, whose token overrides it.
 */
export function compiled(fileName: string, text: string, options: ts.CompilerOptions): string {
  if (isDeclarationFile(fileName)) return "";
  const compilerOptions: ts.CompilerOptions = {
    verbatimModuleSyntax: options.verbatimModuleSyntax || options.preserveValueImports,
    experimentalDecorators: options.experimentalDecorators,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    jsx: ts.JsxEmit.Preserve,
    removeComments: true,
  };
  return ts.transpileModule(text, { fileName, compilerOptions }).outputText;
}

/** White space is ignored, since removing a type may remove a line break that tsc would have kept. */
export function isSameJavaScript(tree: ts.SourceFile, text: string, options: ts.CompilerOptions): boolean {
  const code = (source: string): string => compiled(tree.fileName, source, options).replace(/\s/g, "");
  return code(tree.text) === code(text);
}
