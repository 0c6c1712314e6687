import { applyEdits, modify, parse } from "jsonc-parser";
import { SPELLINGS } from "../../config/index.js";
import { assumedPaths } from "../moves/assumed-paths.js";
import type { Plan } from "../moves/choice.js";
import { namesIn } from "../moves/move.js";
import type { Survey } from "../moves/survey.js";

export const NEW_CONFIG = '{\n  "$schema": "./node_modules/mtgen/mtgen.schema.json"\n}\n';

type Entry = [keys: string[], value: unknown];

/** The config with what the plan needs. Undefined where it needs nothing. */
export function configText(plan: Plan, survey: Survey): string | undefined {
  const { settings } = survey;
  const facts = [...plan.choices.values()].flatMap((choice) => choice.facts);
  const assumed = [...plan.choices].flatMap(([move, choice]) => assumedPaths(move, choice, survey));
  const moved = namesIn([...plan.choices.keys()]);
  const untyped = [...settings.untyped, ...namesIn(plan.untyped).sort()].filter(
    (name) => !moved.includes(name),
  );
  const listed = (key: string, before: string[], after: string[]): Entry[] => {
    const names = [...new Set(after)];
    return names.join() === before.join() ? [] : [[[key], names.length > 0 ? names : undefined]];
  };
  const entries: Entry[] = [
    ...Object.entries(plan.options).map(([key, value]): Entry => [[key], value]),
    ...(Array.isArray(settings.augment)
      ? listed("augment", settings.augment, [...settings.augment, ...moved])
      : []),
    ...listed("untyped", settings.untyped, untyped),
    ...facts.flatMap((fact): Entry[] => ("type" in fact ? [[["overrides", fact.key], fact.type]] : [])),
    ...listed("assumePresent", settings.assumePresent, [...settings.assumePresent, ...assumed]),
  ];
  if (entries.length === 0) return undefined;
  const { text = NEW_CONFIG } = survey.config;
  return entries.reduce((edited, entry) => withJsonValue(edited, ...entry), text);
}

/** Sets a value in place, so that comments, order and indentation stay. An undefined value removes its key. */
export function withJsonValue(text: string, keys: string[], value: unknown): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length, eol: "\n" };
  return applyEdits(text, modify(text, keys, value, { formattingOptions }));
}

/** Tells whether a plan may set an option: the user has not, by flag or in any spelling in the config. */
export function openOptions({ config, request, settings }: Survey): (option: string) => boolean {
  const spelled = Object.keys((parse(config.text ?? "") as object | undefined) ?? {});
  const taken = [...Object.keys(request.options), ...spelled.map((key) => SPELLINGS.get(key)?.key)];
  return (option) => !settings.compat && !taken.includes(option);
}
