import { ts } from "@ts-morph/common";

/** Tells the errors that a change adds from those that the project had. Its old files are checked only on demand. */
export class Baseline {
  private readonly keys = new Map<string, string[]>();

  constructor(private readonly original: ts.Program) {}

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

  private keysOf(file: string): string[] {
    const tree = this.original.getSourceFile(file);
    if (tree && !this.keys.has(file)) this.keys.set(file, errorsIn(this.original, tree).map(keyOf));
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

/** Neither the place nor the message will do: edits move the one, and the other names the types that have changed. */
function keyOf({ file, code, start, length }: ts.DiagnosticWithLocation): string {
  return `${code} ${file.text.slice(start, start + length).split("\n")[0]}`;
}
