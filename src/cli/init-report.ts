import type { InitPlan, Proof } from "../adopt/index.js";
import type { CommandOptions } from "../config/index.js";
import { relativePath } from "../files/index.js";
import { printAnnotations, printDiagnostics } from "./reporters.js";
import { count, paint, pathList, print, printable, printLines } from "./terminal.js";
import { asDiagnostics, errorLines, indented, jsonLine } from "./trial-report.js";

interface InitReport {
  plan: InitPlan;
  /** What became of each file. */
  summaries: (readonly [path: string, summary: string])[];
  remarks: string[];
  configPath: string;
}

export function reportInit(report: InitReport, options: CommandOptions, cwd: string): void {
  const { plan, summaries, remarks } = report;
  const { proof } = plan;
  if (options.reporter === "json") return print("stdout", asJson(report, cwd));
  if (options.reporter === "github") {
    const errors = proof ? [...proof.untyped.flatMap((each) => each.errors), ...proof.outputErrors] : [];
    printAnnotations("stdout", [...plan.diagnostics, ...asDiagnostics(errors, true)], cwd);
  } else printDiagnostics(plan.diagnostics, options, cwd);
  printLines("stderr", [
    ...summaries.map(([path, summary]) => `${relativePath(cwd, path)}: ${summary}`),
    ...remarks,
    ...(proof ? leftOut(proof, options, cwd) : []),
    ...verdict(report, cwd),
    options.dryRun ? "Nothing was written, because of --dry-run." : nextStep(plan),
  ]);
}

function leftOut(proof: Proof, options: CommandOptions, cwd: string): string[] {
  const section = (head: string, errors: Proof["outputErrors"]): string[] =>
    errors.length > 0
      ? [
          `${paint("yellow", "left out")} ${head} ${count(errors.length, "error")}`,
          ...indented(errorLines(errors, options, cwd)),
        ]
      : [];
  const fallbacks = Object.keys(proof.options).map((key) => `"${key}": false`);
  return [
    ...proof.untyped.flatMap(({ names, errors }) =>
      section(`${printable(names.join(", "))}: its types would add`, errors),
    ),
    ...section(`overloads, by ${fallbacks.join(" and ")}: they would add`, proof.sharedErrors),
    ...section("the generated file: whatever the config says, it would add", proof.outputErrors),
  ];
}

function verdict(
  { plan: { outputs, models, proof, unchecked }, configPath }: InitReport,
  cwd: string,
): string[] {
  if (outputs.length === 0) return ["No types were written."];
  const typed = `${models.retyped.length} of ${count(models.total, "model")} changed type`;
  if (!proof) {
    const why = unchecked
      ? [unchecked.message, unchecked.hint ?? []].flat().join(" ")
      : "--no-verify was given.";
    return [`${typed}. The build was not checked: ${why}`];
  }
  const mend = `Such an error is often a real bug. To type a model, mend its errors, take its name out of "untyped" in ${relativePath(cwd, configPath)}, and run mtgen init again.`;
  const reach = `The output is not part of ${pathList(proof.unreached, cwd)}. To use the types there, add it to "include", and run mtgen init again.`;
  return [
    ...(proof.untyped.length > 0 ? [mend] : []),
    `${typed}, with no new error under ${pathList(proof.tsconfigs, cwd)}.`,
    ...(proof.unreached.length > 0 && models.retyped.length > 0 ? [reach] : []),
  ];
}

function nextStep({ outputs, models: { adoptable } }: InitPlan): string {
  const manager = /^(pnpm|yarn|bun)\//.exec(process.env.npm_config_user_agent ?? "")?.[1] ?? "npm";
  if (outputs.length === 0) return `Next: once that is mended, run mtgen init again, or ${manager} run mtgen`;
  return adoptable.length > 0
    ? `Next: mtgen adopt, which gives the generated types to ${count(adoptable.length, "model")} with an interface or a class`
    : `Next: ${manager} run mtgen, whenever a schema changes`;
}

function asJson({ plan, summaries, remarks }: InitReport, cwd: string): string {
  const { models, diagnostics, unchecked, proof } = plan;
  const { untyped = [], options = {}, sharedErrors = [], outputErrors = [], tsconfigs = [] } = proof ?? {};
  const report = {
    files: summaries.map(([file, summary]) => ({ file, summary })),
    remarks,
    models: models.total,
    retyped: models.retyped,
    untyped,
    checked: tsconfigs.map((path) => relativePath(cwd, path)),
    options,
    sharedErrors,
    outputErrors,
    diagnostics: [...diagnostics, ...(unchecked ? [{ ...unchecked, severity: "note" }] : [])],
  };
  return jsonLine(report, cwd);
}
