import { ts } from "@ts-morph/common";

/** Whether two versions of a file compile to the same code. Comments move, and with them a line break or two. */
export function isSameJavaScript(
  fileName: string,
  before: string,
  after: string,
  options: ts.CompilerOptions,
): boolean {
  if (/\.d\.[cm]?ts$/.test(fileName)) return true;
  const { verbatimModuleSyntax, preserveValueImports, experimentalDecorators, emitDecoratorMetadata } =
    options;
  const compilerOptions: ts.CompilerOptions = {
    ...{
      verbatimModuleSyntax: verbatimModuleSyntax || preserveValueImports,
      experimentalDecorators,
      emitDecoratorMetadata,
    },
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    jsx: ts.JsxEmit.Preserve,
    removeComments: true,
  };
  const compiled = (text: string): string =>
    ts.transpileModule(text, { fileName, compilerOptions }).outputText.replace(/\s/g, "");
  return compiled(before) === compiled(after);
}
