import { ts } from "@ts-morph/common";

type Phase = "types" | "declarations";

/** Tells the errors that a change adds from those that the project had. An old file is checked only on demand. */
export class Baseline {
  constructor(readonly program: ts.Program) {}

  /** As in tsc, the errors of declaration emit are looked for only once there are no others. */
  newErrors(program: ts.Program, tree: ts.SourceFile): ts.DiagnosticWithLocation[] {
    const ofTypes = this.added("types", program, tree);
    const { declaration, composite } = program.getCompilerOptions();
    return ofTypes.length === 0 && (declaration || composite)
      ? this.added("declarations", program, tree)
      : ofTypes;
  }

  private added(phase: Phase, program: ts.Program, tree: ts.SourceFile): ts.DiagnosticWithLocation[] {
    const errors = errorsIn(phase, program, tree);
    if (errors.length === 0) return [];
    const old = [...this.keysOf(phase, tree.fileName)];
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

  private keysOf(phase: Phase, file: string): string[] {
    const tree = this.program.getSourceFile(file);
    return tree ? errorsIn(phase, this.program, tree).map(keyOf) : [];
  }
}

/** A program keeps what it has found, so asking again costs nothing. */
function errorsIn(phase: Phase, program: ts.Program, tree: ts.SourceFile): ts.DiagnosticWithLocation[] {
  const found =
    phase === "types"
      ? [...program.getSyntacticDiagnostics(tree), ...program.getSemanticDiagnostics(tree)]
      : program.getDeclarationDiagnostics(tree);
  return found.filter(
    (each): each is ts.DiagnosticWithLocation =>
      each.category === ts.DiagnosticCategory.Error && each.file !== undefined,
  );
}

/** An error is known by its code and the text that it underlines. Edits shift its position, and rename the types in its message. */
function keyOf({ file, code, start, length }: ts.DiagnosticWithLocation): string {
  return `${code} ${file.text.slice(start, start + length).split("\n")[0]}`;
}
