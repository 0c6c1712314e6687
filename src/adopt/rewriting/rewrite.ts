import type { ts } from "@ts-morph/common";
import { isKept, type Choice, type Plan } from "../moves/choice.js";
import type { Interface, Move } from "../moves/move.js";
import type { Survey } from "../moves/survey.js";
import { aliasEdit } from "./aliases.js";
import { configText } from "./config.js";
import { applyEdits, type Edit } from "./edits.js";
import { importGenerated } from "./imports.js";
import { removeUnused } from "./unused.js";

/** The new text of each source file that a plan changes, and of the config. */
export function rewrite(plan: Plan, survey: Survey): Map<string, string> {
  const texts = rewriteSources(plan, survey);
  const config = configText(plan, survey);
  return config === undefined ? texts : texts.set(survey.config.file, config);
}

export function rewriteSources({ choices }: Plan, survey: Survey): Map<string, string> {
  const edits = [...choices].flatMap(([move, choice]) => editsOf(move, choice, survey));
  const aliased = [...choices].flatMap(([move, choice]) => aliasedIn(move, choice));
  const texts = new Map<string, string>();
  for (const file of [...new Set(edits.map((edit) => edit.file))].sort()) {
    const tree = survey.program.getSourceFile(file) as ts.SourceFile;
    const names = aliased.flatMap(({ declaration }) =>
      declaration.getSourceFile() === tree ? [declaration.name.text] : [],
    );
    const own = edits.filter((edit) => edit.file === file);
    const text = rewriteFile(tree, own, names, survey);
    if (text !== tree.text) texts.set(file, text);
  }
  return texts;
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
    ...move.signatures.flatMap((each) => {
      if (choice.replacedSignatures.includes(each)) return each.replaced;
      return choice.fillsSignatures ? each.filled : [];
    }),
    ...aliasedIn(move, choice).flatMap((each) => [...each.commentEdits, aliasEdit(each, choice, survey)]),
    ...move.injectionEdits.filter(({ file }) => !choice.keptFiles.includes(file)),
    ...(choice.keepsAll ? [] : move.usageEdits),
    ...choice.facts.flatMap((fact) => ("exports" in fact ? fact.exports : [])),
  ];
}

function aliasedIn({ interfaces }: Move, choice: Choice): Interface[] {
  return interfaces.filter((each) => !isKept(each, choice));
}
