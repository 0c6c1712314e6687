import { ts } from "@ts-morph/common";
import { loadConfiguration, outputsOf, type Request, type Settings } from "../../config/index.js";
import { Failure, type Diagnostic } from "../../diagnostics/index.js";
import { withoutOutput, type StampedFiles } from "../../files/index.js";
import type { Memo } from "../../memo/index.js";
import { analyze, type Analysis } from "../../pipeline/index.js";
import type { Plan } from "../moves/choice.js";
import type { Survey } from "../moves/survey.js";
import { isSpentDirective, withoutDirectives } from "../rewriting/directives.js";
import { keepFormatted } from "../rewriting/layout.js";
import { rewrite } from "../rewriting/rewrite.js";
import { Blamer, type Blame } from "./blame.js";
import { ownFiles, type Compilation } from "./compilation.js";
import { Baseline } from "./new-errors.js";
import { overlay, type Texts } from "./overlay.js";

/** An error that the project does not have today. */
export interface NewError extends Blame {
  /** As it is in the trial. */
  file: Pick<ts.SourceFile, "fileName" | "text">;
  start: number;
  code: number;
  message: string;
}

type Generated = Analysis & { text: string };

/** The same types, with none of the work that only a reader needs. */
export function forDraft(settings: Settings): Settings {
  return { ...settings, format: false, emit: {}, declarationMap: false };
}

export async function generate(settings: Settings, files: StampedFiles, memo: Memo): Promise<Generated> {
  const task = { kind: "declarations" } as const;
  const analysis = await analyze({ settings, task, memo, files: withoutOutput(files, outputsOf(settings)) });
  if (analysis.text !== undefined) return { ...analysis, text: analysis.text };
  const { code, message, ...details } = analysis.diagnostics.find(
    ({ severity }) => severity === "error",
  ) as Diagnostic;
  throw new Failure(code, message, details);
}

/** Compiles the project as a plan would leave it. Nothing is written. */
export class Trials {
  /** How many programs have been checked. */
  count = 0;
  /** The files that have had a new error, or an edit. */
  private readonly suspects = new Set<string>();
  private readonly baseline: Baseline;
  private readonly withoutSpent = new Map<string, Texts>();
  private last: { key: string; program: ts.Program } | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly compilation: Compilation,
    private readonly request: Request,
    private readonly files: StampedFiles,
    private readonly onProgress: (done: number, total: number) => void,
  ) {
    this.baseline = new Baseline(survey.program);
  }

  /** The models that would still state a type of their own after a plan's edits. */
  async stillStated(plan: Plan): Promise<string[]> {
    return (await this.generate(rewrite(plan, this.survey), "draft")).statedModels;
  }

  /** The edited sources and config, and what mtgen makes of those. The plan must have been checked in all files. */
  async finish(plan: Plan): Promise<{ texts: Texts; generated: Generated }> {
    const texts = rewrite(plan, this.survey);
    for (const [file, text] of this.withoutSpent.get(JSON.stringify([...texts])) ?? []) texts.set(file, text);
    for (const [file, text] of texts) texts.set(file, await keepFormatted(file, text, this.survey));
    return { texts, generated: await this.generate(texts, "final") };
  }

  private generate(texts: Texts, stage: "draft" | "final"): Promise<Generated> {
    const files = overlay(this.files, texts);
    const { settings } = loadConfiguration(this.request, files);
    return generate(stage === "final" ? settings : forDraft(settings), files, this.survey.memo);
  }

  /** Checking only the suspects is quicker, and enough to compare two plans. */
  async errors(plan: Plan, scope: "all" | "suspects"): Promise<NewError[]> {
    const { output } = this.survey.settings;
    const edited = rewrite(plan, this.survey);
    for (const file of edited.keys()) this.suspects.add(file);
    const key = JSON.stringify([...edited]);
    if (this.last?.key !== key) {
      this.last = undefined;
      this.count++;
      const { text } = await this.generate(edited, "draft");
      this.last = { key, program: this.compilation.program(new Map([...edited, [output, text]])) };
    }
    const { program } = this.last;
    const trees = ownFiles(program).filter(({ fileName }) => scope === "all" || this.suspects.has(fileName));
    const found = trees.flatMap((tree, index) => {
      this.onProgress(index, trees.length);
      return this.baseline.newErrors(program, tree);
    });
    const blamer = new Blamer(program, [...plan.choices.keys()], output);
    if (scope === "all") this.withoutSpent.set(key, withoutDirectives(found.filter(isSpentDirective)));
    return found
      .filter((error) => !isSpentDirective(error))
      .map((error) => {
        const { file, start, code } = error;
        const message = ts.flattenDiagnosticMessageText(error.messageText, "\n");
        this.suspects.add(file.fileName);
        return { file, start, code, message, ...blamer.blame(error, message) };
      });
  }
}
