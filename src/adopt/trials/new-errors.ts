import { ts } from "@ts-morph/common";

/** Tells the errors that a change adds from those that the project had. An old file is checked only on demand. */
export class Baseline {
  private readonly keys = new Map<string, string[]>();

  constructor(readonly program: ts.Program) {}

  newErrors(program: ts.Program, tree: ts.SourceFile): ts.DiagnosticWithLocation[] {
    const errors = errorsIn(program, tree);
    if (errors.length === 0) return [];
    const old = [...this.keysOf(tree.fileName)];
    return errors.filter((error) => {
      const index = old.indexOf(keyOf(error));
      if (index >= 0) old.splice(index, 1);
      return index < 0;
    });
  }

  /** New errors that belong to no file, such as an output outside `rootDir`, are put at the start of `tree`. */
  newProgramErrors(program: ts.Program, tree: ts.SourceFile): ts.DiagnosticWithLocation[] {
    const old = new Set(this.program.getOptionsDiagnostics().map(({ code }) => code));
    return program
      .getOptionsDiagnostics()
      .filter(({ code }) => !old.has(code))
      .map((error) => ({ ...error, file: tree, start: 0, length: 0 }));
  }

  private keysOf(file: string): string[] {
    const tree = this.program.getSourceFile(file);
    if (tree && !this.keys.has(file)) this.keys.set(file, errorsIn(this.program, tree).map(keyOf));
    return this.keys.get(file) ?? [];
  }
}

function errorsIn(program: ts.Program, tree: ts.SourceFile): ts.DiagnosticWithLocation[] {
  const { declaration, composite } = program.getCompilerOptions();
  return [
    ...program.getSyntacticDiagnostics(tree),
    ...program.getSemanticDiagnostics(tree),
    ...(declaration || composite ? program.getDeclarationDiagnostics(tree) : []),
  ].filter(
    (each): each is ts.DiagnosticWithLocation =>
      each.category === ts.DiagnosticCategory.Error && each.file !== undefined,
  );
}

/** An error is known by its code and the text that it underlines. Edits shift its position, and rename the types in its message. */
function keyOf({ file, code, start, length }: ts.DiagnosticWithLocation): string {
  return `${code} ${file.text.slice(start, start + length).split("\n")[0]}`;
}
