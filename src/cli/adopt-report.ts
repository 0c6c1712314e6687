import type { Adoption, ModelReport } from "../adopt/index.js";
import type { CommandOptions } from "../config/index.js";
import { libraries, relativePath } from "../files/index.js";
import { printAnnotations, printDiagnostics } from "./reporters.js";
import { count, paint, pathList, print, printable, printLines } from "./terminal.js";
import { asDiagnostics, errorLines, indented, jsonLine } from "./trial-report.js";

export function reportAdoption(adoption: Adoption, options: CommandOptions, cwd: string): void {
  const { reporter, dryRun, verbose } = options;
  const { models, diagnostics, outputErrors } = adoption;
  const forPrograms = dryRun ? "stderr" : "stdout";
  if (reporter === "json") return print(forPrograms, asJson(adoption, dryRun, cwd));
  if (reporter === "github") {
    const errors = [...outputErrors, ...models.flatMap((model) => model.errors)];
    printAnnotations(forPrograms, [...diagnostics, ...asDiagnostics(errors, true)], cwd);
  } else printDiagnostics([...diagnostics, ...asDiagnostics(outputErrors, verbose)], options, cwd);
  const movedFirst = models.toSorted((a, b) => Number(b.isMoved) - Number(a.isMoved));
  const described = movedFirst.flatMap((model) => describe(model, options, cwd));
  printLines("stderr", [...described, ...summary(adoption, dryRun)]);
}

function describe(model: ModelReport, options: CommandOptions, cwd: string): string[] {
  const { isMoved, obstacle, errors, kept, narrowed, loosened, assumed } = model;
  const added = count(errors.length, "error");
  const why = isMoved
    ? errors.length > 0 && `which adds ${added}`
    : (obstacle ?? `${model.hadTypes ? "the move" : "its types"} would add ${added}`);
  const head = `${isMoved ? paint("green", "moved") : paint("yellow", "left ")} ${printable(model.names.join(", "))}`;
  const injected = model.keptInjections.map(({ file }) => file);
  const notes = [
    narrowed.length > 0 && `More exact than the schema, and kept in "overrides": ${narrowed.join(", ")}`,
    loosened.length > 0 &&
      `Looser than the schema, but the code relies on it ("overrides"): ${loosened.join(", ")}`,
    assumed.length > 0 && `May be absent, but the code relies on it ("assumePresent"): ${assumed.join(", ")}`,
    kept.length > 0 && `Still hand-written, since an alias would add errors: ${kept.join(", ")}`,
    ...model.irreplaceable.map(
      ({ name, file, reason }) =>
        `Still hand-written, since ${reason}: ${name} in ${relativePath(cwd, file)}`,
    ),
    injected.length > 0 &&
      `Still injected with its old type, since the new would add errors: ${pathList(injected, cwd)}`,
    model.isSchemaUntyped && "Its schema is now a Schema<any>, so `this` is untyped in its functions.",
    model.isUntyped && 'It is now listed under "untyped", so the generated file leaves it alone.',
  ];
  return [
    why ? `${head}${isMoved ? "," : ":"} ${why}` : head,
    ...indented([
      ...notes.flatMap((note) => (note ? [printable(note)] : [])),
      ...errorLines(errors, options, cwd),
    ]),
  ];
}

function summary(adoption: Adoption, dryRun: boolean | undefined): string[] {
  const { models, options, edits } = adoption;
  const namesOf = (some: ModelReport[]): string[] => some.flatMap(({ names }) => names);
  const typed = models.filter(({ hadTypes }) => hadTypes);
  const optionLines = Object.entries(options).map(
    ([key, value]) => `"${key}": ${JSON.stringify(value)} fits the code better, and goes in the config.`,
  );
  if (typed.length === 0) return [...optionLines, "Nothing to move: no model has hand-written types."];
  const moved = namesOf(typed.filter(({ isMoved }) => isMoved)).length;
  const { deleted, added } = linesChanged(adoption);
  const verb = dryRun ? "would move" : "moved";
  const changes = `: ${count(edits.length, "file")}, ${count(deleted, "line")} deleted and ${added} added`;
  const [blocked] = typed.filter(({ isMoved, errors }) => !isMoved && errors.length > 0);
  return [
    ...optionLines,
    `${moved} of ${count(namesOf(typed).length, "model")} ${verb}${moved > 0 ? changes : ""}.`,
    ...(blocked
      ? [
          `To mend a model's errors in your editor, move it anyway: mtgen adopt --force --model ${blocked.names[0]}`,
        ]
      : []),
  ];
}

function linesChanged({ edits }: Adoption): { deleted: number; added: number } {
  const changes = edits.flatMap(({ before, text }) => libraries.diff().diffLines(before ?? "", text));
  const sum = (kind: "added" | "removed"): number =>
    changes.reduce((total, each) => total + (each[kind] ? each.count : 0), 0);
  return { deleted: sum("removed"), added: sum("added") };
}

function asJson(adoption: Adoption, dryRun: boolean | undefined, cwd: string): string {
  const { models, options, edits, diagnostics, outputErrors } = adoption;
  const status = edits.length === 0 ? "unchanged" : dryRun ? "printed" : "written";
  const files = edits.map(({ path }) => relativePath(cwd, path));
  const lines = linesChanged(adoption);
  return jsonLine({ status, models, options, files, lines, diagnostics, outputErrors }, cwd);
}
