import type { Adoption, ErrorReport, ModelReport } from "../adopt/index.js";
import type { CommandOptions } from "../config/index.js";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { libraries, relativePath } from "../files/index.js";
import { annotation, paint, pretty, print, printable, printDiagnostics } from "./reporters.js";

const FIRST_FEW = 5;

export function reportAdoption(adoption: Adoption, options: CommandOptions, cwd: string): void {
  const { reporter, dryRun } = options;
  const { models, outputErrors } = adoption;
  const forPrograms = dryRun ? "stderr" : "stdout";
  if (reporter === "json") return print(forPrograms, `${asJson(adoption, dryRun, cwd)}\n`);
  if (reporter === "github") {
    const all = [
      ...adoption.diagnostics,
      ...asDiagnostics([...outputErrors, ...models.flatMap(({ errors }) => errors)], true),
    ];
    print(
      forPrograms,
      all.map((each) => `${annotation(each, process.env.GITHUB_WORKSPACE || cwd)}\n`).join(""),
    );
  } else
    printDiagnostics(
      [...adoption.diagnostics, ...asDiagnostics(outputErrors, options.verbose)],
      options,
      cwd,
    );
  const byOutcome = [true, false].flatMap((wanted) => models.filter(({ isMoved }) => isMoved === wanted));
  const lines = [
    ...byOutcome.flatMap((model) => describe(model, options, cwd)),
    ...summary(adoption, dryRun),
  ];
  print("stderr", `${lines.join("\n")}\n`);
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** The compiler's chain of reasons can run to pages. Its first line says what is wrong, and its last says why. */
function asDiagnostics(errors: ErrorReport[], isWhole: boolean | undefined): Diagnostic[] {
  const cut = (line: string): string =>
    line.length > 200 ? `${line.slice(0, 100)} … ${line.slice(-95)}` : line;
  return errors.map(({ code, message, location }) => {
    const [first = "", ...reasons] = message.split("\n");
    const hint = isWhole ? reasons.join("\n") : cut(reasons.at(-1)?.trim() ?? "");
    const text = `TS${code}: ${isWhole ? first : cut(first)}`;
    return { severity: "warning", code: CODES.blockedMove, message: text, location, hint: hint || undefined };
  });
}

function describe(model: ModelReport, { verbose }: CommandOptions, cwd: string): string[] {
  const { isMoved, obstacle, kept, narrowed, loosened, assumed } = model;
  const errors = asDiagnostics(model.errors, verbose);
  const added = count(errors.length, "error");
  const why = isMoved
    ? errors.length > 0 && `which adds ${added}`
    : (obstacle ?? `the move would add ${added}`);
  const head = `${isMoved ? paint("green", "moved") : paint("yellow", "left ")} ${printable(model.names.join(", "))}`;
  const shown = verbose ? errors : errors.slice(0, FIRST_FEW);
  const notes = [
    narrowed.length > 0 && `More exact than the schema, and kept in "overrides": ${narrowed.join(", ")}`,
    loosened.length > 0 &&
      `Looser than the schema, but the code relies on it ("overrides"): ${loosened.join(", ")}`,
    assumed.length > 0 && `May be absent, but the code relies on it ("assumePresent"): ${assumed.join(", ")}`,
    kept.length > 0 && `Still hand-written, since an alias would add errors: ${kept.join(", ")}`,
    model.isSchemaUntyped && "Its schema is now a Schema<any>, so `this` is untyped in its functions.",
    !isMoved && !model.hadTypes && 'It has no interface, and is left out of "augment".',
  ];
  const details = [
    ...notes.flatMap((note) => (note ? [printable(note)] : [])),
    ...shown.map((each) => pretty(each, cwd)),
    ...(shown.length < errors.length
      ? [`… and ${errors.length - shown.length} more, which --verbose lists.`]
      : []),
  ];
  return [
    why ? `${head}${isMoved ? "," : ":"} ${why}` : head,
    ...details.map((text) => text.replace(/^/gm, "      ")),
  ];
}

function summary(adoption: Adoption, dryRun: boolean | undefined): string[] {
  const { models, options, edits } = adoption;
  const namesOf = (some: ModelReport[]): string[] => some.flatMap(({ names }) => names);
  const typed = models.filter(({ hadTypes }) => hadTypes);
  if (typed.length === 0) return ["Nothing to move: no model has hand-written types."];
  const moved = namesOf(typed.filter(({ isMoved }) => isMoved)).length;
  const { deleted, added } = linesChanged(adoption);
  const verb = dryRun ? "would move" : "moved";
  const changes = `: ${count(edits.length, "file")}, ${count(deleted, "line")} deleted and ${added} added`;
  const [blocked] = typed.filter(({ isMoved, errors }) => !isMoved && errors.length > 0);
  return [
    ...Object.entries(options).map(
      ([key, value]) => `"${key}": ${JSON.stringify(value)} fits the code better, and goes in the config.`,
    ),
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
  return JSON.stringify(
    { status, models, options, files, lines: linesChanged(adoption), diagnostics, outputErrors },
    (key, value) => (key === "file" ? relativePath(cwd, value as string) : (value as unknown)),
  );
}
