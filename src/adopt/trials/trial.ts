import { ts } from "@ts-morph/common";
import { loadConfiguration } from "../../config/index.js";
import { includes } from "../../project/index.js";
import { forDraft, generate, type Generated } from "../generate.js";
import type { Plan } from "../moves/choice.js";
import type { Move } from "../moves/move.js";
import type { Survey } from "../moves/survey.js";
import { isUnusedDirective, withoutDirectives } from "../rewriting/directives.js";
import { keepFormatted } from "../rewriting/layout.js";
import { rewrite } from "../rewriting/rewrite.js";
import { Blamer, type Blame } from "./blame.js";
import type { Codebase, ProgramOf, Target } from "./codebase.js";
import { checkedFiles } from "./compilation.js";
import { newErrors, newProgramErrors } from "./new-errors.js";
import { overlay, type Texts } from "./overlay.js";

/** An error that the project does not have today. */
export interface NewError extends Blame {
  /** With the text that it has in the trial. */
  file: Pick<ts.SourceFile, "fileName" | "text">;
  start: number;
  length: number;
  code: number;
  message: string;
}

/**
 * Which files to check. The suspects are those that have had a new error: checking them is quicker than checking all,
 * and enough to compare two plans. A set picks some of the suspects. A file with a new edit is always checked.
 */
export type Extent = "all" | "suspects" | ReadonlySet<string>;

export type OnProgress = (stage: string, detail?: string) => void;

/** What the trials have found under one tsconfig. */
interface Findings {
  target: Target;
  suspects: Set<string>;
  /** The new errors of each file that has been checked, by the key of the plan and then by the file. */
  byPlan: Map<string, Map<string, NewError[]>>;
}

/** Compiles the project as a plan would leave it. Nothing is written. */
export class Trials {
  private count = 0;
  private readonly findings: Findings[];
  private readonly triedTexts = new Set<string | undefined>();
  /** Only the latest programs are kept, since a checker takes much memory. */
  private latest: { key: string; programOf: ProgramOf } | undefined;

  constructor(
    private readonly survey: Survey,
    readonly codebase: Codebase,
    private readonly onProgress: OnProgress,
  ) {
    this.findings = codebase.targets.map((target) => ({ target, suspects: new Set(), byPlan: new Map() }));
  }

  /** The models that would still state a type of their own after a plan's edits. */
  async stillStated(plan: Plan): Promise<string[]> {
    return (await this.generate(rewrite(plan, this.survey), "draft")).statedModels;
  }

  /** The edited sources and config, and what mtgen makes of those. The plan must have been checked in all files. */
  async finish(plan: Plan): Promise<{ texts: Map<string, string>; generated: Generated }> {
    const texts = rewrite(plan, this.survey);
    const key = keyOf(texts, plan);
    const errors = distinct(
      this.findings.flatMap(({ byPlan }) => [...(byPlan.get(key)?.values() ?? [])].flat()),
    );
    for (const [file, text] of withoutDirectives(errors.filter((each) => this.isRemovable(each, plan))))
      texts.set(file, text);
    for (const [file, text] of texts) texts.set(file, await keepFormatted(file, text, this.survey));
    return { texts, generated: await this.generate(texts, "final") };
  }

  /** The errors that a plan adds to these files. A file is checked once for each plan. */
  async errors(plan: Plan, extent: Extent): Promise<NewError[]> {
    const edited = rewrite(plan, this.survey);
    const key = keyOf(edited, plan);
    const errors: NewError[] = [];
    for (const { target, suspects, byPlan } of this.findings) {
      const known = byPlan.get(key) ?? new Map<string, NewError[]>();
      byPlan.set(key, known);
      const picked = [...suspects].filter((file) => typeof extent === "string" || extent.has(file));
      const fresh = target === this.codebase.main ? this.newlyEdited(edited) : [];
      let files = [...new Set([...picked, ...fresh])].sort();
      if (extent === "all" || files.some((file) => !known.has(file))) {
        const program = (await this.programsOf(key, edited, plan))(target);
        if (!program) continue;
        if (extent === "all") files = checkedFiles(program);
        const unchecked = files.filter((file) => !known.has(file));
        for (const [file, found] of this.check(unchecked, program, target, plan)) known.set(file, found);
      }
      const found = files
        .flatMap((file) => known.get(file) ?? [])
        .filter((each) => !this.isRemovable(each, plan));
      for (const { file } of found) suspects.add(file.fileName);
      errors.push(...found);
    }
    return distinct(errors);
  }

  /** The edited sources whose text no trial has had before. */
  private newlyEdited(edited: Texts): string[] {
    const fresh = [...edited].filter(
      ([file, text]) => file !== this.survey.config.file && !this.triedTexts.has(text),
    );
    for (const [, text] of fresh) this.triedTexts.add(text);
    return fresh.map(([file]) => file);
  }

  private check(
    files: string[],
    program: ts.Program,
    { baseline, compilation }: Target,
    plan: Plan,
  ): [file: string, errors: NewError[]][] {
    const { moves, settings } = this.survey;
    const typed =
      plan.choices.size > 0 ? [...plan.choices.keys()] : moves.filter((move) => !plan.untyped.includes(move));
    const blamer = new Blamer(program, typed, settings.output);
    const found = files.map((file, index) => {
      this.onProgress(`trial ${this.count}`, `checking file ${index + 1} of ${files.length}`);
      const tree = program.getSourceFile(file);
      if (!tree) return [];
      const isIncludedOutput = file === settings.output && includes(compilation.tsconfig, file);
      const ofProgram = isIncludedOutput ? newProgramErrors(baseline, program, tree) : [];
      return [...ofProgram, ...newErrors(baseline, program, tree)];
    });
    // Blame comes last, so that its calls to the checker cannot change which errors are reported.
    return files.map((file, index) => [file, found[index]!.map((error) => blamer.explain(error))]);
  }

  /** `adopt` deletes a `@ts-expect-error` whose error its edits have mended. `init` edits no source. */
  private isRemovable(error: NewError, { choices }: Plan): boolean {
    return choices.size > 0 && isUnusedDirective(error, this.survey);
  }

  private async programsOf(key: string, edited: Texts, { importsOutput }: Plan): Promise<ProgramOf> {
    if (this.latest?.key !== key) {
      this.latest = undefined;
      this.count++;
      const { text } = await this.generate(edited, "draft");
      const texts = new Map(edited).set(this.survey.settings.output, text);
      this.latest = { key, programOf: this.codebase.trial(texts, importsOutput) };
    }
    return this.latest.programOf;
  }

  private generate(texts: Texts, stage: "draft" | "final"): Promise<Generated> {
    const { request, memo } = this.survey;
    const files = overlay(this.survey.files, texts);
    const { settings } = loadConfiguration(request, files);
    return generate(stage === "final" ? settings : forDraft(settings), files, memo);
  }
}

function keyOf(edited: Texts, { importsOutput = false }: Plan): string {
  return JSON.stringify([importsOutput, ...edited]);
}

/** Several tsconfigs may compile one file. */
function distinct(errors: NewError[]): NewError[] {
  const byPlace = new Map(errors.map((each) => [`${each.file.fileName} ${each.start} ${each.code}`, each]));
  return [...byPlace.values()];
}

/** Whether two errors, of different trials, are probably the same. */
export function isAlike(a: NewError, b: NewError): boolean {
  return a.file.fileName === b.file.fileName && a.code === b.code;
}

export function filesOf(errors: NewError[]): Set<string> {
  return new Set(errors.map(({ file }) => file.fileName));
}

/** An error that points at no model counts against every model. */
export function blamedOn(move: Move, errors: NewError[]): NewError[] {
  return errors.filter(({ moves }) => moves.length === 0 || moves.includes(move));
}
