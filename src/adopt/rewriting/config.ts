import { applyEdits, modify, parse } from "jsonc-parser";
import { SPELLINGS } from "../../config/index.js";
import { ancestorsOf, parentOf, relativePath, type Files } from "../../files/index.js";
import { assumedPaths } from "../moves/assumed-paths.js";
import type { Plan } from "../moves/choice.js";
import { namesIn } from "../moves/move.js";
import type { Survey } from "../moves/survey.js";

const SCHEMA = "node_modules/mtgen/mtgen.schema.json";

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
  const { file, text = newConfig(survey.files, file) } = survey.config;
  return entries.reduce((edited, entry) => withJsonValue(edited, ...entry), text);
}

export function newConfig(files: Files, file: string): string {
  return withJsonValue("{}\n", ["$schema"], schemaPath(files, parentOf(file)));
}

/**
 * The `$schema` for a config in `folder`. A workspace may have mtgen installed further up than `cwd`, and under Yarn PnP
 * there is no file for an editor to read.
 */
export function schemaPath(files: Files, folder: string, cwd: string = folder): string | undefined {
  const holding = (name: string): string | undefined =>
    ancestorsOf(cwd).find((each) => files.kind(`${each}/${name}`));
  const home = holding(SCHEMA) ?? (holding(".pnp.cjs") ? undefined : cwd);
  return home && relativePath(folder, `${home}/${SCHEMA}`).replace(/^(?!\.\.\/)/, "./");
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
