import { applyEdits, modify, parse, type JSONPath } from "jsonc-parser";
import { SPELLINGS } from "../../config/index.js";
import type { Plan } from "../moves/choice.js";
import type { Survey } from "../moves/survey.js";

const NEW_CONFIG = '{\n  "$schema": "./node_modules/mtgen/mtgen.schema.json"\n}\n';

/** The config with what the plan needs. Undefined where it needs nothing. */
export function configText(plan: Plan, survey: Survey): string | undefined {
  const { settings } = survey;
  const facts = [...plan.choices.values()].flatMap((choice) => choice.facts);
  const present = facts.flatMap(({ kind, key }) => (kind === "present" ? [key] : []));
  const entries: [JSONPath, unknown][] = [
    ...Object.entries(plan.options).map(([key, value]): [JSONPath, unknown] => [[key], value]),
    [["augment"], augmented(plan, survey)],
    ...facts.map((fact): [JSONPath, unknown] => [
      ["overrides", fact.key],
      "type" in fact ? fact.type : undefined,
    ]),
    [
      ["assumePresent"],
      present.length > 0 ? [...new Set([...settings.assumePresent, ...present])] : undefined,
    ],
  ];
  const needed = entries.filter(([, value]) => value !== undefined);
  if (needed.length === 0) return undefined;
  let text = survey.config.text ?? NEW_CONFIG;
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length, eol: "\n" };
  for (const [path, value] of needed)
    text = applyEdits(text, modify(text, path, value, { formattingOptions }));
  return text;
}

/** Whether the config has this option, in any of its spellings. */
export function isConfigured(option: string, { config }: Survey): boolean {
  const keys = Object.keys((parse(config.text ?? "") as object | undefined) ?? {});
  return keys.some((key) => SPELLINGS.get(key)?.key === option);
}

/** A model without hand-written types takes the generated ones unasked, so only a list can hold it back. */
function augmented({ choices }: Plan, { settings: { augment }, moves }: Survey): string[] | undefined {
  const moved = [...choices.keys()].flatMap(({ models }) => models.map(({ name }) => name));
  if (Array.isArray(augment))
    return moved.every((name) => augment.includes(name)) ? undefined : [...new Set([...augment, ...moved])];
  const isHeldBack = moves.some(({ models }) =>
    models.every(({ name, stated }) => !stated && !moved.includes(name)),
  );
  return augment && isHeldBack ? moved : undefined;
}
