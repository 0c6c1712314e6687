import { ts } from "@ts-morph/common";

type Phase = "types" | "declarations";

/** The errors that a file has in `program` and not in `baseline`, which is checked only on demand. */
export function newErrors(
  baseline: ts.Program,
  program: ts.Program,
  tree: ts.SourceFile,
): ts.DiagnosticWithLocation[] {
  function added(phase: Phase): ts.DiagnosticWithLocation[] {
    const errors = errorsIn(phase, program, tree);
    if (errors.length === 0) return [];
    const oldTree = baseline.getSourceFile(tree.fileName);
    const old = oldTree ? errorsIn(phase, baseline, oldTree).map(keyOf) : [];
    return errors.filter((error) => {
      const index = old.indexOf(keyOf(error));
      if (index >= 0) old.splice(index, 1);
      return index < 0;
    });
  }
  const ofTypes = added("types");
  // As in tsc, the errors of declaration emit are looked for only once there are no others.
  const { declaration, composite } = program.getCompilerOptions();
  return ofTypes.length === 0 && (declaration || composite) ? added("declarations") : ofTypes;
}

/** New errors that belong to no file, such as an output outside `rootDir`, are put at the start of `tree`. */
export function newProgramErrors(
  baseline: ts.Program,
  program: ts.Program,
  tree: ts.SourceFile,
): ts.DiagnosticWithLocation[] {
  const old = new Set(baseline.getOptionsDiagnostics().map(({ code }) => code));
  return program
    .getOptionsDiagnostics()
    .filter(({ code }) => !old.has(code))
    .map((error) => ({ ...error, file: tree, start: 0, length: 0 }));
}

/** A program caches its diagnostics, so asking again costs nothing. */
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
