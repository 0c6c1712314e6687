import type { ts } from "@ts-morph/common";
import { isKept, type Choice, type Plan } from "../moves/choice.js";
import type { Move } from "../moves/move.js";
import type { Survey } from "../moves/survey.js";
import { aliasEdit } from "./aliases.js";
import { configText } from "./config.js";
import { applyEdits, type Edit } from "./edits.js";
import { importGenerated } from "./imports.js";
import { removeUnused } from "./unused.js";

/** The new text of each source file that a plan changes, and of the config. */
export function rewrite(plan: Plan, survey: Survey): Map<string, string> {
  const { program } = survey;
  const edits = [...plan.choices].flatMap(([move, choice]) => editsOf(move, choice, survey));
  const aliased = [...plan.choices].flatMap(([{ interfaces }, choice]) =>
    interfaces.filter((each) => !isKept(each, choice)),
  );
  const texts = new Map<string, string>();
  for (const file of [...new Set(edits.map((edit) => edit.file))].sort()) {
    const tree = program.getSourceFile(file) as ts.SourceFile;
    const names = aliased.flatMap(({ declaration }) =>
      declaration.getSourceFile() === tree ? [declaration.name.text] : [],
    );
    const text = rewriteFile(
      tree,
      edits.filter((edit) => edit.file === file),
      names,
      survey,
    );
    if (text !== tree.text) texts.set(file, text);
  }
  const config = configText(plan, survey);
  return config === undefined ? texts : texts.set(survey.config.file, config);
}

/** `aliased` names the types in the file that become aliases. */
function rewriteFile(tree: ts.SourceFile, edits: Edit[], aliased: string[], survey: Survey): string {
  const key = JSON.stringify([edits, aliased]);
  let text = survey.rewritten.get(key);
  if (text === undefined) {
    const options = survey.program.getCompilerOptions();
    text = importGenerated(removeUnused(applyEdits(tree, edits), tree, aliased, options), tree, survey);
    survey.rewritten.set(key, text);
  }
  return text;
}

function editsOf(move: Move, choice: Choice, survey: Survey): Edit[] {
  return [
    ...move.modelEdits,
    ...move.schemaEdits[choice.schema],
    ...move.signatures.flatMap((each) =>
      choice.replacedSignatures.includes(each) ? each.replaced : choice.fillsSignatures ? each.filled : [],
    ),
    ...move.interfaces
      .filter((each) => !isKept(each, choice))
      .flatMap((each) => [...each.commentEdits, aliasEdit(each, choice, survey)]),
    ...move.injectionEdits.filter(({ file }) => !choice.keptFiles.includes(file)),
    ...(choice.keepsAll ? [] : move.usageEdits),
    ...choice.facts.flatMap((fact) => ("exports" in fact ? fact.exports : [])),
  ];
}
